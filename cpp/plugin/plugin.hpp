// The plug-in as DPF sees it.
#pragma once

#include <memory>

#include "DistrhoPlugin.hpp"
#include "plugin/audio/track.hpp"
#include "plugin/daemon/link.hpp"

namespace mimikopi::plugin {

class Effect final : public DISTRHO::Plugin, private MidiOutput {
 public:
  Effect();
  Shared& shared() { return shared_; }
  Host& host() { return host_; }

 private:
  static constexpr bool kIsMono = DISTRHO_PLUGIN_NUM_INPUTS == 1;

  [[nodiscard]] const char* getLabel() const override { return "mimikopi"; }
  [[nodiscard]] const char* getDescription() const override {
    return "Hears drums and notes in a track's audio, and plays them as MIDI";
  }
  [[nodiscard]] const char* getMaker() const override { return "mimikopi"; }
  [[nodiscard]] const char* getLicense() const override { return "MIT"; }
  [[nodiscard]] uint32_t getVersion() const override { return d_version(1, 1, 0); }
  [[nodiscard]] int64_t getUniqueId() const override {
    return d_cconst('M', 'm', 'k', kIsMono ? '1' : 'p');
  }

  void initAudioPort(bool input, uint32_t index, DISTRHO::AudioPort& port) override;
  void initParameter(uint32_t index, DISTRHO::Parameter& parameter) override;
  [[nodiscard]] float getParameterValue(uint32_t index) const override;
  void setParameterValue(uint32_t index, float value) override;
  void initState(uint32_t index, DISTRHO::State& state) override;
  [[nodiscard]] DISTRHO::String getState(const char* key) const override;
  void setState(const char* key, const char* value) override;

  void activate() override;
  void sampleRateChanged(double rate_hz) override;
  void run(const float** inputs, float** outputs, uint32_t frames) override;
  bool Write(int offset, const std::array<uint8_t, 3>& bytes) override;

  Host host_;
  Shared shared_;
  Track track_{shared_.exchange};
  std::unique_ptr<Link> link_;
};

}  // namespace mimikopi::plugin
