// A pitch network and the recent past of its output, by row: row 0 is the piano's lowest key.
#pragma once

#include "network/network.hpp"
#include "network/onset_picker.hpp"
#include "pitch/note_finder.hpp"

namespace mimikopi {

class KeyOdds {
 public:
  explicit KeyOdds(const NetworkShape& shape) : network_(shape, 1) {}

  void Hear(const PitchFrame& frame) {
    frame.front_end.WriteFeatures(network_.Push(), frame.tuning_bands);
    network_.Compute();
    index_ = frame.index;
    float* sustain = sustain_[newest()];
    float* onsets = onsets_[newest()];
    for (int row = 0; row < kKeys; ++row) {
      const float* logits = network_.Output(index_, row);
      const bool allowed = frame.Allows(kLowestKey + row);
      sustain[row] = allowed ? Odds(logits[is_live() ? kAges + 1 : 1]) : 0;
      onsets[row] = allowed && !is_live() ? Odds(logits[0]) : 0;
    }
  }

  [[nodiscard]] bool is_live() const { return network_.delay_frames() == 0; }
  [[nodiscard]] int delay_frames() const { return is_live() ? 1 : network_.delay_frames(); }
  // The latest frame of which `sustain` and `bell` know.
  [[nodiscard]] int64_t newest() const { return index_ - delay_frames(); }
  [[nodiscard]] float sustain(int64_t frame, int row) const { return sustain_[frame][row]; }
  // Far outputs only.
  [[nodiscard]] float bell(int64_t frame, int row) const { return onsets_[frame][row]; }
  // Live outputs only.
  [[nodiscard]] Onset Recent(int row, double earliest_frame) const {
    return RecentOnset(network_.Output(index_, row), index_, earliest_frame);
  }

  [[nodiscard]] float MeanSustain(int64_t first, int frames, int row) const {
    float sum = 0;
    for (int ahead = 0; ahead < frames; ++ahead) sum += sustain(first + ahead, row);
    return sum / static_cast<float>(frames);
  }

 private:
  static constexpr int kKeptFrames = 64;
  static float Odds(float logit) { return logit < -7 ? 0 : Sigmoid(logit); }

  Network network_;
  int64_t index_ = 0;
  FrameHistory sustain_{kKeptFrames, kKeys};
  FrameHistory onsets_{kKeptFrames, kKeys};
};

}  // namespace mimikopi
