// Specmurt analysis (Takahashi, Nishimoto and Sagayama 2003). On a logarithmic frequency axis all
// notes have the same pattern of overtones, so a chord's spectrum is its fundamentals convolved
// with that pattern, and a division in the Fourier domain undoes the convolution.
#pragma once

#include <array>

#include "spectral/spectrum.hpp"

namespace mimikopi {

class Specmurt {
 public:
  static constexpr int kRateHz = 16000;
  static constexpr int kWindow = 2048;
  // The amplitude of each piano key's fundamental.
  using Roll = std::array<float, 88>;

  Specmurt();
  // `spectrum` is through a Hann window of kWindow samples.
  const Roll& Analyse(const Spectrum& spectrum, int tuning_cents);

 private:
  Bands constant_q_;
  Floats inverse_;  // of the overtone pattern, as a filter along the frequency axis
  std::vector<Span> spans_;
  Floats amplitudes_;
  Floats fundamentals_;
  Roll roll_{};
};

}  // namespace mimikopi
