// Finds the host's starts, stops and jumps, and says when the daemon needs its position.
#pragma once

#include <cstdlib>

#include "plugin/exchange.hpp"

namespace mimikopi::plugin {

struct Transport {
  bool is_playing = false;
  int64_t frame = 0;  // of the project
  std::optional<Position> position;
};

class TransportWatcher {
 public:
  // Adds its news to the cue.
  void Hear(const Transport& now, int frames, int rate_hz, bool follows_silence, Cue& cue) {
    // Varispeed and rounding put the project's frames a little off ours.
    const bool moved =
        std::abs(now.frame - last_.frame - last_frames_) > last_frames_ + kSlackFrames;
    // A start makes each pass alike, but must not cut into a sound: a player may be heard already,
    // and Ardour plays the first of a project before it says so.
    const bool starts = now.is_playing && !last_.is_playing;
    cue.jumps |= starts ? follows_silence : last_.is_playing && (!now.is_playing || moved);
    if (now.is_playing && now.position) {
      const double since_s = static_cast<double>(cue.frame - told_frame_) / rate_hz;
      const bool is_new = now.position->tempo_bpm != told_bpm_;
      if (starts || cue.jumps || since_s > (is_new ? kRampStepS : kRepeatS)) {
        cue.position = now.position;
        told_frame_ = cue.frame;
        told_bpm_ = now.position->tempo_bpm;
      }
    }
    last_ = now;
    last_frames_ = frames;
  }

 private:
  static constexpr int kSlackFrames = 64;
  static constexpr double kRampStepS = 0.1;
  // For a daemon that has only just come.
  static constexpr double kRepeatS = 1;

  Transport last_;
  int last_frames_ = 0;
  int64_t told_frame_ = 0;
  float told_bpm_ = 0;
};

}  // namespace mimikopi::plugin
