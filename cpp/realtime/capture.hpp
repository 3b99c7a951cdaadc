// The callbacks that JACK and PortAudio run on their audio threads.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "realtime/audio_ring.hpp"

namespace mimikopi::realtime {

using JackPortGetBuffer = void* (*)(void* port, uint32_t frames);

class JackCapture {
 public:
  // One port for each of the ring's channels.
  JackCapture(AudioRing& ring, JackPortGetBuffer get_buffer, std::vector<void*> ports)
      : ring_(ring), get_buffer_(get_buffer), ports_(std::move(ports)), buffers_(ports_.size()) {}

  // A JackProcessCallback.
  static int Process(uint32_t frames, void* context) {
    auto& self = *static_cast<JackCapture*>(context);
    for (size_t channel = 0; channel < self.ports_.size(); ++channel) {
      self.buffers_[channel] = static_cast<float*>(self.get_buffer_(self.ports_[channel], frames));
      if (self.buffers_[channel] == nullptr) return 0;  // the server is going away
    }
    self.ring_.Write(frames,
                     [&](size_t frame, size_t channel) { return self.buffers_[channel][frame]; });
    return 0;
  }

 private:
  AudioRing& ring_;
  JackPortGetBuffer get_buffer_;
  std::vector<void*> ports_;
  std::vector<const float*> buffers_;
};

// PortAudio opens a device from its first channel on; this keeps the ring's share of those opened.
class DeviceCapture {
 public:
  DeviceCapture(AudioRing& ring, size_t skipped_channels, size_t opened_channels)
      : ring_(ring), skipped_channels_(skipped_channels), opened_channels_(opened_channels) {
    if (skipped_channels + ring.channels() > opened_channels) {
      throw std::invalid_argument("the ring wants channels that were not opened");
    }
  }

  [[nodiscard]] uint64_t overruns() const { return overruns_.load(); }

  // A PaStreamCallback for interleaved float32.
  static int Process(const void* input, void* /*output*/, unsigned long frames,
                     const void* /*time*/, unsigned long status, void* context) {
    constexpr unsigned long kInputOverflow = 2;
    auto& self = *static_cast<DeviceCapture*>(context);
    if ((status & kInputOverflow) != 0) ++self.overruns_;
    if (input == nullptr) return 0;
    const float* first = static_cast<const float*>(input) + self.skipped_channels_;
    const size_t stride = self.opened_channels_;
    self.ring_.Write(frames,
                     [&](size_t frame, size_t channel) { return first[frame * stride + channel]; });
    return 0;
  }

 private:
  AudioRing& ring_;
  size_t skipped_channels_;
  size_t opened_channels_;
  std::atomic<uint64_t> overruns_{0};
};

}  // namespace mimikopi::realtime
