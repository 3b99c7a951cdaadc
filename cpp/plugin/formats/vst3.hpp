// Reads a VST3 host's block. dpf.cmake includes this in DPF, after its VST3 types.
#pragma once

#include "plugin/host.hpp"
#include "plugin/parameters.hpp"

namespace mimikopi::plugin {

inline Transport TransportOf(const v3_process_context& context, bool is_ardour) {
  const auto has = [&context](uint32_t flags) { return (context.state & flags) == flags; };
  Transport transport;
  transport.is_playing = has(V3_PROCESS_CTX_PLAYING);
  transport.frame = context.project_time_in_samples;
  if (has(V3_PROCESS_CTX_PROJECT_TIME_VALID | V3_PROCESS_CTX_TEMPO_VALID |
          V3_PROCESS_CTX_TIME_SIG_VALID)) {
    // Ardour's is right only in 4/4.
    const bool knows_bar = has(V3_PROCESS_CTX_BAR_POSITION_VALID) && !is_ardour;
    const double bar = knows_bar ? context.bar_position_quarters : 0;
    transport.position = PositionOf(context.bpm, context.time_sig_numerator, context.time_sig_denom,
                                    context.project_time_quarters - bar);
  }
  return transport;
}

inline void Read(const v3_process_data& data, Host& host) {
  host.renders_offline = data.process_mode == V3_OFFLINE;
  host.transport = data.ctx != nullptr ? TransportOf(*data.ctx, host.is_ardour) : Transport{};
}

}  // namespace mimikopi::plugin
