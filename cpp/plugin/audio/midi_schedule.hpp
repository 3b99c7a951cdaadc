// Holds MIDI messages until they are due, and knows which notes sound.
#pragma once

#include <bitset>

#include "plugin/exchange.hpp"

namespace mimikopi::plugin {

class MidiOutput {
 public:
  virtual ~MidiOutput() = default;
  // False if the host has no room left in this block.
  virtual bool Write(int offset, const std::array<uint8_t, 3>& bytes) = 0;
};

class MidiSchedule {
 public:
  // Its frame is when it is due. False if there is no room.
  bool Add(const Midi& midi) {
    if (size_ == waiting_.size()) return false;
    size_t place = size_++;
    for (; place > 0 && waiting_[place - 1].frame > midi.frame; --place) {
      waiting_[place] = waiting_[place - 1];
    }
    waiting_[place] = midi;
    return true;
  }

  // Forgets what waits, and ends what sounds.
  void Silence() {
    size_ = 0;
    Add({0, {Midi::kReleaseAll}});
  }

  // What is overdue goes out at `first`. What the host refuses is offered again.
  void Play(int64_t block_start, int64_t first, int64_t end, MidiOutput& output) {
    size_t played = 0;
    for (; played < size_ && waiting_[played].frame < end; ++played) {
      const Midi& midi = waiting_[played];
      const auto offset = static_cast<int>(std::max(midi.frame, first) - block_start);
      const bool releases = midi.bytes[0] == Midi::kReleaseAll;
      if (!(releases ? ReleaseAll(offset, output) : Send(offset, midi.bytes, output))) break;
    }
    if (played == 0) return;
    std::copy(waiting_.begin() + played, waiting_.begin() + size_, waiting_.begin());
    size_ -= played;
  }

  static constexpr uint8_t kNoteOff = 0x80, kNoteOn = 0x90, kControl = 0xB0, kWheel = 0xE0;

 private:
  static constexpr uint8_t kExpression = 11;

  bool Send(int offset, const std::array<uint8_t, 3>& bytes, MidiOutput& output) {
    const int kind = bytes[0] & 0xF0;
    Channel& channel = channels_[bytes[0] & 0x0F];
    if (kind == kNoteOff && !channel.keys[bytes[1]]) return true;
    if (!output.Write(offset, bytes)) return false;
    if (kind == kNoteOn || kind == kNoteOff) channel.keys[bytes[1]] = kind == kNoteOn;
    if (kind == kWheel) channel.is_bent = bytes[1] != 0 || bytes[2] != 64;
    if (kind == kControl && bytes[1] == kExpression) channel.is_faded = bytes[2] != 127;
    return true;
  }

  bool ReleaseAll(int offset, MidiOutput& output) {
    for (size_t number = 0; number < channels_.size(); ++number) {
      const auto send = [&](uint8_t kind, uint8_t first, uint8_t second) {
        return Send(offset, {static_cast<uint8_t>(kind | number), first, second}, output);
      };
      const Channel& channel = channels_[number];
      for (uint8_t key = 0; channel.keys.any(); ++key) {
        if (!send(kNoteOff, key, 0)) return false;
      }
      if (channel.is_bent && !send(kWheel, 0, 64)) return false;
      if (channel.is_faded && !send(kControl, kExpression, 127)) return false;
    }
    return true;
  }

  struct Channel {
    std::bitset<128> keys;
    bool is_bent = false, is_faded = false;
  };
  std::array<Channel, 16> channels_{};
  std::array<Midi, 8192> waiting_{};
  size_t size_ = 0;
};

}  // namespace mimikopi::plugin
