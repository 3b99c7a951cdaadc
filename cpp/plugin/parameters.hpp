// The parameters that the host shows, and what they mean to the daemon.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace mimikopi::plugin {

// Projects store these numbers, so a new parameter goes last.
enum ParameterId : uint8_t {
  kBypass,
  kMode,
  kTiming,
  kSensitivity,
  kGate,
  kLookahead,
  kLowest,
  kHighest,
  kScale,
  kTonic,
  kTranspose,
  kChannel,
  kPort,
  kParameters
};

constexpr std::array<const char*, 5> kModes{"drums", "melody", "notes", "parts", "song"};

struct ParameterSpec {
  const char* symbol;
  const char* name;
  const char* unit;
  float least, most, usual;
  std::vector<const char*> labels;  // of the least value and the whole numbers after it
};

const std::array<ParameterSpec, kParameters>& ParameterSpecs();

using Values = std::array<float, kParameters>;
// The daemon's settings by name, each with the word for its value.
using Settings = std::map<std::string, std::string>;

// Within the parameter's range, and whole unless it is the sensitivity.
float Constrained(uint32_t id, float value);
inline int ModeOf(const Values& values) { return static_cast<int>(values[kMode]); }
inline bool HasChords(int mode) { return mode >= 2; }
inline bool IsAligned(const Values& values) { return values[kTiming] > 0; }
int PortOf(const Values& values);
Settings SettingsOf(const Values& values);

// The latency of aligned timing exceeds the mode's longest look-ahead by at least this.
constexpr double kSpareS = 0.2;
double LatencyS(const Values& values);
inline bool SetsLatency(uint32_t id) { return id == kMode || id == kTiming; }

}  // namespace mimikopi::plugin
