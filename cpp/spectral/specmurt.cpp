#include "spectral/specmurt.hpp"

#include <complex>

namespace mimikopi {
namespace {

constexpr int kBinsPerKey = 5;  // 20 cents each
// The log-frequency axis begins a semitone below the piano.
constexpr float kFirstKey = 20;
constexpr int kBins = 99 * kBinsPerKey;
// Partials in the common pattern, the fundamental included.
constexpr int kOvertones = 14;
// Zeros on both sides keep the top of the spectrum from wrapping around to the bottom.
constexpr int kPaddedBins = 2048;
// The inverse filter's taps to either side, in bins.
constexpr int kReach = 256;
// A wavelet's standard deviation over its centre frequency.
constexpr float kRelativeBandwidth = 0.012F;
// In the pattern, partial n has the amplitude n to the minus this.
constexpr float kOvertoneExponent = 0.95F;
// Added to the pattern's power spectrum, so that the division does not blow up at its dips.
constexpr float kRegularisation = 0.3F;

// The spectra of Gabor wavelets, no narrower than the window can resolve.
Floats ConstantQWeights() {
  constexpr int kFftBins = Specmurt::kWindow / 2 + 1;
  Floats weights(kBins * kFftBins);
  for (int bin = 0; bin < kBins; ++bin) {
    const float centre = KeyHz(kFirstKey + static_cast<float>(bin) / kBinsPerKey) *
                         Specmurt::kWindow / Specmurt::kRateHz;
    const float width = std::max(centre * kRelativeBandwidth, 0.45F);
    for (int at = 0; at < kFftBins; ++at) {
      const float away = (static_cast<float>(at) - centre) / width;
      if (std::abs(away) < 3.5F) weights[bin * kFftBins + at] = std::exp(-0.5F * away * away);
    }
  }
  return weights;
}

// The division is the same for every frame, so it is done once and kept as a filter.
Floats InversePattern() {
  const auto fft = BestKernels().make_fft(kPaddedBins);
  const Floats flat(kPaddedBins, 1.0F);
  Floats pattern(kPaddedBins);
  for (int order = 1; order <= kOvertones; ++order) {
    // Steeper than the paper's pattern, in which power falls as one over the frequency.
    const float place = 12 * kBinsPerKey * std::log2(static_cast<float>(order));
    const float amplitude = std::pow(static_cast<float>(order), -kOvertoneExponent);
    const int below = static_cast<int>(place);
    pattern[below] += amplitude * (static_cast<float>(below) + 1 - place);
    pattern[below + 1] += amplitude * (place - static_cast<float>(below));
  }
  Floats real(kPaddedBins);
  Floats imag(kPaddedBins);
  fft->Transform(pattern.data(), flat.data(), real.data(), imag.data());
  // The Hartley transform, real less imaginary, is its own inverse, so one FFT serves both ways.
  Floats hartley(kPaddedBins);
  for (int at = 0; at <= kPaddedBins / 2; ++at) {
    const std::complex<float> response(real[at], imag[at]);
    const auto inverse = std::conj(response) / (std::norm(response) + kRegularisation);
    hartley[(kPaddedBins - at) % kPaddedBins] = inverse.real() + inverse.imag();
    hartley[at] = inverse.real() - inverse.imag();
  }
  fft->Transform(hartley.data(), flat.data(), real.data(), imag.data());
  Floats filter(2 * kReach);
  for (int tap = 0; tap < 2 * kReach; ++tap) {
    const int lag = kReach - tap;
    filter[tap] = (lag >= 0 ? real[lag] - imag[lag] : real[-lag] + imag[-lag]) / kPaddedBins;
  }
  return filter;
}

}  // namespace

Specmurt::Specmurt()
    : constant_q_(ConstantQWeights(), kWindow / 2 + 1),
      inverse_(InversePattern()),
      amplitudes_(kBins + 2 * kReach),
      fundamentals_(kBins) {
  for (int bin = 0; bin < kBins; ++bin) spans_.push_back({bin, 0, 2 * kReach});
}

const Specmurt::Roll& Specmurt::Analyse(const Spectrum& spectrum, int tuning_cents) {
  float* heard = &amplitudes_[kReach];
  constant_q_.Sum(spectrum, heard);
  for (int bin = 0; bin < kBins; ++bin) heard[bin] = std::sqrt(heard[bin]);
  BestKernels().inner_products(spans_.data(), kBins, amplitudes_.data(), inverse_.data(),
                               fundamentals_.data());
  for (int row = 0; row < Size(roll_); ++row) {
    const int centre = (row + 1) * kBinsPerKey + tuning_cents * kBinsPerKey / 100;
    roll_[row] = 0;
    for (int bin = centre - 2; bin <= centre + 2; ++bin) {
      const float here = fundamentals_[bin];
      if (here > fundamentals_[bin - 1] && here >= fundamentals_[bin + 1]) {
        roll_[row] = std::max(roll_[row], here);
      }
    }
  }
  return roll_;
}

}  // namespace mimikopi
