// The short way for /audio, which is nearly all that the daemon ever receives.
#pragma once

#include <memory>

#include "realtime/osc/audio_packet.hpp"
#include "realtime/osc/osc_input.hpp"

namespace mimikopi::realtime {

// It knows a stream by its name's bytes, once Python has taken a good block under that name.
class AudioRouter {
 public:
  void Learn(std::string_view packet, const std::shared_ptr<OscInput>& input) {
    const std::optional<AudioPacket> audio = ReadAudioPacket(packet);
    if (!audio) return;
    const std::lock_guard lock(mutex_);
    if (inputs_.size() >= kMostNames) inputs_.clear();
    inputs_[KeyOf(*audio)] = input;
  }

  // False if it has to go the long way. A sender that can wait is kept until there is room.
  bool Feed(std::string_view packet, bool sender_can_wait) {
    const std::optional<AudioPacket> audio = ReadAudioPacket(packet);
    const std::shared_ptr<OscInput> input = audio ? InputOf(*audio) : nullptr;
    if (!audio || !input || !input->Receive(audio->number, audio->samples, sender_can_wait)) {
      return false;
    }
    if (sender_can_wait) input->WaitForRoom();
    return true;
  }

  // Of a TCP stream in which a length stands before each packet. Returns what it did not take.
  std::string_view FeedFramed(std::string_view bytes) {
    while (bytes.size() >= 4) {
      const size_t size = WordAt<uint32_t>(bytes);
      if (size > bytes.size() - 4 || !Feed(bytes.substr(4, size), true)) break;
      bytes.remove_prefix(4 + size);
    }
    return bytes;
  }

 private:
  static constexpr size_t kMostNames = 256;

  static std::string KeyOf(const AudioPacket& audio) {
    return std::string(1, audio.name_tag).append(audio.name);
  }

  std::shared_ptr<OscInput> InputOf(const AudioPacket& audio) {
    const std::lock_guard lock(mutex_);
    const auto found = inputs_.find(KeyOf(audio));
    return found == inputs_.end() ? nullptr : found->second.lock();
  }

  std::mutex mutex_;
  std::map<std::string, std::weak_ptr<OscInput>> inputs_;  // a closed stream is let go
};

}  // namespace mimikopi::realtime
