#include "drums/learned/attack_windows.hpp"

#include <numeric>

namespace mimikopi {

AttackWindows::AttackWindows(const std::vector<AttackWindow>& windows) {
  for (const AttackWindow& window : windows) {
    ends_.push_back(window.end);
    views_.emplace_back(window.view);
  }
}

void AttackWindows::Measure(const AudioHistory& audio, int64_t attack, int window, Floats& patch) {
  patch.resize(cells(count()));
  views_[window].Measure(audio, attack + ends_[window], &patch[cells(window)]);
}

void AttackWindows::MeasureBackground(const AudioHistory& audio, int64_t attack, Floats& patch) {
  patch.resize(cells(count()));
  for (int window = 0; window < count(); ++window) {
    views_[window].Measure(audio, attack - Sound::kLeadSamples / 2, &patch[cells(window)]);
  }
}

// The mean shape of the examples, at the level of the loudest.
Floats AttackWindows::Template(const Sound& sound) {
  Floats mean(cells(count()));
  Floats patch;
  float loudest = 0;
  for (const Floats& example : sound.examples) {
    const AudioHistory audio = PlaceExample(example);
    for (int window = 0; window < count(); ++window) Measure(audio, kExampleAttack, window, patch);
    const float total = std::accumulate(patch.begin(), patch.end(), 1e-20F);
    loudest = std::max(loudest, total);
    for (int cell = 0; cell < Size(mean); ++cell)
      mean[cell] += std::pow(patch[cell] / total, 0.25F);
  }
  for (float& power : mean) {
    power = loudest * Square(Square(power / static_cast<float>(sound.examples.size()))) + 1e-20F;
  }
  return mean;
}

}  // namespace mimikopi
