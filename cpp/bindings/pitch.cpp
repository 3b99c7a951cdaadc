#include "bindings/bindings.hpp"
#include "pitch/harmonic_finder.hpp"
#include "pitch/network_finders.hpp"
#include "pitch/pitch_listener.hpp"
#include "pitch/specmurt_finder.hpp"

namespace py = pybind11;

namespace mimikopi {
namespace {

Floats Levels(const PitchListener& listener, int64_t first, int64_t end) {
  if (first < listener.steps() - PitchListener::kKeptFrames || end > listener.steps()) {
    throw py::index_error("those frames are not kept");
  }
  const FrameHistory& levels = listener.levels();
  Floats joined;
  for (int64_t frame = first; frame < end; ++frame) {
    joined.insert(joined.end(), levels[frame], levels[frame] + levels.frame_size());
  }
  return joined;
}

}  // namespace

void BindPitch(py::module_& module) {
  using Shape = const FrontEndShape&;
  py::class_<PitchListener, Listener>(module, "PitchListener")
      .def_static("harmonic",
                  [](const Source& source, Shape shape) {
                    return std::make_unique<PitchListener>(
                        source, shape, std::make_unique<HarmonicFinder>(), true);
                  })
      .def_static("specmurt",
                  [](const Source& source, Shape shape) {
                    return std::make_unique<PitchListener>(
                        source, shape, std::make_unique<SpecmurtFinder>(), false);
                  })
      .def_static("line",
                  [](const Source& source, Shape shape, const NetworkShape& melody) {
                    return std::make_unique<PitchListener>(source, shape, MakeLineFinder(melody),
                                                           true);
                  })
      .def_static("chords",
                  [](const Source& source, Shape shape, const NetworkShape& notes,
                     const std::optional<NetworkShape>& melody) {
                    return std::make_unique<PitchListener>(source, shape,
                                                           MakeChordFinder(notes, melody), false);
                  })
      .def("levels", Levels)
      .def_property_readonly("tuning_cents", &PitchListener::tuning_cents);
}

}  // namespace mimikopi
