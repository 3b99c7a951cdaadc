// Goto and Muraoka's two power distributions: the strongest spectral peak in each of 100 bands of
// 120 cents, which suit drums, and then in each of 100 bands of 160 Hz, which suit cymbals.
#pragma once

#include "drums/common/kit.hpp"
#include "spectral/peaks.hpp"

namespace mimikopi {

constexpr int kBands = 100;
constexpr int kRow = PadToLanes(2 * kBands);
// A pattern's windows are centred from one hop before the attack to 80 ms after it.
constexpr int kPatternFrames = 12;
constexpr int kFramesToPattern = 2;  // from the frame that begins at the attack
constexpr int kSustainFrames = 23;   // to the window that is centred 158 ms after the attack
constexpr float kSilentDb = -160;

// Levels in dB, [frame][kRow].
using Pattern = Floats;

class Distributions {
 public:
  static constexpr int kWindow = 2048;

  void Measure(const AudioHistory& audio, int64_t end, float* level_db) {
    spectrum_.Analyse(audio, end);
    FindPeaks(spectrum_, kWindow / 2 - 1, 1e-16F, peaks_);
    std::fill_n(level_db, kRow, 0.0F);
    for (const Peak& peak : peaks_) {
      const float power = Square(peak.amplitude);
      float& by_hz =
          level_db[kBands + std::min(static_cast<int>(peak.bin * kBinHz / 160), kBands - 1)];
      by_hz = std::max(by_hz, power);
      const int band = std::clamp(CentBand(peak.bin), 0, kBands - 1);
      level_db[band] = std::max(level_db[band], power);
      // Low bands are narrower than a peak, which therefore spreads over its neighbours.
      if (band >= kFirstWideBand) continue;
      for (int near = std::max(band - 12, 0); near < band + 12; ++near) {
        const float away = centres_[near] - peak.bin;
        level_db[near] = std::max(level_db[near], power / (1 + Square(Square(0.7F * away))));
      }
    }
    BestKernels().decibels(level_db, kRow, level_db);
  }

  // An example's pattern, and one more row for its sustain.
  Pattern OfExample(const Floats& example) {
    const AudioHistory audio = PlaceExample(example);
    Pattern pattern((kPatternFrames + 1) * kRow);
    for (int row = 0; row <= kPatternFrames; ++row) {
      const int frame = row < kPatternFrames ? kFramesToPattern + row : kSustainFrames;
      Measure(audio, kExampleAttack + (frame + 1) * kDrumHop, &pattern[row * kRow]);
    }
    return pattern;
  }

 private:
  static constexpr float kBinHz = static_cast<float>(kDrumRateHz) / kWindow;
  // C0, where the logarithmic bands begin.
  static constexpr float kLowestHz = 16.35F;
  // From this band up, a peak is not spread over its neighbours.
  static constexpr int kFirstWideBand = 62;

  static int CentBand(float bin) {
    return static_cast<int>(10 * std::log2(bin * kBinHz / kLowestHz));
  }

  static std::array<float, kBands> CentreBins() {
    std::array<float, kBands> bins{};
    for (int band = 0; band < kBands; ++band) {
      bins[band] = kLowestHz / kBinHz * std::exp2((static_cast<float>(band) + 0.5F) / 10);
    }
    return bins;
  }

  Spectrum spectrum_{HannWindow(kWindow)};
  std::array<float, kBands> centres_ = CentreBins();
  std::vector<Peak> peaks_;
};

}  // namespace mimikopi
