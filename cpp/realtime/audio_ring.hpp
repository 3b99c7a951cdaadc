// Carries audio from a callback to the thread that analyses it.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "realtime/wake_signal.hpp"

namespace mimikopi::realtime {

// One writer and one reader. The writer never allocates or waits. Once a block does not fit, it
// drops every block until the reader has called Discard(), so that a loss is one gap of known
// length and the reader's clock stays right.
class AudioRing {
 public:
  static_assert(std::atomic<uint64_t>::is_always_lock_free);

  AudioRing(size_t capacity_frames, size_t channels)
      : capacity_frames_(capacity_frames),
        channels_(channels),
        samples_(capacity_frames * channels) {}

  [[nodiscard]] size_t channels() const { return channels_; }
  [[nodiscard]] uint64_t written_frames() const { return written_.load(); }
  [[nodiscard]] uint64_t read_frames() const { return read_.load(); }
  [[nodiscard]] size_t waiting_frames() const {
    return static_cast<size_t>(written_.load() - read_.load());
  }
  [[nodiscard]] bool overflowed() const { return dropped_.load() != 0; }
  WakeSignal& wake_signal() { return wake_signal_; }

  // `sample_at(frame, channel)` gives the block, whatever its layout.
  template <typename SampleAt>
  void Write(size_t frames, SampleAt sample_at) {
    if (overflowed() || frames > capacity_frames_ - waiting_frames()) {
      dropped_ += frames;
    } else {
      auto slot = static_cast<size_t>(written_.load() % capacity_frames_);
      for (size_t frame = 0; frame < frames; ++frame) {
        for (size_t channel = 0; channel < channels_; ++channel) {
          samples_[slot * channels_ + channel] = sample_at(frame, channel);
        }
        if (++slot == capacity_frames_) slot = 0;
      }
      written_ += frames;
    }
    uint64_t due = due_.load();
    if ((written_.load() >= due || overflowed()) && due_.compare_exchange_strong(due, kNever)) {
      wake_signal_.Notify();
    }
  }

  // Sleeps until `frames` are waiting. It returns early after an overflow or another wake-up.
  void WaitFor(size_t frames, double timeout_s) {
    due_ = read_.load() + frames;
    if (waiting_frames() < frames && !overflowed()) wake_signal_.Wait(timeout_s);
  }

  // Wakes the reader, which has something else to do.
  void Interrupt() {
    is_interrupted_ = true;
    wake_signal_.Notify();
  }
  bool TakeInterruption() { return is_interrupted_.exchange(false); }

  // Interleaved; `frames` is at most waiting_frames().
  void Read(float* out, size_t frames) {
    const auto slot = static_cast<size_t>(read_.load() % capacity_frames_);
    const size_t before_wrap = std::min(frames, capacity_frames_ - slot);
    out = std::copy_n(samples_.data() + slot * channels_, before_wrap * channels_, out);
    std::copy_n(samples_.data(), (frames - before_wrap) * channels_, out);
    read_ += frames;
  }

  // Throws away what is waiting. Returns its length plus that of the blocks that did not fit.
  uint64_t Discard() {
    // Asked first: if it holds, the writer has stopped, and nothing can land before the gap.
    const bool had_overflowed = overflowed();
    const size_t frames = waiting_frames();
    read_ += frames;
    return frames + (had_overflowed ? dropped_.exchange(0) : 0);
  }

 private:
  static constexpr uint64_t kNever = UINT64_MAX;

  size_t capacity_frames_;
  size_t channels_;
  std::vector<float> samples_;
  std::atomic<uint64_t> written_{0};
  std::atomic<uint64_t> read_{0};
  std::atomic<uint64_t> dropped_{0};
  std::atomic<uint64_t> due_{kNever};  // the reader sleeps until this many are written
  std::atomic<bool> is_interrupted_{false};
  WakeSignal wake_signal_;
};

}  // namespace mimikopi::realtime
