// All that the audio callback shares with the other threads. None of it locks or allocates.
#pragma once

#include <atomic>
#include <optional>

#include "plugin/host.hpp"
#include "plugin/parameters.hpp"
#include "realtime/audio_ring.hpp"

namespace mimikopi::plugin {

constexpr size_t kChannels = 2;

// One writer and one reader.
template <typename Item, size_t kCapacity>
class Queue {
 public:
  bool Push(const Item& item) {
    if (written_ - read_ == kCapacity) return false;
    items_[written_ % kCapacity] = item;
    ++written_;
    return true;
  }
  [[nodiscard]] const Item* Front() const {
    return written_ == read_ ? nullptr : &items_[read_ % kCapacity];
  }
  void Pop() { ++read_; }

 private:
  std::array<Item, kCapacity> items_{};
  std::atomic<size_t> written_{0}, read_{0};
};

// A stretch of playing without a jump.
struct Pass {
  int number = 0;              // 0 while the host stands still
  int64_t rewound_frames = 0;  // how far the host jumped back to begin it
};

// What changed at a frame. Frames count all the audio that the plug-in has been given.
struct Cue {
  int64_t frame;
  Values values;
  bool jumps;
  std::optional<Position> position;
  Pass pass;
};

struct Midi {
  // In place of a status byte.
  static constexpr uint8_t kReleaseAll = 0;
  int64_t frame;
  std::array<uint8_t, 3> bytes;
};

struct Exchange {
  Exchange() {
    for (size_t id = 0; id < kParameters; ++id) parameters[id] = ParameterSpecs()[id].usual;
  }
  [[nodiscard]] Values values() const {
    Values now{};
    std::copy(parameters.begin(), parameters.end(), now.begin());
    return now;
  }

  std::array<std::atomic<float>, kParameters> parameters{};
  std::atomic<int> rate_hz{0};

  // From the callback.
  realtime::AudioRing audio{size_t{1} << 19, kChannels};
  Queue<Cue, 1024> cues;
  std::atomic<float> peak{0};  // since the window last took it
  std::atomic<bool> is_bouncing{false};
  std::atomic<bool> needs_daemon{false};  // for a bounce that is more than a scan
  std::atomic<int64_t> awaited_frame{0};
  std::atomic<int> lost_blocks{0}, late_notes{0};

  // To the callback.
  Queue<Midi, 8192> midi;
  std::atomic<int> lost_messages{0};
  std::atomic<int64_t> analysed_frame{0};
  realtime::WakeSignal progress;
  std::atomic<int> sessions{0};
  std::atomic<bool> is_absent{false};    // nothing listens on the daemon's port
  std::atomic<bool> is_stalled{false};   // the daemon is there, but has fallen silent
  std::atomic<bool> is_hopeless{false};  // no daemon is to be had, so waiting is of no use
};

}  // namespace mimikopi::plugin
