// One windowed FFT, and sums of its power over frequency bands.
#pragma once

#include <utility>

#include "kernels/maths.hpp"
#include "kernels/require.hpp"
#include "stream/history.hpp"

namespace mimikopi {

// Scaled so that a sine's peak is its amplitude.
inline Floats HannWindow(int size) {
  Floats window(size);
  for (int at = 0; at < size; ++at) {
    window[at] = static_cast<float>((1 - std::cos(2 * kPi * at / size)) * 2 / size);
  }
  return window;
}

class Spectrum {
 public:
  explicit Spectrum(Floats window)
      : window_(std::move(window)),
        fft_(BestKernels().make_fft(size())),
        real_(size() / 2 + kLanes),
        imag_(real_.size()),
        power_(real_.size() + kLanes) {}

  void Analyse(const float* samples) {
    fft_->Transform(samples, window_.data(), real_.data(), imag_.data());
    BestKernels().power(real_.data(), imag_.data(), Size(real_), power_.data());
  }
  void Analyse(const AudioHistory& audio, int64_t end) { Analyse(audio.Ending(end, size())); }

  [[nodiscard]] int size() const { return Size(window_); }
  [[nodiscard]] const Floats& real() const { return real_; }
  [[nodiscard]] const Floats& imag() const { return imag_; }
  [[nodiscard]] const Floats& power() const { return power_; }

 private:
  Floats window_;
  std::unique_ptr<RealFft> fft_;
  Floats real_, imag_, power_;
};

class Bands {
 public:
  // `weights` is [band][bin]; only the stretch of each band that is not zero is kept.
  Bands(const Floats& weights, int bins) {
    for (auto row = weights.begin(); row != weights.end(); row += bins) {
      int first = 0;
      int end = bins;
      while (first < end && row[first] == 0) ++first;
      while (first < end && row[end - 1] == 0) --end;
      spans_.push_back({first, Size(weights_), PadToLanes(end - first)});
      weights_.insert(weights_.end(), row + first, row + end);
      weights_.resize(PadToLanes(Size(weights_)));
    }
  }

  void Sum(const Spectrum& spectrum, float* power) const {
    BestKernels().inner_products(spans_.data(), count(), spectrum.power().data(), weights_.data(),
                                 power);
  }

  [[nodiscard]] int count() const { return Size(spans_); }

 private:
  std::vector<Span> spans_;
  Floats weights_;
};

struct ViewShape {
  // `band_weights` is [band][bin].
  ViewShape(Floats window_values, const Floats& band_weights)
      : window(Checked(std::move(window_values), band_weights)),
        bands(band_weights, Size(window) / 2 + 1) {}

  Floats window;
  Bands bands;

 private:
  static Floats Checked(Floats window, const Floats& band_weights) {
    const int size = Size(window);
    Require(IsWithin(size, 64, 4096) && (size & (size - 1)) == 0,
            "the size of an FFT must be a power of two from 64 to 4096");
    Require(Size(band_weights) % (size / 2 + 1) == 0, "a band needs a weight for each bin");
    return window;
  }
};

struct View {
  explicit View(const ViewShape& shape) : spectrum(shape.window), bands(shape.bands) {}

  void Measure(const AudioHistory& audio, int64_t end, float* power) {
    spectrum.Analyse(audio, end);
    bands.Sum(spectrum, power);
  }

  Spectrum spectrum;
  Bands bands;
};

}  // namespace mimikopi
