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
  using Shape = const FrontEndShape&;
  module.def("pitch_features", PitchFeatures);
  py::class_<NoteDetector, Processor>(module, "NoteDetector")
      .def_static("harmonic",
                  [](const Source& source, Shape shape) {
                    auto detector = std::make_unique<NoteDetector>(source, shape, nullptr);
                    detector->AddPart(std::make_unique<HarmonicFinder>(), true);
                    return detector;
                  })
      .def_static("specmurt",
                  [](const Source& source, Shape shape) {
                    auto detector = std::make_unique<NoteDetector>(source, shape, nullptr);
                    detector->AddPart(std::make_unique<SpecmurtFinder>(), false);
                    return detector;
                  })
      .def_static("line",
                  [](const Source& source, Shape shape, const NetworkShape& network) {
                    auto detector = std::make_unique<NoteDetector>(source, shape, &network);
                    detector->AddPart(MakeLineFinder(Line::kTune, network.delay_frames), true);
                    return detector;
                  })
      .def_static("chords",
                  [](const Source& source, Shape shape, const NetworkShape& network, bool splits) {
                    auto detector = std::make_unique<NoteDetector>(source, shape, &network);
                    detector->AddPart(MakeChordFinder(Line::kNotes, network.delay_frames, splits),
                                      false);
                    return detector;
                  })
      .def_static("band",
                  [](const Source& source, Shape shape, const NetworkShape& network) {
                    auto detector = std::make_unique<NoteDetector>(source, shape, &network);
                    detector->AddPart(MakeLineFinder(Line::kVoice, network.delay_frames), false);
                    detector->AddPart(MakeLineFinder(Line::kBass, network.delay_frames), false);
                    detector->AddPart(MakeChordFinder(Line::kOther, network.delay_frames, false),
                                      false);
                    return detector;
                  })
      .def("levels", Levels)
      .def_property_readonly("tuning_cents", &NoteDetector::tuning_cents);
}

}  // namespace mimikopi
