#include "bindings/bindings.hpp"
#include "drums/example_cutter.hpp"
#include "drums/hybrid_listener.hpp"
#include "drums/template_listener.hpp"

namespace py = pybind11;

namespace mimikopi {

void BindDrums(py::module_& module) {
  using Released = py::call_guard<py::gil_scoped_release>;
  py::class_<Sound>(module, "Sound").def(py::init<int, std::vector<Floats>>());
  py::class_<Look>(module, "Look").def(py::init<int, ViewShape>());
  py::class_<HybridListener, Listener>(module, "HybridListener")
      .def(py::init<const Source&, const FrontEndShape&, const NetworkShape&,
                    const std::vector<Look>&, bool>())
      .def("set_kit", &HybridListener::SetKit, Released());
  py::class_<TemplateListener, Listener>(module, "TemplateListener")
      .def(py::init<const Source&, const std::vector<Pattern>&, bool>())
      .def("set_kit", &TemplateListener::SetKit, Released())
      .def("adapt_like", &TemplateListener::AdaptLike, Released());
  py::class_<ExampleCutter, Listener>(module, "ExampleCutter")
      .def(py::init<const Source&>())
      .def("take_examples",
           [](ExampleCutter& cutter) { return std::exchange(cutter.examples, {}); });
  module.def(
      "kit_template",
      [](const Sound& sound, const std::vector<Look>& looks) {
        return Looks(looks).Template(sound);
      },
      Released());
  module.def("drum_pattern",
             [](const Floats& example) { return Distributions().OfExample(example); });
  module.def("mean_pattern", MeanPattern);
}

}  // namespace mimikopi
