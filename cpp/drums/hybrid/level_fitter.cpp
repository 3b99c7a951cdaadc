#include "drums/hybrid/level_fitter.hpp"

namespace mimikopi {
namespace {

// A family takes part in the fit from this probability on.
constexpr float kLeastProbability = 0.35F;
// Larger errors pull no harder, since they are other sounds.
constexpr float kOutlierDb = 3;
// A template from fewer hits is not trusted.
constexpr int kFewestHits = 4;
constexpr int kRounds = 8;

}  // namespace

LevelFitter::Gains LevelFitter::Struck(const Candidate& candidate) {
  Gains gains{};
  for (int family = 0; family < kFamilies; ++family) {
    if (candidate.FamilyProbability(family) > kLeastProbability)
      gains[candidate.LikeliestPiece(family)] = 0.5F;
  }
  return gains;
}

LevelFitter::Misfit LevelFitter::Compare(const Candidate& candidate, const Gains& gains) const {
  Misfit misfit{{}, candidate.background};
  for (int piece = 0; piece < kPieces; ++piece) {
    if (gains[piece] == 0) continue;
    for (int cell = 0; cell < kCells; ++cell)
      misfit.share[cell] += gains[piece] * templates_[piece][cell];
  }
  BestKernels().decibels(misfit.share.data(), kCells, misfit.pull.data());
  for (int cell = 0; cell < kCells; ++cell) {
    const float error_db = candidate.level_db[cell] - misfit.pull[cell];
    misfit.share[cell] = 1 / misfit.share[cell];
    misfit.pull[cell] = std::min(std::max(error_db, -kOutlierDb), kOutlierDb) * misfit.share[cell];
  }
  return misfit;
}

void LevelFitter::Improve(const Candidate& candidate, Gains& gains) const {
  const Misfit misfit = Compare(candidate, gains);
  for (int piece = 0; piece < kPieces; ++piece) {
    if (gains[piece] == 0) continue;
    const float* power = templates_[piece].data();
    gains[piece] *= DbPower(1.5F * Dot(power, misfit.pull.data(), kCells) /
                            (Dot(power, misfit.share.data(), kCells) + 1e-30F));
  }
}

// Each template starts as the mean of its piece's hits, and mostly of those that sound alone.
void LevelFitter::Start(const Candidates& candidates, const std::vector<Gains>& gains) {
  for (int piece = 0; piece < kPieces; ++piece) {
    Cells sum_db{};
    float weights = 1e-9F;
    hits_[piece] = 0;
    for (int index = 0; index < Size(candidates); ++index) {
      if (gains[index][piece] == 0) continue;
      const auto together = kPieces - std::count(gains[index].begin(), gains[index].end(), 0.0F);
      const float weight = 1 / static_cast<float>(together * together * together);
      for (int cell = 0; cell < kCells; ++cell)
        sum_db[cell] += weight * candidates[index].level_db[cell];
      weights += weight;
      hits_[piece] += 1;
    }
    for (int cell = 0; cell < kCells; ++cell)
      templates_[piece][cell] = DbPower(sum_db[cell] / weights);
  }
}

void LevelFitter::Learn(const Candidates& candidates) {
  std::vector<Gains> gains(candidates.size());
  std::transform(candidates.begin(), candidates.end(), gains.begin(), Struck);
  Start(candidates, gains);
  for (int round = 0; round < kRounds; ++round) {
    std::array<Misfit, kPieces> sums{};
    for (int index = 0; index < Size(candidates); ++index) {
      if (gains[index] == Gains{}) continue;
      Improve(candidates[index], gains[index]);
      const Misfit misfit = Compare(candidates[index], gains[index]);
      for (int piece = 0; piece < kPieces; ++piece) {
        const float gain = gains[index][piece];
        for (int cell = 0; cell < kCells && gain != 0; ++cell) {
          sums[piece].pull[cell] += gain * misfit.pull[cell];
          sums[piece].share[cell] += gain * misfit.share[cell];
        }
      }
    }
    for (int piece = 0; piece < kPieces; ++piece) {
      for (int cell = 0; cell < kCells && hits_[piece] != 0; ++cell) {
        templates_[piece][cell] *=
            DbPower(1.5F * sums[piece].pull[cell] / (sums[piece].share[cell] + 1e-30F));
      }
    }
  }
  offsets_db_.fill(0);
  for (int index = 0; index < Size(candidates); ++index) {
    for (int piece = 0; piece < kPieces; ++piece) {
      if (gains[index][piece] == 0) continue;
      const float guess_db = candidates[index].family_db[kFamilyOf[piece]];
      offsets_db_[piece] += (guess_db - PowerDb(gains[index][piece])) / hits_[piece];
    }
  }
}

void LevelFitter::Measure(Candidate& candidate) const {
  Gains gains = Struck(candidate);
  if (gains == Gains{}) return;
  for (int piece = 0; piece < kPieces; ++piece) gains[piece] *= hits_[piece] > 0 ? 1 : 0;
  for (int round = 0; round < kRounds; ++round) Improve(candidate, gains);
  for (int piece = 0; piece < kPieces; ++piece) {
    if (gains[piece] == 0 || hits_[piece] < kFewestHits) continue;
    float& level_db = candidate.family_db[kFamilyOf[piece]];
    level_db += fitted_share_ * (PowerDb(gains[piece]) + offsets_db_[piece] - level_db);
  }
}

}  // namespace mimikopi
