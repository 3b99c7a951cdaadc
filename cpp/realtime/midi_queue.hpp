// MIDI messages that each leave at a time. One thread at a time sends, and one takes.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace mimikopi::realtime {

inline double NowS() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

class MidiQueue {
 public:
  static constexpr double kAtOnce = 0, kNever = std::numeric_limits<double>::infinity();
  struct Message {
    double time_s;  // as NowS counts
    std::array<uint8_t, 3> data;
    uint8_t size;
  };

  [[nodiscard]] size_t waiting() const { return written_.load() - taken_.load(); }

  // False if the queue is full, or the message is too long.
  bool Send(const uint8_t* data, size_t size, double time_s) {
    Message& slot = inbox_[written_.load() % kCapacity];
    if (waiting() == kCapacity || size == 0 || size > slot.data.size()) return false;
    std::copy_n(data, size, slot.data.begin());
    slot.size = static_cast<uint8_t>(size);
    slot.time_s = time_s;
    ++written_;
    return true;
  }

  // From now on everything is due.
  void Hurry() { hurries_ = true; }

  // For the taker alone.
  [[nodiscard]] double next_due_s() const { return held_count_ > 0 ? held_[0].time_s : kNever; }

  // Calls `write(message)` for what is due before that time, until it returns false. What was to
  // leave at once comes first; the rest in order of time, and else as it was sent.
  template <typename Write>
  void Take(double until_s, Write&& write) {
    for (; read_ != written_.load(); ++read_) {
      const Message& message = inbox_[read_ % kCapacity];
      if (message.time_s != kAtOnce) {
        if (held_count_ == held_.size() && !Release(0, write)) return;
        Hold(message);
        continue;
      }
      // The end of an earlier stroke must not cut this one short.
      if (const size_t end = HeldEndOf(message); end < held_count_ && !Release(end, write)) return;
      if (!write(message)) return;
      ++taken_;
    }
    while (held_count_ > 0 && (held_[0].time_s < until_s || hurries_)) {
      if (!Release(0, write, held_[0].time_s < until_s)) return;
    }
  }

 private:
  static constexpr size_t kCapacity = 8192, kMostHeld = 512;
  static constexpr uint8_t kNoteOff = 0x80, kNoteOn = 0x90;

  void Hold(const Message& message) {
    size_t place = held_count_++;
    for (; place > 0 && held_[place - 1].time_s > message.time_s; --place)
      held_[place] = held_[place - 1];
    held_[place] = message;
  }

  template <typename Write>
  bool Release(size_t place, Write& write, bool is_on_time = false) {
    Message message = held_[place];
    if (!is_on_time) message.time_s = kAtOnce;
    if (!write(message)) return false;
    std::copy(held_.begin() + place + 1, held_.begin() + held_count_, held_.begin() + place);
    --held_count_;
    ++taken_;
    return true;
  }

  [[nodiscard]] size_t HeldEndOf(const Message& start) const {
    if ((start.data[0] & 0xF0) != kNoteOn) return held_count_;
    const auto ends_it = [&start](const Message& held) {
      return held.data[0] == (kNoteOff | (start.data[0] & 0x0F)) && held.data[1] == start.data[1];
    };
    return std::find_if(held_.begin(), held_.begin() + held_count_, ends_it) - held_.begin();
  }

  std::array<Message, kCapacity> inbox_{};
  std::array<Message, kMostHeld> held_{};
  size_t read_ = 0, held_count_ = 0;
  std::atomic<size_t> written_{0}, taken_{0};
  std::atomic<bool> hurries_{false};
};

}  // namespace mimikopi::realtime
