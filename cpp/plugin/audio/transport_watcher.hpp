// Finds the host's starts, stops and jumps, and says when the daemon needs its position.
#pragma once

#include <algorithm>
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
    const bool goes_on = last_.is_playing || cue.frame - played_frame_ < kLocateS * rate_hz;
    const double leap_frames = goes_on ? LeapFrames(now, rate_hz) : 0;
    // Varispeed and rounding put the project's frames a little off ours.
    const bool moves = std::abs(leap_frames) > last_frames_ + kSlackFrames;
    cue.jumps |= starts ? follows_silence : last_.is_playing && (!now.is_playing || moves);
    if (!now.is_playing) {
      pass_ = {};
    } else if (starts || moves) {
      pass_ = {++passes_, std::llround(std::max(-leap_frames, 0.0))};
    }
    cue.pass = pass_;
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
    if (now.is_playing) {
      played_ = now;
      played_frame_ = cue.frame;
    }
    last_frames_ = frames;
  }

 private:
  [[nodiscard]] double LeapFrames(const Transport& now, int rate_hz) const {
    double frames = last_frames_;
    if (now.frame && played_.frame) {
      frames = static_cast<double>(*now.frame - *played_.frame);
    } else if (now.quarters && played_.quarters && played_.position) {
      frames = (*now.quarters - *played_.quarters) * 60 * rate_hz / played_.position->tempo_bpm;
    }
    return frames - last_frames_;
  }

  static constexpr int kSlackFrames = 64;
  static constexpr double kRampStepS = 0.1;
  // JACK's transport stands still for a moment at each jump.
  static constexpr double kLocateS = 0.25;
  // For a daemon that has only just come.
  static constexpr double kRepeatS = 1;

  Transport last_, played_;
  int64_t played_frame_ = 0;
  int last_frames_ = 0;
  int64_t told_frame_ = 0;
  Position told_{};
  Pass pass_;
  int passes_ = 0;
};

}  // namespace mimikopi::plugin
