#include "bindings/bindings.hpp"
#include "pitch/finders/harmonic_finder.hpp"
#include "pitch/finders/network_finders.hpp"
#include "pitch/finders/specmurt_finder.hpp"
#include "pitch/note_detector.hpp"

namespace py = pybind11;

namespace mimikopi {
namespace {

Floats Levels(const NoteDetector& processor, int64_t first, int64_t end) {
  if (first < processor.steps() - NoteDetector::kKeptFrames || end > processor.steps()) {
    throw py::index_error("those frames are not kept");
  }
  const FrameHistory& levels = processor.levels();
  Floats joined;
  for (int64_t frame = first; frame < end; ++frame) {
    joined.insert(joined.end(), levels[frame], levels[frame] + levels.frame_size());
  }
  return joined;
}

}  // namespace

void BindPitch(py::module_& module) {
  using Shape = const FrontEndShape&;
  py::class_<NoteDetector, Processor>(module, "NoteDetector")
      .def_static("harmonic",
                  [](const Source& source, Shape shape) {
                    return std::make_unique<NoteDetector>(source, shape,
                                                          std::make_unique<HarmonicFinder>(), true);
                  })
      .def_static("specmurt",
                  [](const Source& source, Shape shape) {
                    return std::make_unique<NoteDetector>(
                        source, shape, std::make_unique<SpecmurtFinder>(), false);
                  })
      .def_static("line",
                  [](const Source& source, Shape shape, const NetworkShape& melody) {
                    return std::make_unique<NoteDetector>(source, shape, MakeLineFinder(melody),
                                                          true);
                  })
      .def_static("chords",
                  [](const Source& source, Shape shape, const NetworkShape& notes,
                     const std::optional<NetworkShape>& melody) {
                    return std::make_unique<NoteDetector>(source, shape,
                                                          MakeChordFinder(notes, melody), false);
                  })
      .def("levels", Levels)
      .def_property_readonly("tuning_cents", &NoteDetector::tuning_cents);
}

}  // namespace mimikopi
