// What the beat network sees: the onsets around one onset, on the grid of a tempo that is tried.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>

namespace mimikopi {

// An onset's row has its cues, and then its sound as a vector of unit length.
constexpr int kBeatCues = 12, kBeatSounds = 19;
// A slot has the cues, and the likeness of its sound to that of the onset in the middle.
constexpr int kSlotChannels = kBeatCues + 1;
// On either side: twelve to a beat for four beats, and then six to a beat.
constexpr int kSideSlots = 75;

struct OnsetTable {
  const double* times_s;
  const float* rows;
  ptrdiff_t count;

  [[nodiscard]] const float* Row(ptrdiff_t onset) const {
    return rows + onset * (kBeatCues + kBeatSounds);
  }
};

inline int WindowSize(bool sees_ahead) {
  return ((sees_ahead ? 2 : 1) * kSideSlots + 1) * kSlotChannels;
}

// Adds to `window`, whose slots run from the past to the future.
inline void FillWindow(const OnsetTable& onsets, ptrdiff_t middle, double beat_s, bool sees_ahead,
                       float* window) {
  const float* own_sound = onsets.Row(middle) + kBeatCues;
  for (int side = -1; side <= (sees_ahead ? 1 : -1); side += 2) {
    for (ptrdiff_t onset = middle + (side > 0); onset >= 0 && onset < onsets.count; onset += side) {
      const double beats = std::abs(onsets.times_s[onset] - onsets.times_s[middle]) / beat_s;
      const double slots = std::min(12 * beats, 24 + 6 * beats);
      if (!(slots < kSideSlots)) break;
      const auto whole = static_cast<int>(slots);
      const auto share = static_cast<float>(slots - whole);
      const float* row = onsets.Row(onset);
      const float likeness =
          std::inner_product(own_sound, own_sound + kBeatSounds, row + kBeatCues, 0.0F);
      for (int further = 0; further < 2; ++further) {
        float* slot = window + (kSideSlots + side * (whole + further)) * kSlotChannels;
        const float weight = further == 1 ? share : 1 - share;
        for (int cue = 0; cue < kBeatCues; ++cue) slot[cue] += weight * row[cue];
        slot[kBeatCues] += weight * likeness;
      }
    }
  }
}

}  // namespace mimikopi
