// Writes a queue's MIDI messages on JACK's audio thread, each on the frame of its time.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "realtime/capture.hpp"
#include "realtime/midi_queue.hpp"

namespace mimikopi::realtime {

// When a period begins. A callback comes late by a varying amount and never early, so this follows
// the earliest ones; a sound card's clock may drift.
class PeriodClock {
 public:
  double Begin(double now_s, double length_s) {
    const double late_s = now_s - next_s_;
    late_for_s_ = late_s > kDropOutS ? late_for_s_ + length_s : 0;
    const bool is_lost = next_s_ == 0 || late_for_s_ > kLongestCatchUpS;
    const double start_s = is_lost ? now_s : next_s_ + std::min(late_s, kMostDrift * length_s);
    next_s_ = start_s + length_s;
    return start_s;
  }

 private:
  static constexpr double kMostDrift = 1e-3, kDropOutS = 0.008, kLongestCatchUpS = 0.1;
  double next_s_ = 0, late_for_s_ = 0;
};

class JackMidiSender {
 public:
  using ClearBuffer = void (*)(void* buffer);
  using EventWrite = int (*)(void* buffer, uint32_t frame, const uint8_t* data, size_t size);

  JackMidiSender(MidiQueue& queue, double rate_hz, JackPortGetBuffer get_buffer,
                 ClearBuffer clear_buffer, EventWrite event_write, void* port)
      : queue_(queue),
        rate_hz_(rate_hz),
        get_buffer_(get_buffer),
        clear_buffer_(clear_buffer),
        event_write_(event_write),
        port_(port) {}

  // A JackProcessCallback.
  static int Process(uint32_t frames, void* context) {
    auto& self = *static_cast<JackMidiSender*>(context);
    void* buffer = self.get_buffer_(self.port_, frames);
    if (buffer == nullptr) return 0;
    self.clear_buffer_(buffer);
    const double length_s = frames / self.rate_hz_;
    const double start_s = self.clock_.Begin(NowS(), length_s);
    size_t written = 0;
    double frame = 0;
    self.queue_.Take(start_s + length_s, [&](const MidiQueue::Message& message) {
      frame = std::clamp((message.time_s - start_s) * self.rate_hz_, frame, frames - 1.0);
      return ++written <= kMostPerPeriod &&
             self.event_write_(buffer, static_cast<uint32_t>(frame), message.data.data(),
                               message.size) == 0;
    });
    return 0;
  }

 private:
  // Well inside a port's buffer: libjack logs from the audio thread when that is full.
  static constexpr size_t kMostPerPeriod = 64;

  MidiQueue& queue_;
  double rate_hz_;
  JackPortGetBuffer get_buffer_;
  ClearBuffer clear_buffer_;
  EventWrite event_write_;
  void* port_;
  PeriodClock clock_;
};

}  // namespace mimikopi::realtime
