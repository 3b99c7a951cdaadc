// Whether a sound was loud enough to start anything, in the dB that a peak meter shows.
#pragma once

#include <deque>

#include "kernels/maths.hpp"
#include "stream/history.hpp"

namespace mimikopi {

class Gate {
 public:
  // A file's hits are decided long after they sound, so it keeps more of the past for them.
  Gate(int rate_hz, int hop, bool is_file)
      : hop_(hop), hop_s_(static_cast<double>(hop) / rate_hz), kept_s_(is_file ? 600 : 3) {}

  // With the gate off it only counts the steps.
  void Hear(const AudioHistory& audio, float gate_db) {
    ++steps_;
    if (std::isinf(gate_db)) {
      peaks_.clear();
      return;
    }
    const float* samples = audio.Ending(steps_ * hop_, hop_);
    const auto [lowest, highest] = std::minmax_element(samples, samples + hop_);
    peaks_.push_back(std::max(-*lowest, *highest));
    if (Size(peaks_) * hop_s_ > kept_s_) peaks_.pop_front();
  }

  // The audio must reach the gate in that time. So must the sound's own level, given as what its
  // peak would at most be, since something louder may be ringing over it.
  [[nodiscard]] bool Passes(float gate_db, double from_s, double to_s, float own_peak_db) const {
    if (own_peak_db < gate_db) return false;
    const int64_t oldest = steps_ - Size(peaks_);
    const auto first = static_cast<int64_t>(std::max(from_s, 0.0) / hop_s_);
    if (std::isinf(gate_db) || first < oldest) return true;
    const int64_t last = std::min(static_cast<int64_t>(to_s / hop_s_), steps_ - 1);
    float peak = 0;
    for (int64_t step = std::min(first, last); step <= last; ++step) {
      peak = std::max(peak, peaks_[step - oldest]);
    }
    return PowerDb(Square(peak)) >= gate_db;
  }

 private:
  int hop_;
  double hop_s_;
  double kept_s_;
  int64_t steps_ = 0;
  std::deque<float> peaks_;
};

}  // namespace mimikopi
