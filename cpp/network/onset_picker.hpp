// Turns a network's output for one key or drum into onsets.
// server/mimikopi/analysis/network_outputs.py describes the two kinds of output.
#pragma once

#include <cstdint>
#include <optional>

#include "kernels/maths.hpp"

namespace mimikopi {

constexpr int kAges = 6;

struct Onset {
  double frame;  // frame n spans n to n + 1
  float odds;
};

// An onset needs odds of `doubtful` once it is `patience` frames old, and more the younger it is.
struct Caution {
  float doubtful;
  float hasty;
  float patience;

  [[nodiscard]] bool Accepts(const Onset& onset, int64_t frame) const {
    const auto age = static_cast<float>(static_cast<double>(frame) + 1 - onset.frame);
    const float youth = std::clamp((patience - age) / std::max(patience - 0.5F, 0.5F), 0.0F, 1.0F);
    return Logit(onset.odds) > Logit(doubtful) + youth * hasty;
  }
};

// The odds of an onset in the last kAges frames, leaving out those before `earliest_frame`.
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

// Doubt about the time makes a far output's bell low and wide, so its area says more than its top.
inline Onset BellAt(int64_t frame, float before, float top, float after, float whole_bell) {
  return {static_cast<double>(frame) + 0.5 + VertexOffset(before, top, after),
          std::min((before + top + after) / whole_bell, 0.99F)};
}

// Finds the tops of the bells that a far output draws, one frame after each.
class BellPicker {
 public:
  std::optional<Onset> Step(float odds, int64_t frame) {
    const float before = before_;
    const float top = top_;
    before_ = top;
    top_ = odds;
    if (top < kFaintest || top <= before || top < odds) return std::nullopt;
    return BellAt(frame - 1, before, top, odds, kWholeBell);
  }

 private:
  static constexpr float kFaintest = 0.02F;
  // The sum of a sure onset's three highest frames.
  static constexpr float kWholeBell = 2.2F;
  float before_ = 0;
  float top_ = 0;
};

}  // namespace mimikopi
