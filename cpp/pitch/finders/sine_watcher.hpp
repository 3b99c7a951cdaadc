// Follows lone, steady sines that rise out of silence. The networks know a low key by its
// overtones, and a sine has none; but a cycle and a half of the waveform give it exactly.
#pragma once

#include <array>
#include <deque>
#include <optional>

#include "pitch/common/note_finder.hpp"

namespace mimikopi {

struct Sine {
  int row;
  double onset_frame;
  double end_frame = HUGE_VAL;
  // Up to here nothing else sounds, whatever a network makes of the sine's edges.
  double alone_until_frame = HUGE_VAL;
  // Among other notes a network takes a sine for hum, so its level is followed up to here.
  int64_t steady_until_frame = 0;
  float level_db = 0;
};

class SineWatcher {
 public:
  void Hear(const PitchFrame& frame);
  // The sine that has this frame to itself, as far as is known.
  [[nodiscard]] const Sine* At(int64_t frame) const;
  // The row of the sine that sounds on among other notes in this frame.
  [[nodiscard]] std::optional<int> AmongOthers(int64_t frame) const;

 private:
  // Energy is measured in blocks of this many samples (2 ms), and kBlocks of them are kept.
  static constexpr int kBlock = 32;
  static constexpr int kBlocks = 48;
  static constexpr int kWindow = kBlock * kBlocks;

  void LookForStart(const PitchFrame& frame);
  void Follow(const PitchFrame& frame);
  [[nodiscard]] std::optional<int> EndOfLastGap(float level) const;
  [[nodiscard]] std::optional<float> PureKey(int length) const;

  // Of the slope, in which the tail of the DC filter does not show.
  std::array<float, kWindow> slope_{};
  std::array<float, kBlocks> energies_{};
  std::deque<Sine> sines_;
  float key_ = 0;
  float level_ = 0;
  int impure_frames_ = 0;
};

}  // namespace mimikopi
