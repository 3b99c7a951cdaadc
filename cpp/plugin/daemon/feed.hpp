// The other end of the callback's queues: its audio and cues, in their order.
#pragma once

#include <chrono>

#include "plugin/exchange.hpp"

namespace mimikopi::plugin {

class Feed {
 public:
  explicit Feed(Exchange& exchange) : exchange_(exchange), values_(exchange.values()) {}

  // How many frames have been taken.
  [[nodiscard]] int64_t frame() const { return frame_; }
  // The parameters at that frame.
  [[nodiscard]] const Values& values() const { return values_; }
  [[nodiscard]] const Pass& pass() const { return pass_; }
  // Whether the host has stopped running audio.
  [[nodiscard]] bool is_quiet() const {
    return exchange_.audio.waiting_frames() == 0 && Clock::now() - heard_ > kQuiet;
  }

  std::optional<Cue> TakeCue() {
    const Cue* front = exchange_.cues.Front();
    if (front != nullptr && front->frame <= frame_) {
      const Cue cue = *front;
      exchange_.cues.Pop();
      values_ = cue.values;
      pass_ = cue.pass;
      heard_ = Clock::now();
      return cue;
    }
    // A host that runs no audio can still turn a parameter.
    if (!is_quiet() || exchange_.values() == values_) return std::nullopt;
    values_ = exchange_.values();
    return Cue{frame_, values_, false, std::nullopt, pass_};
  }

  // Interleaved. It stops at the next cue.
  std::vector<float> TakeAudio(int64_t most_frames) {
    // Asked before the cues, since a cue is queued before its audio.
    auto frames = std::min(static_cast<int64_t>(exchange_.audio.waiting_frames()), most_frames);
    if (const Cue* cue = exchange_.cues.Front()) frames = std::min(frames, cue->frame - frame_);
    if (frames <= 0) return {};
    std::vector<float> samples(frames * kChannels);
    exchange_.audio.Read(samples.data(), frames);
    frame_ += frames;
    heard_ = Clock::now();
    return samples;
  }

  // The frames that were lost because the queue overflowed.
  int64_t TakeGap() {
    const auto frames = exchange_.audio.overflowed() ? exchange_.audio.Discard() : 0;
    frame_ += static_cast<int64_t>(frames);
    return static_cast<int64_t>(frames);
  }

  // While no daemon listens. A bounce stays whole; of playback, enough for a sound that has begun.
  void DropOld() {
    TakeGap();
    const auto surplus = [this] {
      const auto waiting = static_cast<int64_t>(exchange_.audio.waiting_frames());
      return exchange_.is_bouncing && !exchange_.is_hopeless ? 0 : waiting - exchange_.rate_hz / 4;
    };
    while (TakeCue() || !TakeAudio(surplus()).empty()) {
    }
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds kQuiet{250};

  Exchange& exchange_;
  Values values_;
  Pass pass_;
  int64_t frame_ = 0;
  Clock::time_point heard_;
};

}  // namespace mimikopi::plugin
