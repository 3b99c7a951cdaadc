// A polyphase resampler that waits only about a millisecond; soxr's shortest wait is far longer.
// Output sample n lies at exactly n / to_hz seconds, so times need no correction and never drift.
#pragma once

#include <numeric>

#include "kernels/maths.hpp"
#include "stream/history.hpp"

namespace mimikopi {

class Resampler {
 public:
  Resampler(int from_hz, int to_hz)
      : step_(from_hz / std::gcd(from_hz, to_hz)),
        period_(to_hz / std::gcd(from_hz, to_hz)),
        phases_(std::min(period_, kMostPhases)),
        taps_(PadToLanes(kZeroCrossings * std::max(from_hz, to_hz) / to_hz)),
        input_(2 * taps_),
        spans_(AudioHistory::kLongestAppend) {
    const double cutoff = 0.97 * std::min(from_hz, to_hz) / from_hz;
    for (int phase = 0; phase < phases_; ++phase) {
      for (int tap = 0; tap < taps_; ++tap) {
        const double away = tap + 1 - 0.5 * taps_ - static_cast<double>(phase) / phases_;
        const double turn = 2 * kPi * away / taps_;
        const double blackman = 0.42 + 0.5 * std::cos(turn) + 0.08 * std::cos(2 * turn);
        const double sinc = away == 0 ? cutoff : std::sin(kPi * cutoff * away) / (kPi * away);
        filters_.push_back(static_cast<float>(blackman * sinc));
      }
    }
  }

  // Takes no more samples than make AudioHistory::kLongestAppend at either rate.
  void Process(const float* samples, int count, AudioHistory& out) {
    if (step_ == period_) {
      std::copy_n(samples, count, out.Append(count));
      return;
    }
    std::copy_n(samples, count, input_.Append(count));
    const float* first = input_.Ending(input_.end(), count + taps_);
    const int whole_step = step_ / period_;
    const int part_step = step_ % period_;
    int made = 0;
    // `start` is the filter's first sample, counted from `first`.
    for (; start_ <= count; start_ += whole_step) {
      const int phase = phases_ == period_ ? fraction_ : fraction_ * phases_ / period_;
      spans_[made++] = {start_, phase * taps_, taps_};
      fraction_ += part_step;
      if (fraction_ >= period_) {
        fraction_ -= period_;
        ++start_;
      }
    }
    start_ -= count;
    BestKernels().inner_products(spans_.data(), made, first, filters_.data(), out.Append(made));
  }

  // How many more samples it takes to make `outputs` more.
  [[nodiscard]] int64_t InputsFor(int64_t outputs) const {
    return step_ == period_ ? outputs : start_ + (fraction_ + (outputs - 1) * step_) / period_;
  }

 private:
  static constexpr int kZeroCrossings = 32;
  static constexpr int kMostPhases = 1024;

  int step_, period_, phases_, taps_;
  int start_ = taps_ / 2 + 1;
  int fraction_ = 0;
  AudioHistory input_;
  std::vector<Span> spans_;
  Floats filters_;
};

}  // namespace mimikopi
