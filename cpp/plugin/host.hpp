// What the host says of each block, in the same terms for every format. formats/ fills it in.
#pragma once

#include <atomic>
#include <cmath>
#include <cstdint>
#include <optional>

namespace mimikopi::plugin {

struct Position {
  float tempo_bpm;  // in quarter notes
  int numerator, unit;
  float quarters;  // since the bar line
};

// `quarters` count from any bar line of this meter. None if the host's figures make no sense.
inline std::optional<Position> PositionOf(double tempo_bpm, int numerator, int unit,
                                          double quarters) {
  if (numerator <= 0 || unit <= 0 || !(tempo_bpm > 0) || !std::isfinite(quarters + tempo_bpm))
    return std::nullopt;
  const double bar_quarters = 4.0 * numerator / unit;
  const double in_bar = quarters - bar_quarters * std::floor(quarters / bar_quarters);
  return Position{static_cast<float>(tempo_bpm), numerator, unit, static_cast<float>(in_bar)};
}

struct Transport {
  bool is_playing = false;
  // Since the project's start. A host may give either.
  std::optional<int64_t> frame;
  std::optional<double> quarters;
  std::optional<Position> position;
};

struct Host {
  [[nodiscard]] bool is_offline() const {
    return renders_offline || (freewheel_port != nullptr && *freewheel_port > 0);
  }

  bool is_ardour = false;
  // None in an LV2, where DPF's own is right.
  std::optional<Transport> transport;
  std::atomic<bool> renders_offline{false};
  const float* freewheel_port = nullptr;
};

// Of DPF's pointer to an instance.
Host& HostOf(void* instance);

}  // namespace mimikopi::plugin
