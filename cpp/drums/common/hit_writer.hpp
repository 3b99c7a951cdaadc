// Makes events of strokes, and sees that every open hi-hat gets its mute.
#pragma once

#include <optional>

#include "drums/common/kit.hpp"

namespace mimikopi {

class HitWriter {
 public:
  explicit HitWriter(std::vector<Event>& events) : events_(events) {}

  void Write(Stroke stroke) {
    stroke.time_s = std::max(stroke.time_s, 0.0);
    if (IsHihat(stroke.piece)) Mute(stroke.time_s);
    if (stroke.piece == kHihatOpen) ringing_ = stroke;
    events_.push_back({EventKind::kHit, stroke.sound, stroke.time_s, {stroke.level_db}});
  }

  void Mute(double time_s) {
    if (!ringing_) return;
    events_.push_back({EventKind::kMute, ringing_->sound, std::max(time_s, ringing_->time_s)});
    ringing_.reset();
  }

  [[nodiscard]] const std::optional<Stroke>& ringing() const { return ringing_; }

 private:
  std::vector<Event>& events_;
  std::optional<Stroke> ringing_;
};

}  // namespace mimikopi
