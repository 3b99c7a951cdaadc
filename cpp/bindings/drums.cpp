#include "bindings/bindings.hpp"
#include "drums/hybrid/hybrid_detector.hpp"
#include "drums/learned/example_cutter.hpp"
#include "drums/templates/template_detector.hpp"

namespace py = pybind11;

namespace mimikopi {

void BindDrums(py::module_& module) {
  using Released = py::call_guard<py::gil_scoped_release>;
  py::class_<Sound>(module, "Sound").def(py::init<int, std::vector<Floats>>());
  py::class_<AttackWindow>(module, "AttackWindow").def(py::init<int, ViewShape>());
  py::class_<KitTemplates>(module, "KitTemplates")
      .def(py::init<const Kit&, const std::vector<AttackWindow>&>(), Released())
      .def("level_db",
           [](const KitTemplates& kit, size_t sound) { return kit.sounds.at(sound).level_db; });
  py::class_<HybridDetector, Processor>(module, "HybridDetector")
      .def(py::init<const Source&, const FrontEndShape&, std::shared_ptr<Weights>,
                    const Thresholds&, const std::vector<AttackWindow>&, bool>())
      .def("set_kit", &HybridDetector::SetKit, Released());
  py::class_<TemplateDetector, Processor>(module, "TemplateDetector")
      .def(py::init<const Source&, const std::vector<Pattern>&, bool>())
      .def("set_kit", &TemplateDetector::SetKit, Released())
      .def("adapt_like", &TemplateDetector::AdaptLike, Released());
  py::class_<ExampleCutter, Processor>(module, "ExampleCutter")
      .def(py::init<const Source&>())
      .def("take_examples",
           [](ExampleCutter& cutter) { return std::exchange(cutter.examples, {}); });
  module.def(
      "kit_template",
      [](const Sound& sound, const std::vector<AttackWindow>& windows) {
        return AttackWindows(windows).Template(sound);
      },
      Released());
  module.def("drum_pattern",
             [](const Floats& example) { return Distributions().OfExample(example); });
  module.def("mean_pattern", MeanPattern);
}

}  // namespace mimikopi
