// Reads a CLAP host's block and render mode. dpf.cmake includes this in DPF, after its CLAP types.
#pragma once

#include "plugin/host.hpp"

namespace mimikopi::plugin {

inline Transport TransportOf(const clap_event_transport_t& place, double rate_hz) {
  const auto has = [&place](uint32_t flags) { return (place.flags & flags) == flags; };
  Transport transport;
  transport.is_playing = has(CLAP_TRANSPORT_IS_PLAYING) && !has(CLAP_TRANSPORT_IS_WITHIN_PRE_ROLL);
  if (has(CLAP_TRANSPORT_HAS_SECONDS_TIMELINE))
    transport.frame = std::llround(rate_hz * place.song_pos_seconds / CLAP_SECTIME_FACTOR);
  // CLAP's beats are quarter notes in every meter.
  if (has(CLAP_TRANSPORT_HAS_BEATS_TIMELINE | CLAP_TRANSPORT_HAS_TEMPO |
          CLAP_TRANSPORT_HAS_TIME_SIGNATURE)) {
    const double quarters = static_cast<double>(place.song_pos_beats) / CLAP_BEATTIME_FACTOR;
    const double bar = static_cast<double>(place.bar_start) / CLAP_BEATTIME_FACTOR;
    transport.quarters = quarters;
    transport.position = PositionOf(place.tempo, place.tsig_num, place.tsig_denom, quarters - bar);
  }
  return transport;
}

inline void Read(const clap_process_t& block, double rate_hz, Host& host) {
  host.transport =
      block.transport != nullptr ? TransportOf(*block.transport, rate_hz) : Transport{};
}

// The extension clap.render, for which DPF has no header.
template <typename Wrapper>
struct ClapRender {
  static bool CLAP_ABI NeedsRealTime(const clap_plugin_t* /*plugin*/) { return false; }
  static bool CLAP_ABI SetMode(const clap_plugin_t* plugin, int32_t mode) {
    constexpr int32_t kOffline = 1;
    static_cast<Wrapper*>(plugin->plugin_data)->mimikopiHost().renders_offline = mode == kOffline;
    return true;
  }

  decltype(&NeedsRealTime) has_hard_realtime_requirement = NeedsRealTime;
  decltype(&SetMode) set = SetMode;
};

}  // namespace mimikopi::plugin
