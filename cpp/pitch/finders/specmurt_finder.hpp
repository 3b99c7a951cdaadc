// The `specmurt` method of `notes`: a note is a ridge in the specmurt piano roll.
#pragma once

#include "pitch/common/note_finder.hpp"
#include "spectral/specmurt.hpp"

namespace mimikopi {

class SpecmurtFinder final : public NoteFinder {
 public:
  void Step(const PitchFrame& frame, std::vector<NoteChange>& changes) override {
    const Specmurt::Roll& roll =
        specmurt_.Analyse(frame.front_end.spectrum(kLongView), frame.tuning_bands * 33);
    std::copy(roll.begin(), roll.end(), rolls_[frame.index]);
    strongest_ = std::max({strongest_ * kFallPerFrame, *std::max_element(roll.begin(), roll.end()),
                           std::sqrt(DbPower(frame.front_end.peak_db() - 25))});
    const float least = strongest_ * frame.options.Threshold(kRidgeShare);
    const int64_t now = frame.index - kRidgeFrames;
    for (int row = 0; row < kKeys; ++row) {
      const float here = rolls_[now][row];
      float mean = 0;
      float top = 0;
      for (int ahead = 1; ahead <= kMeanFrames; ++ahead) {
        mean += rolls_[now + ahead][row] / kMeanFrames;
        top = std::max(top, rolls_[now + ahead][row]);
      }
      // The window is 128 ms long, so this is the time at its middle.
      const double time_s = static_cast<double>(now + 1) * kPitchHopS - kWindowLagS;
      if (sounding_[row]) {
        sounding_[row] = std::max(here, mean) > kReleaseShare * least;
        if (!sounding_[row]) changes.push_back({false, kLowestKey + row, time_s});
      } else if (mean > least && here > kRisenShare * top && frame.Allows(kLowestKey + row) &&
                 !IsOvertone(now, row, mean)) {
        sounding_[row] = true;
        changes.push_back({true, kLowestKey + row, time_s});
      }
    }
  }

  [[nodiscard]] int delay_frames() const override { return kRidgeFrames + 4; }

 private:
  // The factor by which the remembered strongest amplitude decays in each frame.
  static constexpr float kFallPerFrame = 0.995F;
  // The threshold for a note, as a share of that amplitude, at the middle sensitivity.
  static constexpr float kRidgeShare = 0.16F;
  // The amplitude is averaged over this many frames ahead.
  static constexpr int kMeanFrames = 10;
  // From a frame's end back to the time that it stands for.
  static constexpr float kWindowLagS = 0.075F;
  // A note ends below this share of the threshold.
  static constexpr float kReleaseShare = 0.4F;
  // A note begins where it has reached this share of its coming maximum.
  static constexpr float kRisenShare = 0.3F;
  // A ridge at a lower key's harmonic is no note if it has less than this share of its amplitude.
  static constexpr float kOvertoneShare = 0.7F;
  // Frames that are awaited after a frame before it is decoded.
  static constexpr int kRidgeFrames = 12;

  // No instrument has exactly the common pattern, so some of each overtone is left in the roll.
  [[nodiscard]] bool IsOvertone(int64_t now, int row, float amplitude) const {
    float below = 0;
    for (const int interval : {12, 19, 24, 28, 31}) {
      if (row >= interval) below = std::max(below, rolls_[now + kRidgeFrames / 2][row - interval]);
    }
    return amplitude < kOvertoneShare * below;
  }

  Specmurt specmurt_;
  FrameHistory rolls_{kRidgeFrames + 1, kKeys};
  std::array<bool, kKeys> sounding_{};
  float strongest_ = 0;
};

}  // namespace mimikopi
