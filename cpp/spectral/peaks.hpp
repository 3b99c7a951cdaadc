// Frequency and amplitude between the bins, by complex-spectrum interpolation with the correction
// for a Hann window (Goto and Muraoka 1994, equations 1 to 6).
#pragma once

#include <optional>

#include "spectral/spectrum.hpp"

namespace mimikopi {

struct Peak {
  float bin;
  float amplitude;
};

// `top` is a local maximum of a Hann-windowed spectrum, and not at either end of it.
inline std::optional<Peak> InterpolatePeak(const Spectrum& spectrum, int top) {
  const Floats& real = spectrum.real();
  const Floats& imag = spectrum.imag();
  const int low = spectrum.power()[top - 1] > spectrum.power()[top + 1] ? top - 1 : top;
  // A sinusoid's phase turns over between the bins on either side of it. Both are projected on
  // their difference, which leaves out most of what other partials add.
  const float along_real = real[low + 1] - real[low];
  const float along_imag = imag[low + 1] - imag[low];
  const float lower = -(along_real * real[low] + along_imag * imag[low]);
  const float upper = along_real * real[low + 1] + along_imag * imag[low + 1];
  if (lower <= 0 || upper <= 0) return std::nullopt;
  const float length = std::sqrt(lower + upper);
  const float bin = static_cast<float>(low) + 3 * upper / (lower + upper) - 1;
  // The window's response, taken at the stronger bin, where it has no singularity but at zero.
  const float away = std::clamp(std::abs(bin - static_cast<float>(top)), 1e-3F, 0.6F);
  const float turn = static_cast<float>(kPi) * away;
  const float response = std::sin(turn) / (turn * (1 - away * away));
  return Peak{bin, (low == top ? lower : upper) / (length * response)};
}

inline void FindPeaks(const Spectrum& spectrum, int end_bin, float least_power,
                      std::vector<Peak>& peaks) {
  const Floats& power = spectrum.power();
  peaks.clear();
  for (int bin = 2; bin < end_bin; ++bin) {
    if (power[bin] > least_power && power[bin] > power[bin - 1] && power[bin] >= power[bin + 1]) {
      if (const auto peak = InterpolatePeak(spectrum, bin)) peaks.push_back(*peak);
    }
  }
}

}  // namespace mimikopi
