// Asks an Audio Unit's host where it stands. dpf.cmake includes this in DPF, after Apple's headers.
#pragma once

#include "plugin/host.hpp"

namespace mimikopi::plugin {

// Every answer gets a place, wanted or not, since a host may write through a null pointer.
inline Transport TransportOf(const HostCallbackInfo& host) {
  Transport transport;
  Boolean is_playing = false, has_changed = false, is_looping = false;
  Float64 frame = 0, loop_start = 0, loop_end = 0;
  if (host.transportStateProc != nullptr &&
      host.transportStateProc(host.hostUserData, &is_playing, &has_changed, &frame, &is_looping,
                              &loop_start, &loop_end) == noErr) {
    transport.is_playing = is_playing != 0;
    transport.frame = static_cast<int64_t>(frame);
  }
  Float64 quarters = 0, tempo_bpm = 0, bar = 0;
  Float32 numerator = 0;
  UInt32 frames_to_beat = 0, unit = 0;
  if (host.beatAndTempoProc != nullptr && host.musicalTimeLocationProc != nullptr &&
      host.beatAndTempoProc(host.hostUserData, &quarters, &tempo_bpm) == noErr &&
      host.musicalTimeLocationProc(host.hostUserData, &frames_to_beat, &numerator, &unit, &bar) ==
          noErr) {
    transport.position =
        PositionOf(tempo_bpm, static_cast<int>(numerator), static_cast<int>(unit), quarters - bar);
  }
  return transport;
}

}  // namespace mimikopi::plugin
