// Makes events of the strokes that pass the gate, and sees that every open hi-hat gets its mute.
#pragma once

#include <optional>

#include "drums/common/kit.hpp"

namespace mimikopi {

class HitWriter {
 public:
  explicit HitWriter(Processor& owner) : owner_(owner) {}

  void Write(Stroke stroke) {
    stroke.time_s = std::max(stroke.time_s, 0.0);
    if (!PassesGate(stroke)) return;
    if (IsHihat(stroke.piece)) Mute(stroke.time_s);
    if (stroke.piece == kHihatOpen) ringing_ = stroke;
    Add(EventKind::kHit, stroke);
  }

  void WriteMiss(Stroke stroke) {
    stroke.time_s = std::max(stroke.time_s, 0.0);
    if (PassesGate(stroke)) Add(EventKind::kMissedHit, stroke);
  }

  void Mute(double time_s) {
    if (!ringing_) return;
    owner_.events.push_back(
        {EventKind::kMute, ringing_->sound, std::max(time_s, ringing_->time_s)});
    ringing_.reset();
  }

  [[nodiscard]] const std::optional<Stroke>& ringing() const { return ringing_; }

 private:
  // A hit's peak comes within this time of its onset, and lies at most this far above its level.
  static constexpr double kAttackS = 0.03;
  static constexpr float kCrestDb = 34;

  [[nodiscard]] bool PassesGate(const Stroke& stroke) const {
    return owner_.gate().Passes(owner_.options.gate_db, stroke.time_s, stroke.time_s + kAttackS,
                                stroke.level_db + kCrestDb);
  }

  void Add(EventKind kind, const Stroke& stroke) {
    owner_.events.push_back(
        {kind, stroke.sound, stroke.time_s, {stroke.level_db, stroke.confidence}});
  }

  Processor& owner_;
  std::optional<Stroke> ringing_;
};

}  // namespace mimikopi
