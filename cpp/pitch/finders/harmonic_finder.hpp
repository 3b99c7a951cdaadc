// The `harmonic` method of `melody`: Ack-I (Akutsu, Koike, Tanaka and Ohsuga). The lowest spectral
// peak whose harmonics are there is the fundamental; the harmonics refine it; the smoothed pitch
// is cut into notes.
#pragma once

#include <array>

#include "pitch/common/note_finder.hpp"
#include "spectral/peaks.hpp"

namespace mimikopi {

class HarmonicFinder final : public NoteFinder {
 public:
  void Step(const PitchFrame& frame, std::vector<NoteChange>& changes) override;
  [[nodiscard]] int delay_frames() const override { return kSteadyFrames + 4; }

 private:
  static constexpr int kSteadyFrames = 4;

  struct Reading {
    float key = 0;  // 0 for no pitch
    float level_db = -200;
  };
  struct Series {
    float hz;
    float amplitude;  // of all the peaks that it explains
  };

  [[nodiscard]] Series Explain(float candidate_hz) const;
  Reading Read(const PitchFrame& frame);
  Reading& At(int64_t frame) { return readings_[static_cast<uint64_t>(frame) % readings_.size()]; }
  float SmoothKey(int64_t frame);
  void FormNotes(int64_t now, std::vector<NoteChange>& changes);

  Spectrum spectrum_{HannWindow(1024)};
  std::vector<Peak> peaks_;
  std::array<Reading, 16> readings_{};
  int key_ = 0;
  float pitch_ = 0;
  float crest_db_ = 0;
  int64_t onset_ = -100;
  int64_t last_held_ = -100;
};

}  // namespace mimikopi
