// Keeps a stream's opening as the analysers hear it: one clean channel at one rate.
#pragma once

#include "stream/processor.hpp"

namespace mimikopi {

class Recorder final : public Processor {
 public:
  Recorder(const Source& source, int rate_hz, int most_samples)
      : Processor(source, rate_hz, kHop, AudioHistory::kLongestAppend),
        most_samples_(most_samples) {}

  [[nodiscard]] double latency_s() const override { return 0; }
  [[nodiscard]] const Floats& samples() const { return samples_; }

 private:
  static constexpr int kHop = 64;

  void Step(int64_t step) override {
    const float* heard = audio().Ending((step + 1) * kHop, kHop);
    if (Size(samples_) < most_samples_) samples_.insert(samples_.end(), heard, heard + kHop);
  }

  int most_samples_;
  Floats samples_;
};

}  // namespace mimikopi
