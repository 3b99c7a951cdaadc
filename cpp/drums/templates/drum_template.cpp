#include "drums/templates/drum_template.hpp"

#include <numeric>

namespace mimikopi {
namespace {

// In each frame, this many bands of the highest weight set the template's gain.
constexpr int kTellingBands = 10;
// A pattern's floor, below its loudest cell.
constexpr float kRangeDb = 80;
// A cell's weight falls to zero this far below the loudest.
constexpr float kWeightedRangeDb = 40;
// A cell differs if the pattern lies this far below the template,
constexpr float kMostShortfallDb = 10;
// or for a cymbal this far above it.
constexpr float kMostCymbalExcessDb = 25;
// A pattern contains the template if less than this share of the weight is in cells that differ.
constexpr float kMostDifferingShare = 0.3F;

bool SoundsLikeCymbal(const DrumTemplate& sound) {
  if (sound.piece != kUnknownPiece) return sound.piece >= kHihatClosed;
  const float* by_hz = &sound.level_db[2 * kRow + kBands];
  return *std::max_element(by_hz + 25, by_hz + kBands) > *std::max_element(by_hz, by_hz + 25) - 6;
}

void WeighOne(DrumTemplate& sound, const std::vector<DrumTemplate>& kit) {
  sound.weights.assign(kPatternFrames * kBands, 0);
  sound.telling_bands.resize(kPatternFrames);
  for (int frame = 0; frame < kPatternFrames; ++frame) {
    float* weights = &sound.weights[frame * kBands];
    for (int band = 0; band < kBands; ++band) {
      const int cell = frame * kRow + sound.first_band() + band;
      float rivals_db = -kRangeDb;
      for (const DrumTemplate& other : kit) {
        const bool rival = &other != &sound && other.is_cymbal == sound.is_cymbal;
        if (rival) rivals_db = std::max(rivals_db, other.level_db[cell]);
      }
      const float strong = std::max(1 + sound.level_db[cell] / kWeightedRangeDb, 0.0F);
      const float own = 0.5F + Sigmoid((sound.level_db[cell] - rivals_db) / 6);
      const float early = std::exp(-static_cast<float>(frame) / 8);
      // Drums reach far up into the cymbals' distribution.
      const float filter = sound.is_cymbal ? std::min(static_cast<float>(band) / 35, 1.0F) : 1;
      weights[band] = strong * strong * own * early * filter;
    }
    auto& bands = sound.telling_bands[frame];
    std::iota(bands.begin(), bands.end(), 0);
    std::stable_sort(bands.begin(), bands.end(),
                     [weights](int left, int right) { return weights[left] > weights[right]; });
  }
}

// A peak may lie just over the edge of its band.
float Nearby(const float* row_db, int band) {
  return std::max(
      {row_db[std::max(band - 1, 0)], row_db[band], row_db[std::min(band + 1, kBands - 1)]});
}

}  // namespace

Pattern MeanPattern(const std::vector<Pattern>& patterns) {
  Pattern mean(patterns.at(0).size());
  for (const Pattern& pattern : patterns) {
    const float top_db = *std::max_element(pattern.begin(), pattern.end());
    for (int cell = 0; cell < Size(mean); ++cell) {
      mean[cell] +=
          std::max(pattern[cell] - top_db, -kRangeDb) / static_cast<float>(patterns.size());
    }
  }
  return mean;
}

Floats UnmixedPower(const Pattern& level_db) {
  const float top_db = *std::max_element(level_db.begin(), level_db.end());
  Floats power(kUnmixedCells);
  for (int cell = 0; cell < kUnmixedCells; ++cell) {
    const int frame = cell / kRow * kUnmixedStride + 1;
    power[cell] = DbPower(level_db[frame * kRow + cell % kRow] - top_db);
  }
  return power;
}

void Weigh(std::vector<DrumTemplate>& kit) {
  for (DrumTemplate& sound : kit) {
    const float top_db = *std::max_element(sound.level_db.begin(), sound.level_db.end());
    for (float& level_db : sound.level_db) level_db -= top_db;
    sound.is_cymbal = SoundsLikeCymbal(sound);
    sound.power = UnmixedPower(sound.level_db);
  }
  for (DrumTemplate& sound : kit) WeighOne(sound, kit);
}

std::optional<float> Contains(const float* pattern_db, const DrumTemplate& sound,
                              float faintest_db) {
  // Other sounds only add power, so the least excess over the template is this sound's own level.
  float gain_db = 0;
  float certainty = 1e-9F;
  int faint_frames = 0;
  for (int frame = 0; frame < kPatternFrames; ++frame) {
    const int row = frame * kRow + sound.first_band();
    float least_db = HUGE_VALF;
    float weight = 0;
    for (int rank = 0; rank < kTellingBands; ++rank) {
      const int band = sound.telling_bands[frame][rank];
      const float excess_db = Nearby(pattern_db + row, band) - sound.level_db[row + band];
      if (excess_db >= least_db) continue;
      least_db = excess_db;
      weight = sound.weights[frame * kBands + band];
    }
    faint_frames += weight > 0 && least_db <= faintest_db ? 1 : 0;
    gain_db += least_db * weight;
    certainty += weight;
  }
  if (faint_frames * 5 >= kPatternFrames) return std::nullopt;
  gain_db /= certainty;

  float distance = 0;
  float total = 1e-9F;
  for (int frame = 0; frame < kPatternFrames; ++frame) {
    const int row = frame * kRow + sound.first_band();
    for (int band = 0; band < kBands; ++band) {
      const float excess_db = Nearby(pattern_db + row, band) - sound.level_db[row + band] - gain_db;
      // Any noise contains a cymbal, so for those too much counts against it as too little does.
      const bool differs =
          excess_db < -kMostShortfallDb || (sound.is_cymbal && excess_db > kMostCymbalExcessDb);
      distance += differs ? sound.weights[frame * kBands + band] : 0;
      total += sound.weights[frame * kBands + band];
    }
  }
  return distance < kMostDifferingShare * total ? std::optional(gain_db) : std::nullopt;
}

bool Sustains(const float* frame_db, const DrumTemplate& sound, float gain_db) {
  const float* sustain_db = &sound.level_db[kPatternFrames * kRow + sound.first_band()];
  int missing = 0;
  for (int rank = 0; rank < 2 * kTellingBands; ++rank) {
    const int band = sound.telling_bands.back()[rank];
    missing += Nearby(frame_db + sound.first_band(), band) < sustain_db[band] + gain_db - 8 ? 1 : 0;
  }
  return missing < kTellingBands;
}

}  // namespace mimikopi
