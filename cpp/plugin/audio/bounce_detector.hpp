// Tells an offline bounce from playback by its pace, since DPF does not pass on the host's flag.
#pragma once

#include <algorithm>
#include <chrono>

namespace mimikopi::plugin {

class BounceDetector {
 public:
  using Clock = std::chrono::steady_clock;

  bool Begin(double block_s, Clock::time_point now) {
    const double host_s = std::chrono::duration<double>(now - ended_).count();
    lead_s_ = std::clamp(lead_s_ + last_block_s_ - kLeastSpeed * host_s, 0.0, kMostLeadS);
    last_block_s_ = block_s;
    return lead_s_ > kLeastLeadS || block_s > kLongestLiveBlockS;
  }

  // Time spent waiting for the daemon says nothing of the host's pace.
  void End(Clock::time_point now) { ended_ = now; }

 private:
  // A bounce gains this much on a clock that runs at this speed.
  static constexpr double kLeastLeadS = 0.1;
  static constexpr double kLeastSpeed = 1.25;
  static constexpr double kMostLeadS = 0.4;
  static constexpr double kLongestLiveBlockS = 0.5;

  Clock::time_point ended_;
  double lead_s_ = 0, last_block_s_ = 0;
};

}  // namespace mimikopi::plugin
