// The exact pitch and level of a note whose key is known, from its harmonics.
#pragma once

#include "pitch/common/note_finder.hpp"
#include "spectral/peaks.hpp"

namespace mimikopi {

struct ExactPitch {
  float key;
  float level_db;
};

// Searches `reach` semitones to either side of `near_key`. Harmonics that those of
// `other_keys` cover hardly count.
inline std::optional<ExactPitch> MeasurePitch(const Spectrum& spectrum, float near_key, float reach,
                                              const std::vector<int>& other_keys = {}) {
  constexpr int kHarmonics = 8;
  // Semitones between the trial pitches of the coarse search.
  constexpr float kStep = 0.125F;
  const Floats& power = spectrum.power();
  const float last_bin = 0.47F * static_cast<float>(spectrum.size());
  const float step_ratio = std::exp2(kStep / 12);
  float trial = KeyHz(near_key - reach) * static_cast<float>(spectrum.size()) / kPitchRateHz;
  const int harmonics = std::clamp(static_cast<int>(last_bin / (1.25F * trial)), 1, kHarmonics);
  float rough = trial;
  float best = 0;
  for (int step = 0; step <= Round(2 * reach / kStep); ++step, trial *= step_ratio) {
    float sum = 0;
    for (int order = 1; order <= harmonics; ++order) {
      const float place = std::min(trial * static_cast<float>(order), last_bin);
      const int bin = static_cast<int>(place);
      sum += power[bin] + (power[bin + 1] - power[bin]) * (place - static_cast<float>(bin));
    }
    if (sum <= best) continue;
    best = sum;
    rough = trial;
  }
  float bins = 0;
  float weights = 0;
  float total_power = 0;
  for (int harmonic = 1; harmonic <= harmonics; ++harmonic) {
    const auto order = static_cast<float>(harmonic);
    const int near = std::max(Round(std::min(rough * order, last_bin)), 2);
    const auto top = std::max_element(power.begin() + near - 1, power.begin() + near + 2);
    if (*top < top[-1] || *top < top[1]) continue;
    const auto peak = InterpolatePeak(spectrum, static_cast<int>(top - power.begin()));
    if (!peak) continue;
    const float bin_hz = static_cast<float>(kPitchRateHz) / static_cast<float>(spectrum.size());
    const bool covered = std::any_of(other_keys.begin(), other_keys.end(), [&](int other) {
      const float spacing = KeyHz(static_cast<float>(other)) / bin_hz;
      return std::abs(std::remainder(peak->bin, spacing)) < 2.5F;
    });
    const float weight = Square(peak->amplitude) * order * (covered ? 0.01F : 1);
    bins += weight * peak->bin / order;
    weights += weight;
    total_power += Square(peak->amplitude);
  }
  if (weights <= 0 || bins <= 0) return std::nullopt;
  const float hz = bins / weights * kPitchRateHz / static_cast<float>(spectrum.size());
  return ExactPitch{HzKey(hz), PowerDb(total_power)};
}

}  // namespace mimikopi
