// Spectra at fixed times after an attack.
#pragma once

#include "drums/common/attack_detector.hpp"

namespace mimikopi {

struct AttackWindow {
  int end;  // samples after the attack
  ViewShape view;
};

// The band powers of a sound in each attack window, joined.
class AttackWindows {
 public:
  explicit AttackWindows(const std::vector<AttackWindow>& windows);

  void Measure(const AudioHistory& audio, int64_t attack, int window, Floats& patch);
  void MeasureBackground(const AudioHistory& audio, int64_t attack, Floats& patch);
  Floats Template(const Sound& sound);

  [[nodiscard]] int count() const { return Size(ends_); }
  [[nodiscard]] int end(int window) const { return ends_[window]; }
  [[nodiscard]] int cells(int windows) const { return windows * views_[0].bands.count(); }

 private:
  std::vector<int> ends_;
  std::vector<View> views_;
};

}  // namespace mimikopi
