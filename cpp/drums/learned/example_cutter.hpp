// Cuts what is played into single hits, for a kit.
#pragma once

#include "drums/common/attack_detector.hpp"

namespace mimikopi {

class ExampleCutter final : public Processor {
 public:
  explicit ExampleCutter(const Source& source)
      : Processor(source, kDrumRateHz, AttackDetector::kHop, 3 * Sound::kLongestSamples) {}

  [[nodiscard]] double latency_s() const override {
    return static_cast<double>(Sound::kLongestSamples) / kDrumRateHz;
  }

  // One for each kExample event; the caller empties it.
  std::vector<Floats> examples;

 private:
  // A stick's bounce or a second pulse within one sound is no new example.
  static constexpr int kShortestSamples = 3200;
  static constexpr int kNone = -Sound::kLongestSamples;

  [[nodiscard]] float Peak(int64_t end, int length) const {
    const float* samples = audio().Ending(end, length);
    const auto [low, high] = std::minmax_element(samples, samples + length);
    return std::max(-*low, *high);
  }

  void Step(int64_t step) override {
    const int64_t end = (step + 1) * AttackDetector::kHop;
    const auto attack = detector_.Step(audio(), end, source().least_peak_db - 30);
    const int heard = static_cast<int>(end - start_);
    if (attack && !IsPastEnd(static_cast<double>(*attack) / kDrumRateHz)) {
      const int64_t next = *attack - Sound::kLeadSamples;
      const int earlier = static_cast<int>(std::max<int64_t>(next - start_, 1));
      // A click just before a hit is not its start.
      const bool louder = start_ != kNone && Peak(end, static_cast<int>(end - next)) >
                                                 3 * Peak(start_ + earlier, earlier);
      if (start_ != kNone && earlier >= kShortestSamples) Cut(next);
      if (start_ == kNone || louder) start_ = next;
    } else if (start_ != kNone && heard >= Sound::kLongestSamples) {
      Cut(start_ + Sound::kLongestSamples);
    }
  }

  void Cut(int64_t end) {
    const int length = static_cast<int>(end - start_);
    const float* samples = audio().Ending(end, length);
    // A ripple in a ringing cymbal is no hit.
    const float peak = Peak(start_ + 1600, 1600);
    // Nor is a rattle in the tail of a far louder hit.
    if (peak > 2 * Peak(start_, 960) && peak > 0.25F * Peak(start_, Sound::kLongestSamples)) {
      events.push_back(
          {EventKind::kExample, Size(examples), static_cast<double>(start_) / kDrumRateHz});
      examples.emplace_back(samples, samples + length);
    }
    start_ = kNone;
  }

  AttackDetector detector_;
  int64_t start_ = kNone;
};

}  // namespace mimikopi
