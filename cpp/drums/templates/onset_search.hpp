// Goto and Muraoka's coarse onset search: the growth of all bands that grow for three frames
// running, summed with a low-pass weight for drums and a high-pass weight for cymbals.
#pragma once

#include "drums/templates/distributions.hpp"

namespace mimikopi {

class OnsetSearch {
 public:
  // An attack is reported about this many frames after the frame in which it lies.
  static constexpr int kDelayFrames = 5;

  bool Step(const float* level_db, int64_t frame, float peak_db) {
    float* now = magnitudes_[frame];
    for (int band = 0; band < 2 * kBands; ++band) {
      now[band] = DbPower(0.25F * (level_db[band] - peak_db));
    }
    const float* before[] = {magnitudes_[frame - 1], magnitudes_[frame - 2],
                             magnitudes_[frame - 3]};
    std::array<float, 2> growth{};
    for (int band = 0; band < 2 * kBands; ++band) {
      if (now[band] <= before[0][band] || before[0][band] <= before[1][band] ||
          before[1][band] <= before[2][band]) {
        continue;
      }
      const float height = static_cast<float>(band % kBands) / kBands;
      const float weight =
          band < kBands ? std::min(1.0F, 2 - 2 * height) : std::min(1.0F, 2 * height);
      growth[band / kBands] += weight * (before[0][band] - before[1][band]);
    }
    bool found = false;
    for (int kind = 0; kind < 2; ++kind) {
      std::array<float, 5>& sums = sums_[kind];
      std::copy(sums.begin() + 1, sums.end(), sums.begin());
      sums.back() = growth[kind];
      // Savitzky and Golay's first derivative over five frames.
      const float slope = 2 * (sums[4] - sums[0]) + sums[3] - sums[1];
      const float least = kind == 0 ? kLeastDrumGrowth : kLeastCymbalGrowth;
      found |= slopes_[kind] > 0 && slope <= 0 && sums[1] + sums[2] > 2 * least;
      slopes_[kind] = slope;
    }
    return found;
  }

 private:
  // The summed growth that an onset needs, in the fourth root of power over the recent peak.
  static constexpr float kLeastDrumGrowth = 0.5F;
  static constexpr float kLeastCymbalGrowth = 0.15F;
  FrameHistory magnitudes_{4, kRow};
  std::array<std::array<float, 5>, 2> sums_{};
  std::array<float, 2> slopes_{};
};

}  // namespace mimikopi
