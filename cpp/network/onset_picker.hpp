// Turns a network's output for one key or drum into onsets.
// docs/models.md describes the two kinds of output.
#pragma once

#include <cstdint>
#include <optional>

#include "kernels/maths.hpp"

namespace mimikopi {

// A live output gives the probability of an onset in each of this many recent frames.
constexpr int kAges = 6;

struct Onset {
  double frame;  // frame n spans n to n + 1
  float probability;
};

// An onset needs `probability` once it is `patience` frames old. A younger one needs a higher
// logit, by up to `early_penalty`.
struct LiveThreshold {
  float probability;
  float early_penalty;
  float patience;

  [[nodiscard]] bool Accepts(const Onset& onset, int64_t frame) const {
    const auto age = static_cast<float>(static_cast<double>(frame) + 1 - onset.frame);
    const float youth = std::clamp((patience - age) / std::max(patience - 0.5F, 0.5F), 0.0F, 1.0F);
    return Logit(onset.probability) > Logit(probability) + youth * early_penalty;
  }
};

// The probability of an onset in the last kAges frames, leaving out those before `earliest_frame`.
inline Onset RecentOnset(const float* age_logits, int64_t frame, double earliest_frame) {
  const float none = age_logits[kAges];
  const float top = *std::max_element(age_logits, age_logits + kAges);
  if (top < none - 6) return {static_cast<double>(frame), 0};
  const float scale = std::max(top, none);
  float total = std::exp(none - scale);
  float fresh = 1e-12F;
  float age_sum = 0;
  for (int age = 0; age < kAges; ++age) {
    const float weight = std::exp(age_logits[age] - scale);
    total += weight;
    if (static_cast<double>(frame - age) + 0.5 < earliest_frame) continue;
    fresh += weight;
    age_sum += weight * static_cast<float>(age);
  }
  return {static_cast<double>(frame) + 0.5 - age_sum / fresh, fresh / total};
}

// Doubt about the time makes a far output's peak low and wide, so its area says more than its top.
inline Onset PeakAt(int64_t frame, float before, float top, float after, float sure_peak_area) {
  return {static_cast<double>(frame) + 0.5 + VertexOffset(before, top, after),
          std::min((before + top + after) / sure_peak_area, 0.99F)};
}

// Finds the tops of the peaks that a far output draws, one frame after each.
class PeakPicker {
 public:
  std::optional<Onset> Step(float probability, int64_t frame) {
    const float before = before_;
    const float top = top_;
    before_ = top;
    top_ = probability;
    if (top < kFaintest || top <= before || top < probability) return std::nullopt;
    return PeakAt(frame - 1, before, top, probability, kSurePeakArea);
  }

 private:
  // A lower peak is no onset.
  static constexpr float kFaintest = 0.02F;
  // The sum of a sure onset's three highest frames.
  static constexpr float kSurePeakArea = 2.2F;
  float before_ = 0;
  float top_ = 0;
};

}  // namespace mimikopi
