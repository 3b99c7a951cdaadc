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
  const py::ssize_t count = middles.size();
  const int* middle = middles.data();
  const double* beat_s = beats_s.data();
  float* window = windows.mutable_data();
  {
    const py::gil_scoped_release released;
    for (py::ssize_t index = 0; index < count; ++index, window += size) {
      if (middle[index] < 0 || middle[index] >= onsets.count || !(beat_s[index] > 0))
        throw py::value_error("there is no such onset or tempo");
      std::fill_n(window, size, 0.0F);
      FillWindow(onsets, middle[index], beat_s[index], sees_ahead, window);
    }
  }
  return windows;
}

}  // namespace

void BindBeats(py::module_& module) { module.def("beat_windows", BeatWindows); }

}  // namespace mimikopi
