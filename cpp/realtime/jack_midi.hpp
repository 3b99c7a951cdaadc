// Hands MIDI messages to JACK's audio thread.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>

#include "realtime/capture.hpp"

namespace mimikopi::realtime {

// One thread at a time sends. Each message leaves at the start of the next period.
class JackMidiSender {
 public:
  using ClearBuffer = void (*)(void* buffer);
  using EventWrite = int (*)(void* buffer, uint32_t frame, const uint8_t* data, size_t size);

  JackMidiSender(JackPortGetBuffer get_buffer, ClearBuffer clear_buffer, EventWrite event_write,
                 void* port)
      : get_buffer_(get_buffer),
        clear_buffer_(clear_buffer),
        event_write_(event_write),
        port_(port) {}

  [[nodiscard]] size_t waiting() const { return written_.load() - read_.load(); }

  // False if the queue is full, or the message is no channel message.
  bool Send(const uint8_t* data, size_t size) {
    Message& slot = queue_[written_.load() % kCapacity];
    if (waiting() == kCapacity || size == 0 || size > slot.data.size()) return false;
    std::copy_n(data, size, slot.data.begin());
    slot.size = static_cast<uint8_t>(size);
    ++written_;
    return true;
  }

  // A JackProcessCallback.
  static int Process(uint32_t frames, void* context) {
    auto& self = *static_cast<JackMidiSender*>(context);
    void* buffer = self.get_buffer_(self.port_, frames);
    if (buffer == nullptr) return 0;
    self.clear_buffer_(buffer);
    for (size_t left = std::min(self.waiting(), kMostPerPeriod); left > 0; --left) {
      const Message& message = self.queue_[self.read_.load() % kCapacity];
      if (self.event_write_(buffer, 0, message.data.data(), message.size) != 0) break;
      ++self.read_;
    }
    return 0;
  }

 private:
  struct Message {
    std::array<uint8_t, 3> data;
    uint8_t size;
  };
  static constexpr size_t kCapacity = 8192;
  // Well inside a port's buffer: libjack logs from the audio thread when that is full.
  static constexpr size_t kMostPerPeriod = 64;

  JackPortGetBuffer get_buffer_;
  ClearBuffer clear_buffer_;
  EventWrite event_write_;
  void* port_;
  std::array<Message, kCapacity> queue_{};
  std::atomic<size_t> written_{0};
  std::atomic<size_t> read_{0};
};

}  // namespace mimikopi::realtime
