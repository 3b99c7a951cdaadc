// Spectra at fixed times after an attack.
#pragma once

#include "drums/attack_detector.hpp"

namespace mimikopi {

struct Look {
  int end;  // samples after the attack
  ViewShape view;
};

// The band powers of a sound at each look, joined.
class Looks {
 public:
  explicit Looks(const std::vector<Look>& looks);

  void Measure(const AudioHistory& audio, int64_t attack, int look, Floats& patch);
  void MeasureBackground(const AudioHistory& audio, int64_t attack, Floats& patch);
  Floats Template(const Sound& sound);

  [[nodiscard]] int count() const { return Size(ends_); }
  [[nodiscard]] int end(int look) const { return ends_[look]; }
  [[nodiscard]] int cells(int looks) const { return looks * views_[0].bands.count(); }

 private:
  std::vector<int> ends_;
  std::vector<View> views_;
};

}  // namespace mimikopi
