// The audio callback. It never allocates, and waits only if the host says that it is offline.
#pragma once

#include "plugin/audio/midi_schedule.hpp"
#include "plugin/audio/transport_watcher.hpp"

namespace mimikopi::plugin {

class Track {
 public:
  explicit Track(Exchange& exchange) : exchange_(exchange) {}

  // Not while audio runs.
  void SetRate(double rate_hz);
  // The audio that follows has nothing to do with that before.
  void Restart();
  void Process(const float* const* inputs, float* const* outputs, int frames,
               const Transport& transport, bool is_offline, MidiOutput& output);
  [[nodiscard]] int LatencyFrames(const Values& values) const;

 private:
  void Follow(const Transport& transport, int frames, bool is_stalled);
  void PassOn(const float* const* inputs, float* const* outputs, int first, int frames);
  void AwaitDaemon();
  void TakeMidi(int64_t first);

  Exchange& exchange_;
  TransportWatcher transport_;
  int pass_number_ = 0;
  MidiSchedule schedule_;
  std::vector<std::array<float, kChannels>> delayed_;
  size_t delay_slot_ = 0;
  Values values_{};
  int64_t frame_ = 0, restart_frame_ = 0;
  int64_t silenced_frame_ = 0;  // messages for the audio before it are left out
  int latency_frames_ = 0;
  int lost_messages_ = 0;
  bool restarts_ = true;
  bool is_silent_ = true;
  bool is_stalled_ = false;
  bool owes_cue_ = false;
  int given_up_session_ = -1;
};

}  // namespace mimikopi::plugin
