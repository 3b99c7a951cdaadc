#include "bindings/bindings.hpp"
#include "parts/part_search.hpp"

namespace py = pybind11;

namespace mimikopi {

void BindParts(py::module_& module) {
  using Released = py::call_guard<py::gil_scoped_release>;
  py::class_<HeardNote>(module, "HeardNote")
      .def(py::init<double, double, int, std::vector<float>, std::array<float, kEmbeddingSize>,
                    std::array<float, 2>>())
      .def_readwrite("end_s", &HeardNote::end_s);
  py::class_<Tracker>(module, "Tracker")
      .def(py::init<std::vector<bool>, const Cues&, int>())
      .def("set_weights", &Tracker::set_weights)
      .def("add", &Tracker::Add)
      .def("set_end", &Tracker::SetEnd)
      .def_property_readonly("score", &Tracker::score)
      .def("best", &Tracker::Best)
      .def("keep", &Tracker::Keep);
  module.def("sort_into_parts", SortIntoParts, Released());
  module.def("choose_weights", ChooseWeights, Released());
}

}  // namespace mimikopi
