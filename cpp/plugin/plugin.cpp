#include "plugin/plugin.hpp"

#include "plugin/system/programs.hpp"

namespace mimikopi::plugin {
namespace {

using namespace DISTRHO;

// Each mode's state has the mode's name for its key.
std::optional<int> ModeOfKey(std::string_view key) {
  const auto found = std::find(kModes.begin(), kModes.end(), key);
  return found == kModes.end() ? std::nullopt : std::optional<int>(found - kModes.begin());
}

// An LV2's tempo counts the meter's unit, but Ardour's counts quarter notes.
Transport TransportOf(const TimePosition& time, bool is_in_ardour) {
  Transport transport{time.playing, static_cast<int64_t>(time.frame), std::nullopt, std::nullopt};
  if (const auto& place = time.bbt; place.valid) {
    const double beats = place.beat - 1 + place.tick / place.ticksPerBeat;
    const double beat_quarters = 4.0 / place.beatType;
    transport.position = PositionOf(place.beatsPerMinute * (is_in_ardour ? 1 : beat_quarters),
                                    static_cast<int>(place.beatsPerBar),
                                    static_cast<int>(place.beatType), beats * beat_quarters);
  }
  return transport;
}

}  // namespace

Host& HostOf(void* instance) {
  return static_cast<Effect*>(static_cast<Plugin*>(instance))->host();
}

Effect::Effect() : Plugin(kParameters, 0, kModes.size()) {
  host_.is_ardour = IsInArdour();
  track_.SetRate(getSampleRate());
  if (!isDummyInstance()) link_ = std::make_unique<Link>(shared_);
}

void Effect::initAudioPort(bool input, uint32_t index, AudioPort& port) {
  port.groupId = kIsMono ? kPortGroupMono : kPortGroupStereo;
  Plugin::initAudioPort(input, index, port);
}

void Effect::initParameter(uint32_t index, Parameter& parameter) {
  if (index == kBypass) {
    parameter.initDesignation(kParameterDesignationBypass);
    return;
  }
  const ParameterSpec& spec = ParameterSpecs()[index];
  parameter.hints = kParameterIsAutomatable | (index == kSensitivity ? 0 : kParameterIsInteger);
  parameter.symbol = spec.symbol;
  parameter.name = spec.name;
  parameter.unit = spec.unit;
  parameter.ranges = {spec.usual, spec.least, spec.most};
  if (spec.labels.empty()) return;
  auto* labelled = new ParameterEnumerationValue[spec.labels.size()];
  for (size_t step = 0; step < spec.labels.size(); ++step) {
    labelled[step] = {spec.least + static_cast<float>(step), spec.labels[step]};
  }
  parameter.enumValues.count = static_cast<uint8_t>(spec.labels.size());
  parameter.enumValues.restrictedMode = spec.labels.size() > 1;
  parameter.enumValues.values = labelled;
}

float Effect::getParameterValue(uint32_t index) const { return shared_.exchange.parameters[index]; }

void Effect::setParameterValue(uint32_t index, float value) {
  shared_.exchange.parameters[index] = Constrained(index, value);
  setLatency(track_.LatencyFrames(shared_.exchange.values()));
}

void Effect::initState(uint32_t index, State& state) {
  state.key = state.label = kModes[index];
  state.hints = kStateIsOnlyForDSP;
}

String Effect::getState(const char* key) const {
  const std::optional<int> mode = ModeOfKey(key);
  return String(mode ? shared_.setups.Text(*mode).c_str() : "");
}

void Effect::setState(const char* key, const char* value) {
  if (const std::optional<int> mode = ModeOfKey(key)) shared_.setups.Restore(*mode, value);
}

void Effect::activate() { track_.Restart(); }

void Effect::sampleRateChanged(double rate_hz) {
  track_.SetRate(rate_hz);
  setLatency(track_.LatencyFrames(shared_.exchange.values()));
}

void Effect::run(const float** inputs, float** outputs, uint32_t frames) {
  constexpr int kRight = kIsMono ? 0 : 1;
  const std::array<const float*, kChannels> from{inputs[0], inputs[kRight]};
  const std::array<float*, kChannels> to{outputs[0], outputs[kRight]};
  const Transport transport =
      host_.transport ? *host_.transport : TransportOf(getTimePosition(), host_.is_ardour);
  track_.Process(from.data(), to.data(), static_cast<int>(frames), transport, host_.is_offline(),
                 *this);
}

bool Effect::Write(int offset, const std::array<uint8_t, 3>& bytes) {
  const bool is_program = (bytes[0] & 0xF0) == 0xC0;
  return writeMidiEvent({static_cast<uint32_t>(offset),
                         is_program ? 2U : 3U,
                         {bytes[0], bytes[1], bytes[2]},
                         nullptr});
}

}  // namespace mimikopi::plugin

DISTRHO::Plugin* DISTRHO::createPlugin() { return new mimikopi::plugin::Effect(); }
