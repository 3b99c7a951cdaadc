// A first listen to a file's opening, for its level and tuning.
#pragma once

#include "pitch/common/tuning.hpp"

namespace mimikopi {

class Survey final : public Processor {
 public:
  Survey(const Source& source, const FrontEndShape& shape)
      : Processor(source, shape.rate_hz, kGlanceHops * shape.hop, 8192),
        hop_(kGlanceHops * shape.hop),
        pitched_(shape.rate_hz == kPitchRateHz),
        front_end_(shape, kQuietestDb) {}

  [[nodiscard]] double latency_s() const override { return 0; }
  [[nodiscard]] float peak_db() const { return peak_db_; }
  [[nodiscard]] float tuning_cents() const { return tuning_.cents(); }

 private:
  // Only one frame in this many is measured.
  static constexpr int kGlanceHops = 6;
  // The peak that is reported for silence.
  static constexpr float kQuietestDb = -120;

  void Step(int64_t step) override {
    front_end_.Measure(audio(), (step + 1) * hop_);
    peak_db_ = std::max(peak_db_, front_end_.peak_db());
    if (pitched_) tuning_.Hear(front_end_);
  }

  int hop_;
  bool pitched_;
  FrontEnd front_end_;
  Tuning tuning_{0};
  float peak_db_ = kQuietestDb;
};

}  // namespace mimikopi
