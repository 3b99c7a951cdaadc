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

// As training computes them.
Floats PitchFeatures(const FrontEndShape& shape, const Floats& samples, float least_peak_db) {
  FrontEnd front_end(shape, least_peak_db);
  AudioHistory audio(AudioHistory::kLongestAppend);
  PitchCues cues;
  constexpr int kSize = PitchCues::kPositions * PitchCues::kChannels;
  Floats features(Size(samples) / kPitchHop * kSize);
  for (int frame = 0; frame < Size(samples) / kPitchHop; ++frame) {
    std::copy_n(&samples[frame * kPitchHop], kPitchHop, audio.Append(kPitchHop));
    front_end.Measure(audio, audio.end());
    cues.Write(front_end, audio, audio.end(), 0, &features[frame * kSize]);
  }
  return features;
}

}  // namespace

void BindPitch(py::module_& module) {
  module.def("pitch_features", PitchFeatures);
  py::enum_<Line>(module, "Line")
      .value("notes", Line::kNotes)
      .value("tune", Line::kTune)
      .value("voice", Line::kVoice)
      .value("bass", Line::kBass)
      .value("other", Line::kOther);
  py::enum_<Role>(module, "Role")
      .value("alone", Role::kAlone)
      .value("in_chords", Role::kInChords)
      .value("misses", Role::kMisses)
      .value("trial", Role::kTrial);
  py::class_<NoteDetector, Processor>(module, "NoteDetector")
      .def(py::init<const Source&, const FrontEndShape&, std::shared_ptr<Weights>>())
      .def("add_harmonic",
           [](NoteDetector& detector) {
             detector.AddPart(std::make_unique<HarmonicFinder>(), Role::kAlone);
           })
      .def("add_specmurt",
           [](NoteDetector& detector) {
             detector.AddPart(std::make_unique<SpecmurtFinder>(), Role::kInChords);
           })
      .def("add_line",
           [](NoteDetector& detector, Line line, const Thresholds& thresholds, Role role) {
             detector.AddPart(MakeLineFinder(line, detector.weights(), thresholds), role);
           })
      .def("add_chords",
           [](NoteDetector& detector, Line line, const Thresholds& thresholds, Role role,
              bool splits) {
             detector.AddPart(MakeChordFinder(line, detector.weights(), thresholds, splits), role);
           })
      .def("levels", Levels)
      .def_property_readonly("tuning_cents", &NoteDetector::tuning_cents);
}

}  // namespace mimikopi
