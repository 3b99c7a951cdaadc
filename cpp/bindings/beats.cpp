#include "beats/window.hpp"
#include "bindings/bindings.hpp"

namespace py = pybind11;

namespace mimikopi {
namespace {

template <typename Number>
using ArrayOf = py::array_t<Number, py::array::c_style | py::array::forcecast>;

Array BeatWindows(const ArrayOf<double>& times_s, const Array& rows, const ArrayOf<int>& middles,
                  const ArrayOf<double>& beats_s, bool sees_ahead) {
  const OnsetTable onsets{times_s.data(), rows.data(), times_s.size()};
  if (rows.size() != onsets.count * (kBeatCues + kBeatSounds) || beats_s.size() != middles.size())
    throw py::value_error("the arrays do not fit each other");
  const py::ssize_t size = WindowSize(sees_ahead);
  Array windows({middles.size(), size});
  std::fill_n(windows.mutable_data(), windows.size(), 0.0F);
  for (py::ssize_t index = 0; index < middles.size(); ++index) {
    const int middle = middles.data()[index];
    if (middle < 0 || middle >= onsets.count || !(beats_s.data()[index] > 0))
      throw py::value_error("there is no such onset or tempo");
    FillWindow(onsets, middle, beats_s.data()[index], sees_ahead, windows.mutable_data(index));
  }
  return windows;
}

}  // namespace

void BindBeats(py::module_& module) { module.def("beat_windows", BeatWindows); }

}  // namespace mimikopi
