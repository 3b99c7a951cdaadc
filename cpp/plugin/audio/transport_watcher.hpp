// Finds the host's starts, stops and jumps, and says when the daemon needs its position.
#pragma once

#include <cmath>

#include "plugin/exchange.hpp"

namespace mimikopi::plugin {

class TransportWatcher {
 public:
  // Adds its news to the cue.
  void Hear(const Transport& now, int frames, int rate_hz, bool follows_silence, Cue& cue) {
    // A start makes each pass alike, but must not cut into a sound: a player may be heard already,
    // and Ardour plays the first of a project before it says so.
    const bool starts = now.is_playing && !last_.is_playing;
    cue.jumps |=
        starts ? follows_silence : last_.is_playing && (!now.is_playing || HasMoved(now, rate_hz));
    if (now.is_playing && now.position) {
      const double since_s = static_cast<double>(cue.frame - told_frame_) / rate_hz;
      const bool is_new = now.position->tempo_bpm != told_.tempo_bpm;
      const bool has_new_meter =
          now.position->numerator != told_.numerator || now.position->unit != told_.unit;
      if (starts || cue.jumps || has_new_meter || since_s > (is_new ? kRampStepS : kRepeatS)) {
        cue.position = now.position;
        told_frame_ = cue.frame;
        told_ = *now.position;
      }
    }
    last_ = now;
    last_frames_ = frames;
  }

 private:
  [[nodiscard]] bool HasMoved(const Transport& now, int rate_hz) const {
    double frames = last_frames_;
    if (now.frame && last_.frame) {
      frames = static_cast<double>(*now.frame - *last_.frame);
    } else if (now.quarters && last_.quarters && last_.position) {
      frames = (*now.quarters - *last_.quarters) * 60 * rate_hz / last_.position->tempo_bpm;
    }
    // Varispeed and rounding put the project's frames a little off ours.
    return std::abs(frames - last_frames_) > last_frames_ + kSlackFrames;
  }

  static constexpr int kSlackFrames = 64;
  static constexpr double kRampStepS = 0.1;
  // For a daemon that has only just come.
  static constexpr double kRepeatS = 1;

  Transport last_;
  int last_frames_ = 0;
  int64_t told_frame_ = 0;
  Position told_{};
};

}  // namespace mimikopi::plugin
