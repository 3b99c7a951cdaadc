// The pitch network's input. Below some 400 Hz a window's bands are wider than a semitone, so
// beside them it gets the spectrum's peaks at their true places, and the waveform's periodicity.
// server/training/spectra.py computes the same.
#pragma once

#include <array>
#include <cstring>

#include "pitch/common/keys.hpp"
#include "spectral/front_end.hpp"

namespace mimikopi {

class PitchCues {
 public:
  static constexpr int kPositions = kKeys + 10;
  static constexpr int kViews = 3;
  static constexpr int kCues = kViews + 2;
  static constexpr int kChannels = kCues * kBandsPerKey + 1;

  PitchCues() {
    for (int band = 0; band < kPeriodicBands; ++band) {
      const double key = kLowestKey + (band - 1.0) / kBandsPerKey;
      const int period = Round(kPitchRateHz / (440 * std::exp2((key - 69) / 12)));
      spans_[band] = {kLongestPeriod - period, kLongestPeriod, kComparedSamples};
    }
  }

  // Writes [position][channel], hearing each band `shift` bands higher, which is one at most.
  void Write(const FrontEnd& front_end, const AudioHistory& audio, int64_t end, int shift,
             float* features) {
    const bool audible = front_end.loudest_db() > front_end.peak_db() - kAudibleDb;
    PlacePeaks(front_end);
    periodicity_.fill(0);
    if (audible) MeasurePeriodicity(audio.Ending(end, kLongestPeriod + kComparedSamples));
    // How faint the whole take is helps to tell mains hum from a low note.
    const float faintness = std::clamp((kFaintDb - front_end.peak_db()) / kFaintSpanDb, 0.0F, 1.0F);
    for (int view = 0; view < kViews; ++view)
      front_end.WriteFeatures(front_end.level_db(view), kBands, Cue(view));
    front_end.WriteFeatures(peaks_db_.data(), kBands, Cue(kViews));
    std::copy(periodicity_.begin(), periodicity_.end(), Cue(kViews + 1));
    for (auto& cue : cues_) {
      cue.front() = cue[1];
      cue.back() = cue[kBands];
    }
    for (int position = 0; position < kPositions; ++position, features += kChannels) {
      for (int cue = 0; cue < kCues; ++cue) {
        std::memcpy(features + cue * kBandsPerKey, Cue(cue) + position * kBandsPerKey + shift,
                    kBandsPerKey * sizeof(float));
      }
      features[kChannels - 1] = audible ? faintness : 0;
    }
  }

 private:
  static constexpr int kBands = kPositions * kBandsPerKey;
  static constexpr int kPeakBins = 128;       // up to 1 kHz
  static constexpr int kPeriodicBands = 132;  // up to 330 Hz
  static constexpr int kComparedSamples = 384;
  static constexpr int kLongestPeriod = 608;
  static constexpr float kFaintDb = -30;
  static constexpr float kFaintSpanDb = 15;
  static constexpr float kAudibleDb = 70;

  float* Cue(int cue) { return &cues_[cue][1]; }

  void PlacePeaks(const FrontEnd& front_end) {
    const Spectrum& spectrum = front_end.spectrum(kLongView);
    const Floats& power = spectrum.power();
    const float bin_hz = static_cast<float>(kPitchRateHz) / static_cast<float>(spectrum.size());
    peaks_db_.fill(0);
    for (int bin = 2; bin < kPeakBins; ++bin) {
      if (power[bin] <= power[bin - 1] || power[bin] < power[bin + 1]) continue;
      const float before = std::sqrt(power[bin - 1]);
      const float after = std::sqrt(power[bin + 1]);
      const float offset = 2 * (after - before) / (before + 2 * std::sqrt(power[bin]) + after);
      const float key = HzKey((static_cast<float>(bin) + offset) * bin_hz);
      const float place = std::max((key - kLowestKey) * kBandsPerKey + 1, 0.0F);
      const int band = static_cast<int>(place);
      peaks_db_[band] += power[bin] * (static_cast<float>(band + 1) - place);
      peaks_db_[band + 1] += power[bin] * (place - static_cast<float>(band));
    }
    BestKernels().decibels(peaks_db_.data(), Size(peaks_db_), peaks_db_.data());
  }

  // How like the newest samples are to those one period of each band earlier.
  void MeasurePeriodicity(const float* samples) {
    for (int at = 0; at < kLongestPeriod + kComparedSamples; ++at) {
      sums_[at + 1] = sums_[at] + Square(samples[at]);
    }
    BestKernels().inner_products(spans_.data(), kPeriodicBands, samples, samples,
                                 periodicity_.data());
    const double newest = sums_.back() - sums_[kLongestPeriod];
    for (int band = 0; band < kPeriodicBands; ++band) {
      const int start = spans_[band].input;
      const double scale =
          std::sqrt((sums_[start + kComparedSamples] - sums_[start]) * newest + 1e-20);
      periodicity_[band] =
          static_cast<float>(std::max(1 - periodicity_[band] / scale, 0.0) + 0.002);
    }
    BestKernels().decibels(periodicity_.data(), PadToLanes(kPeriodicBands), periodicity_.data());
    for (int band = 0; band < PadToLanes(kPeriodicBands); ++band) {
      periodicity_[band] *= band < kPeriodicBands ? -1.0F / 15 : 0;
    }
  }

  // Each with its first and last band once more, for the shift.
  std::array<std::array<float, kBands + 2>, kCues> cues_{};
  std::array<Span, kPeriodicBands> spans_{};
  std::array<float, PadToLanes(kBands)> peaks_db_{};
  std::array<float, kBands> periodicity_{};
  std::array<double, kLongestPeriod + kComparedSamples + 1> sums_{};
};

}  // namespace mimikopi
