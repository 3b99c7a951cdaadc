// Finds any sudden sound within a few milliseconds, and places its start to the sample.
#pragma once

#include <optional>

#include "drums/common/kit.hpp"
#include "spectral/spectrum.hpp"

namespace mimikopi {

// The split of [first, end) into a quieter and a louder stretch that is most likely.
inline int64_t PlaceAttack(const AudioHistory& audio, int64_t first, int64_t end) {
  // Samples between the splits that are tried.
  constexpr int kStep = 8;
  constexpr int kMostSteps = 256;
  const int steps = std::min(static_cast<int>(end - first) / kStep, kMostSteps);
  const float* samples = audio.Ending(end, steps * kStep + 1);
  std::array<float, kMostSteps + 1> energy{};
  for (int at = 0; at < steps * kStep; ++at) {
    if (at % kStep == 0) energy[at / kStep + 1] = energy[at / kStep];
    energy[at / kStep + 1] += Square(samples[at + 1] - 0.9F * samples[at]);
  }
  // Without this, the faintest ripple after digital silence would count as the start.
  const float hush = 3e-3F * energy[steps] / static_cast<float>(steps) + 1e-20F;
  int best_split = steps / 2;
  float best = HUGE_VALF;
  for (int split = 2; split < steps - 1; ++split) {
    const auto early = static_cast<float>(split);
    const auto late = static_cast<float>(steps - split);
    const float before = energy[split] / early + hush;
    const float after = (energy[steps] - energy[split]) / late + hush;
    const float cost = early * std::log(before) + late * std::log(after);
    if (after <= before || cost >= best) continue;
    best = cost;
    best_split = split;
  }
  return end - (steps - best_split) * kStep;
}

class AttackDetector {
 public:
  static constexpr int kHop = 64;

  AttackDetector() : spectrum_(Window()) {}

  // `quietest_db` is the level of a band below which nothing counts.
  std::optional<int64_t> Step(const AudioHistory& audio, int64_t end, float quietest_db) {
    spectrum_.Analyse(audio, end);
    const int64_t frame = end / kHop;
    float* level_db = levels_[frame];
    for (int band = 0; band < kLanes; ++band) {
      level_db[band] = 0;
      for (int bin = kEdges[band]; bin < kEdges[band + 1]; ++bin)
        level_db[band] += spectrum_.power()[bin];
    }
    BestKernels().decibels(level_db, kLanes, level_db);
    // Against the highest level of a whole period of the lowest drum, so that it cannot retrigger.
    std::array<float, kLanes> before_db{};
    before_db.fill(quietest_db);
    for (int back = 3; back < kKeptFrames; ++back) {
      const float* then_db = levels_[frame - back];
      for (int band = 0; band < kLanes; ++band)
        before_db[band] = std::max(before_db[band], then_db[band]);
    }
    float rise_db = 0;
    for (int band = 0; band < kLanes; ++band) {
      rise_db += std::max(level_db[band] - before_db[band] - kRippleDb, 0.0F);
    }
    if (rise_db < kLeastRiseDb || end < last_ + kShortestGap) return std::nullopt;
    last_ = PlaceAttack(audio, end - 6 * kHop, end);
    return last_;
  }

 private:
  // A band's rise counts only beyond this.
  static constexpr float kRippleDb = 1.5F;
  // An attack needs this much rise, summed over the bands.
  static constexpr float kLeastRiseDb = 18;
  // The window's length in samples.
  static constexpr int kSize = 256;
  // A rise is measured against the loudest of this many frames (32 ms), less the newest three.
  static constexpr int kKeptFrames = 16;
  // Samples (34 ms) after an attack in which no other is found.
  static constexpr int kShortestGap = 1100;
  // The bands' edges, in bins of 125 Hz.
  static constexpr std::array<int, kLanes + 1> kEdges{0,  2,  4,  6,  9,  13, 18,  24, 31,
                                                      39, 48, 58, 69, 81, 94, 108, 122};

  static Floats Window() {
    // The window falls within this many samples, so that the newest count at once.
    constexpr int kFall = 40;
    Floats window(kSize);
    for (int at = 0; at < kSize; ++at) {
      const double ramp = std::min((at + 0.5) / (kSize - kFall), (kSize - at - 0.5) / kFall);
      window[at] = static_cast<float>((1 - std::cos(kPi * ramp)) * 2 / kSize);
    }
    return window;
  }

  Spectrum spectrum_;
  FrameHistory levels_{kKeptFrames, kLanes, -160};
  int64_t last_ = -kShortestGap;
};

}  // namespace mimikopi
