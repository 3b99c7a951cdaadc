#include "plugin/parameters.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "plugin/system/programs.hpp"

namespace mimikopi::plugin {
namespace {

constexpr std::array<double, kModes.size()> kAlignedLatencyS{0.6, 1.0, 1.0, 1.4, 1.0};
// Enough for every mode to hear as it does a file.
constexpr const char* kFarLookaheadMs = "500";

// Its label, or else the number. Not by printf, whose decimal point follows the host's locale.
std::string Word(const Values& values, ParameterId id) {
  const ParameterSpec& spec = ParameterSpecs()[id];
  if (id == kSensitivity) return std::to_string(std::lround(1000 * values[id])) + "e-3";
  const auto step = static_cast<size_t>(values[id] - spec.least);
  return step < spec.labels.size() ? spec.labels[step] : std::to_string(std::lround(values[id]));
}

}  // namespace

const std::array<ParameterSpec, kParameters>& ParameterSpecs() {
  static const std::array<ParameterSpec, kParameters> specs{{
      {"bypass", "Bypass", "", 0, 1, 0, {}},
      {"mode", "Mode", "", 0, kModes.size() - 1, 0, {kModes.begin(), kModes.end()}},
      {"timing", "Timing", "", 0, 1, 0, {"live", "aligned"}},
      {"sensitivity", "Sensitivity", "", 0, 1, 0.5, {}},
      {"gate", "Gate", "dB", -100, 0, -100, {"off"}},
      {"lookahead", "Look-ahead", "ms", -1, 1000, -1, {"auto"}},
      {"lowest", "Lowest key", "", 21, 108, 21, {}},
      {"highest", "Highest key", "", 21, 108, 108, {}},
      {"scale",
       "Scale",
       "",
       0,
       14,
       0,
       {"off", "major", "minor", "harmonic minor", "melodic minor", "major pentatonic",
        "minor pentatonic", "blues", "dorian", "phrygian", "lydian", "mixolydian", "locrian",
        "whole tone", "chromatic"}},
      {"tonic",
       "Scale's tonic",
       "",
       0,
       11,
       0,
       {"C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B"}},
      {"transpose", "Transpose", "st", -48, 48, 0, {}},
      {"midi_channel", "MIDI channel", "", 0, 16, 0, {"auto"}},
      {"port", "Port", "", 0, 65535, 0, {"auto"}},
  }};
  return specs;
}

float Constrained(uint32_t id, float value) {
  const ParameterSpec& spec = ParameterSpecs()[id];
  if (std::isnan(value)) return spec.usual;
  return std::clamp(id == kSensitivity ? value : std::round(value), spec.least, spec.most);
}

int PortOf(const Values& values) {
  return values[kPort] > 0 ? static_cast<int>(values[kPort]) : UsualPort();
}

Settings SettingsOf(const Values& values) {
  Values sorted = values;
  if (values[kLowest] > values[kHighest]) std::swap(sorted[kLowest], sorted[kHighest]);
  std::vector<ParameterId> ids{kSensitivity, kGate, kLookahead, kChannel};
  if (ModeOf(values) != 0) ids.insert(ids.end(), {kLowest, kHighest, kScale, kTranspose});
  Settings settings;
  for (const ParameterId id : ids) settings[ParameterSpecs()[id].symbol] = Word(sorted, id);
  if (ModeOf(values) != 0 && values[kScale] > 0) {
    settings["scale"] = Word(values, kTonic) + " " + Word(values, kScale);
  }
  if (IsAligned(values) && values[kLookahead] < 0) settings["lookahead"] = kFarLookaheadMs;
  return settings;
}

double LatencyS(const Values& values) {
  return IsAligned(values) ? kAlignedLatencyS[ModeOf(values)] : 0;
}

}  // namespace mimikopi::plugin
