#include "drums/looks.hpp"

#include <numeric>

namespace mimikopi {

Looks::Looks(const std::vector<Look>& looks) {
  for (const Look& look : looks) {
    ends_.push_back(look.end);
    views_.emplace_back(look.view);
  }
}

void Looks::Measure(const AudioHistory& audio, int64_t attack, int look, Floats& patch) {
  patch.resize(cells(count()));
  views_[look].Measure(audio, attack + ends_[look], &patch[cells(look)]);
}

void Looks::MeasureBackground(const AudioHistory& audio, int64_t attack, Floats& patch) {
  patch.resize(cells(count()));
  for (int look = 0; look < count(); ++look) {
    views_[look].Measure(audio, attack - Sound::kLeadSamples / 2, &patch[cells(look)]);
  }
}

// The mean shape of the examples, at the level of the loudest.
Floats Looks::Template(const Sound& sound) {
  Floats mean(cells(count()));
  Floats patch;
  float loudest = 0;
  for (const Floats& example : sound.examples) {
    const AudioHistory audio = PlaceExample(example);
    for (int look = 0; look < count(); ++look) Measure(audio, kExampleAttack, look, patch);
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
