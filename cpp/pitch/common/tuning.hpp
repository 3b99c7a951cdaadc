// How far a take lies from A440, from the circular mean of its spectral peaks.
#pragma once

#include "pitch/common/note_finder.hpp"
#include "spectral/peaks.hpp"

namespace mimikopi {

class Tuning {
 public:
  explicit Tuning(float known_cents) : cents_(known_cents) {
    if (known_cents != 0) Add(known_cents / 100, kConvincingWeight * 4);
    Decide();
  }

  void Hear(const FrontEnd& front_end) {
    const Spectrum& spectrum = front_end.spectrum(kLongView);
    const float bin_hz = static_cast<float>(kPitchRateHz) / static_cast<float>(spectrum.size());
    FindPeaks(spectrum, Round(kHighestHz / bin_hz), DbPower(front_end.peak_db() - 22), peaks_);
    const auto is_hum = [bin_hz](const Peak& peak) {
      const float hz = peak.bin * bin_hz;
      const float off_hz =
          std::min(std::abs(std::remainder(hz, 50.0F)), std::abs(std::remainder(hz, 60.0F)));
      return hz < kHighestHumHz && off_hz < 0.004F * hz;
    };
    peaks_.erase(std::remove_if(peaks_.begin(), peaks_.end(), is_hum), peaks_.end());
    if (peaks_.empty()) return;
    real_ *= kKeep;
    imag_ *= kKeep;
    weight_ *= kKeep;
    float total = 0;
    for (const Peak& peak : peaks_) total += peak.amplitude;
    for (const Peak& peak : peaks_) Add(HzKey(peak.bin * bin_hz), peak.amplitude / total);
    Decide();
  }

  [[nodiscard]] float cents() const { return cents_; }
  // The same in the front end's bands. It is slow to change, so that keys stay consistent.
  [[nodiscard]] int bands() const { return bands_; }

 private:
  // Peaks above this are left out.
  static constexpr float kHighestHz = 2500;
  // So are those below this that are harmonics of the mains.
  static constexpr float kHighestHumHz = 430;
  // The share of the running sums that survives each new spectrum.
  static constexpr float kKeep = 0.997F;
  // The scale of the evidence needed before the tuning moves; one spectrum weighs 1.
  static constexpr float kConvincingWeight = 4;
  static constexpr float kTurn = 2 * kPi;

  void Add(float key, float weight) {
    real_ += weight * std::cos(kTurn * key);
    imag_ += weight * std::sin(kTurn * key);
    weight_ += weight;
  }

  void Decide() {
    // A singer who is off by a different amount on every note has no tuning to follow.
    if (std::hypot(real_, imag_) < 0.4F * weight_ + 0.5F * kConvincingWeight) return;
    const float found = std::atan2(imag_, real_) * 100 / kTurn;
    // Near a quarter tone, stay on the side that was taken first.
    const float near = cents_ + std::remainder(found - cents_, 100.0F);
    cents_ = bands_ != 0 && std::abs(near) < 68 ? near : found;
    const float wanted = cents_ * kBandsPerKey / 100;
    if (std::abs(wanted - static_cast<float>(bands_)) > 0.72F) {
      bands_ = std::clamp(Round(wanted), -1, 1);
    }
  }

  float real_ = 0, imag_ = 0, weight_ = 0;
  float cents_;
  int bands_ = 0;
  std::vector<Peak> peaks_;
};

}  // namespace mimikopi
