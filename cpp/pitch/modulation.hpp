// Vibrato or tremolo: the one sine that best fits the last 0.64 s of a note's pitch or level.
#pragma once

#include <array>

#include "pitch/common/note_finder.hpp"

namespace mimikopi {

struct Modulation {
  float hz = 0;
  float depth = 0;
};

class ModulationFitter {
 public:
  static constexpr int kFrames = 32;
  using Curve = std::array<float, kFrames>;

  ModulationFitter() {
    for (int power = 0; power < Size(trends_); ++power) {
      Curve trend{};
      for (int at = 0; at < kFrames; ++at)
        trend[at] = static_cast<float>(std::pow(Centred(at), power));
      RemoveTrends(trend);
      trends_[power] = Normalised(trend);
    }
    // About the middle, sines and cosines are orthogonal to each other, with or without trends.
    for (int rate = 0; rate < kRates; ++rate) {
      for (const double phase : {0.0, kPi / 2}) {
        Curve wave{};
        for (int at = 0; at < kFrames; ++at) {
          wave[at] = static_cast<float>(
              std::sin(2 * kPi * RateHz(rate) * kPitchHopS * Centred(at) + phase));
        }
        RemoveTrends(wave);
        lengths_.push_back(std::sqrt(Dot(wave.data(), wave.data(), kFrames)));
        waves_.push_back(Normalised(wave));
      }
    }
  }

  // `window_s` is the length of the Hann window that measured the curve, and so flattened it.
  [[nodiscard]] Modulation Fit(Curve curve, float least_depth, float window_s) const {
    RemoveTrends(curve);
    Modulation best;
    float explained = kLeastShare * Dot(curve.data(), curve.data(), kFrames);
    for (int rate = 0; rate < kRates; ++rate) {
      const float sine = Dot(curve.data(), waves_[2 * rate].data(), kFrames);
      const float cosine = Dot(curve.data(), waves_[2 * rate + 1].data(), kFrames);
      if (Square(sine) + Square(cosine) <= explained) continue;
      explained = Square(sine) + Square(cosine);
      best = {RateHz(rate), std::hypot(sine / lengths_[2 * rate], cosine / lengths_[2 * rate + 1])};
    }
    // At the slow end of the range, a swell or a bend fits as well as a sine does.
    if (best.hz <= RateHz(0) || best.depth < least_depth) return {};
    const float cycles = std::min(best.hz * window_s, 0.95F);
    const float turn = static_cast<float>(kPi) * cycles;
    return {best.hz, best.depth * turn * (1 - cycles * cycles) / std::sin(turn)};
  }

 private:
  // Trial rates, 0.1 Hz apart.
  static constexpr int kRates = 96;
  // The sine must explain this share of the curve's variance about its trend.
  static constexpr float kLeastShare = 0.75F;
  static float RateHz(int rate) { return 2.6F + 0.1F * static_cast<float>(rate); }
  static double Centred(int at) { return at - 0.5 * (kFrames - 1); }

  static Curve Normalised(Curve curve) {
    const float length = std::sqrt(Dot(curve.data(), curve.data(), kFrames));
    for (float& value : curve) value /= length;
    return curve;
  }

  void RemoveTrends(Curve& curve) const {
    for (const Curve& trend : trends_) {
      const float amount = Dot(curve.data(), trend.data(), kFrames);
      for (int at = 0; at < kFrames; ++at) curve[at] -= amount * trend[at];
    }
  }

  std::array<Curve, 3> trends_{};
  std::vector<Curve> waves_;
  std::vector<float> lengths_;
};

}  // namespace mimikopi
