// One sound's template, and Goto and Muraoka's test of whether a pattern contains it.
#pragma once

#include <optional>

#include "drums/templates/distributions.hpp"

namespace mimikopi {

struct DrumTemplate {
  int piece;
  Pattern level_db;  // its loudest cell is at 0 dB; the last row is its sustain
  bool is_cymbal = false;
  Floats weights;                // [frame][kBands], over its own distribution
  Floats power;                  // of every kUnmixedStride-th frame, for the unmixer
  std::vector<Floats> variants;  // the same of single examples
  // The bands of each frame, by falling weight.
  std::vector<std::array<int, kBands>> telling_bands;

  [[nodiscard]] int first_band() const { return is_cymbal ? kBands : 0; }
};

// The unmixer sees one frame in this many.
constexpr int kUnmixedStride = 3;
constexpr int kUnmixedCells = kPatternFrames / kUnmixedStride * kRow;

// The mean of patterns, each brought to the same loudness first.
Pattern MeanPattern(const std::vector<Pattern>& patterns);

// Relative to its loudest cell.
Floats UnmixedPower(const Pattern& level_db);

// Derives every template's weights: a cell counts where the sound is strong, where the kit's
// other sounds are not, and the more the earlier it is. The paper set them by trial and error.
void Weigh(std::vector<DrumTemplate>& kit);

// How much louder than the template the pattern holds it, if it does.
std::optional<float> Contains(const float* pattern_db, const DrumTemplate& sound,
                              float faintest_db);

// Whether one frame still holds the sustain of a cymbal that is now `gain_db` loud.
bool Sustains(const float* frame_db, const DrumTemplate& sound, float gain_db);

}  // namespace mimikopi
