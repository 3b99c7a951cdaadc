#include "drums/templates/adaptation.hpp"

namespace mimikopi {
namespace {

// The templates adapt to this many of the newest onsets.
constexpr int kMostExcerpts = 256;
// Rounds of choosing excerpts and averaging them, unless the template settles sooner.
constexpr int kMostRounds = 6;
// Patterns are compared as means over blocks of this many frames and bands.
constexpr int kBlockFrames = 2;
constexpr int kBlockBands = 5;
constexpr int kBlocks = kPatternFrames / kBlockFrames * (2 * kBands / kBlockBands);
// A block's weight falls to zero this far below the seed's peak.
constexpr float kFilterRangeDb = 50;
// This share of the excerpts, the nearest, is averaged.
constexpr float kChosenShare = 0.1F;
// A seed stays as it is if the median of those is further away, in RMS dB.
constexpr float kFarthestDb = 9;
// Limits on how far below and above the seed a cell's target may lie.
constexpr float kMostFallDb = 15;
constexpr float kMostRiseDb = 8;
// A cell moves this share of the way from the seed to its target.
constexpr float kMovedShare = 0.8F;
using Blocks = std::array<float, kBlocks>;

struct Candidate {
  const float* level_db;
  Blocks blocks;
  float gain_db = 0;
  float distance_db = 0;
};

// At this coarser resolution, a drum that is tuned a little otherwise is still near.
Blocks Smooth(const float* level_db) {
  Blocks blocks{};
  for (int frame = 0; frame < kPatternFrames; ++frame) {
    float* row = &blocks[frame / kBlockFrames * (2 * kBands / kBlockBands)];
    for (int band = 0; band < 2 * kBands; ++band) {
      row[band / kBlockBands] += level_db[frame * kRow + band] / (kBlockFrames * kBlockBands);
    }
  }
  return blocks;
}

// The shift of up to a frame at which an excerpt correlates best with the seed.
const float* Refine(const Pattern& excerpt_db, const DrumTemplate& seed) {
  const float* best = nullptr;
  float best_sum = -HUGE_VALF;
  for (int shift = 0; shift <= Adaptation::kExcerptFrames - kPatternFrames; ++shift) {
    float sum = 0;
    // Of the rise over the first frames, which is what marks the onset.
    for (int band = 0; band < kBands; ++band) {
      const float* cell = &excerpt_db[shift * kRow + seed.first_band() + band];
      const float* wanted = &seed.level_db[seed.first_band() + band];
      const float misfit = cell[3 * kRow] - cell[0] - (wanted[3 * kRow] - wanted[0]);
      sum -= seed.weights[kBands + band] * Square(misfit);
    }
    if (sum <= best_sum) continue;
    best_sum = sum;
    best = &excerpt_db[shift * kRow];
  }
  return best != nullptr ? best : excerpt_db.data();
}

// The filter that keeps to the part of the spectrum where the piece is.
Blocks Filter(const DrumTemplate& seed) {
  Blocks filter = Smooth(seed.level_db.data());
  float total = 0;
  for (float& weight : filter) total += weight = std::max(1 + weight / kFilterRangeDb, 0.0F);
  for (float& weight : filter) weight /= total;
  return filter;
}

void Compare(Candidate& candidate, const Blocks& wanted, const Blocks& filter) {
  float mean = 0;
  float squares = 0;
  for (int block = 0; block < kBlocks; ++block) {
    const float difference = candidate.blocks[block] - wanted[block];
    mean += filter[block] * difference;
    squares += filter[block] * Square(difference);
  }
  candidate.gain_db = mean;
  candidate.distance_db = std::sqrt(std::max(squares - Square(mean), 0.01F));
}

}  // namespace

void Adaptation::Add(Pattern excerpt_db) {
  if (Size(excerpts_) == kMostExcerpts) excerpts_.pop_front();
  excerpts_.push_back(std::move(excerpt_db));
  ++heard_;
}

Pattern Adaptation::Adapt(const DrumTemplate& seed) const {
  std::vector<Candidate> candidates;
  for (const Pattern& excerpt_db : excerpts_) {
    const float* level_db = Refine(excerpt_db, seed);
    candidates.push_back({level_db, Smooth(level_db)});
  }
  const int chosen =
      std::min(std::max(Round(kChosenShare * Size(candidates)), 3), Size(candidates));
  const Blocks filter = Filter(seed);
  Pattern adapted = seed.level_db;
  for (int round = 0; round < kMostRounds && chosen > 0; ++round) {
    const Blocks wanted = Smooth(adapted.data());
    for (Candidate& candidate : candidates) Compare(candidate, wanted, filter);
    std::stable_sort(candidates.begin(), candidates.end(), [](const auto& left, const auto& right) {
      return left.distance_db < right.distance_db;
    });
    // A piece that is not in the recording would adapt to one that is.
    if (round == 0 && candidates[chosen / 2].distance_db > kFarthestDb) break;
    float change_db = 0;
    for (int cell = 0; cell < kPatternFrames * kRow; ++cell) {
      float sum = 0;
      float weights = 0;
      for (int rank = 0; rank < chosen; ++rank) {
        const Candidate& candidate = candidates[rank];
        sum += (candidate.level_db[cell] - candidate.gain_db) / candidate.distance_db;
        weights += 1 / candidate.distance_db;
      }
      // The paper's templates overfit by taking in whatever plays along. Tied to the seed, and
      // more tightly upwards since accompaniment only adds power, they cannot.
      const float move_db =
          std::clamp(sum / weights - seed.level_db[cell], -kMostFallDb, kMostRiseDb);
      const float level_db = seed.level_db[cell] + kMovedShare * move_db;
      change_db += std::abs(level_db - adapted[cell]) / (kPatternFrames * kRow);
      adapted[cell] = level_db;
    }
    if (change_db < 0.1F) break;
  }
  return adapted;
}

}  // namespace mimikopi
