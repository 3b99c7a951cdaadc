// A pitch network and the recent past of its output, by row: row 0 is the piano's lowest key.
#pragma once

#include "network/network.hpp"
#include "network/onset_picker.hpp"
#include "pitch/finders/sine_watcher.hpp"

namespace mimikopi {

class KeyActivations {
 public:
  explicit KeyActivations(const NetworkShape& shape) : network_(shape, 1) {}

  void Hear(const PitchFrame& frame) {
    frame.front_end.WriteFeatures(network_.Push(), frame.tuning_bands);
    network_.Compute();
    index_ = frame.index;
    float* sustain = sustain_[newest()];
    float* onsets = onsets_[newest()];
    for (int row = 0; row < kKeys; ++row) {
      const float* logits = network_.Output(index_, row);
      const bool allowed = frame.Allows(kLowestKey + row);
      sustain[row] = allowed ? Probability(logits[is_live() ? kAges + 1 : 1]) : 0;
      onsets[row] = allowed && !is_live() ? Probability(logits[0]) : 0;
    }
    sines_.Hear(frame);
    sine_ = sines_.At(is_live() ? index_ : newest());
    if (sine_ != nullptr) ShowOnlyTheSine(frame, sustain, onsets);
  }

  // For chords, after `Hear`. In a melody such a sine is accompaniment.
  void HoldSineAmongOthers(const PitchFrame& frame) {
    const auto row = sines_.AmongOthers(newest());
    if (row && frame.Allows(kLowestKey + *row)) sustain_[newest()][*row] = 1;
  }

  [[nodiscard]] bool is_live() const { return network_.delay_frames() == 0; }
  [[nodiscard]] int delay_frames() const { return is_live() ? 1 : network_.delay_frames(); }
  // The latest frame of which `sustain` and `onset` know.
  [[nodiscard]] int64_t newest() const { return index_ - delay_frames(); }
  [[nodiscard]] float sustain(int64_t frame, int row) const { return sustain_[frame][row]; }
  // Far outputs only.
  [[nodiscard]] float onset(int64_t frame, int row) const { return onsets_[frame][row]; }
  // Live outputs only.
  [[nodiscard]] Onset Recent(int row, double earliest_frame) const {
    if (sine_ == nullptr) return RecentOnset(network_.Output(index_, row), index_, earliest_frame);
    const double oldest = std::max(earliest_frame, static_cast<double>(index_ - kAges));
    return {sine_->onset_frame, row == sine_->row && sine_->onset_frame > oldest ? 1.0F : 0.0F};
  }

  [[nodiscard]] float MeanSustain(int64_t first, int frames, int row) const {
    float sum = 0;
    for (int ahead = 0; ahead < frames; ++ahead) sum += sustain(first + ahead, row);
    return sum / static_cast<float>(frames);
  }

  [[nodiscard]] float LeastSustain(int64_t first, int frames, int row) const {
    float least = 1;
    for (int ahead = 0; ahead < frames; ++ahead)
      least = std::min(least, sustain(first + ahead, row));
    return least;
  }

  // Where the key's sustain rises tells a soft onset's time better than its peak does.
  // The onset peak lies in the frame before `now`.
  [[nodiscard]] double WithRiseOfSustain(double onset_frame, int64_t now, int row) const {
    // Frames on either side of the peak in which the rise is sought.
    constexpr int kReach = 4;
    // The onset moves this share of the way to the rise.
    constexpr float kRiseShare = 0.8F;
    const bool rises =
        sustain(now - 1 - kReach, row) < 0.2F && sustain(now - 1 + kReach, row) > 0.6F;
    if (!rises) return onset_frame;
    const float sounding_frames = 2 * kReach * MeanSustain(now - kReach, 2 * kReach, row);
    const double rise_frame = static_cast<double>(now + kReach) - sounding_frames;
    return onset_frame + kRiseShare * (rise_frame - onset_frame);
  }

  [[nodiscard]] float SustainAround(int64_t frame, int row) const {
    float sum = 0;
    for (int near = std::max(row - 1, 0); near <= std::min(row + 1, kKeys - 1); ++near) {
      sum += sustain(frame, near);
    }
    return sum;
  }

 private:
  static constexpr int kKeptFrames = 64;
  static float Probability(float logit) { return logit < -7 ? 0 : Sigmoid(logit); }

  void ShowOnlyTheSine(const PitchFrame& frame, float* sustain, float* onsets) const {
    std::fill_n(sustain, kKeys, 0.0F);
    std::fill_n(onsets, kKeys, 0.0F);
    if (!frame.Allows(kLowestKey + sine_->row)) return;
    const double middle = static_cast<double>(newest()) + 0.5;
    sustain[sine_->row] = middle > sine_->onset_frame && middle < sine_->end_frame ? 1 : 0;
    onsets[sine_->row] = std::exp(-0.5F * Square(static_cast<float>(middle - sine_->onset_frame)));
  }

  Network network_;
  SineWatcher sines_;
  const Sine* sine_ = nullptr;
  int64_t index_ = 0;
  FrameHistory sustain_{kKeptFrames, kKeys};
  FrameHistory onsets_{kKeptFrames, kKeys};
};

}  // namespace mimikopi
