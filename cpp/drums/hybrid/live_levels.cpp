#include "drums/hybrid/live_levels.hpp"

#include "kernels/require.hpp"

namespace mimikopi {
namespace {

// From the onset to the ends of the two windows, in samples.
constexpr int kBeforeSamples = 96, kAfterSamples = 384;
// The rest of a level is the network's guess, which also keeps the templates on its scale.
constexpr float kFittedShare = 0.8F, kGuessPull = 0.1F;
// Of the bands in which a family is mostly heard, those this near the loudest count.
constexpr float kRangeDb = 28;
constexpr float kFirstVariance = 9, kLeastVariance = 0.3F;
// An error of so many standard deviations counts half; a larger one is another sound.
constexpr float kKnee = 0.7F;
constexpr float kLargestChangeDb = 8, kLargestErrorDb = 10;
// A template is the mean of about so many hits.
constexpr float kRememberedHits = 25;
constexpr int kRounds = 8;

}  // namespace

LiveLevels::LiveLevels(const ViewShape& shape) : view_(shape) {
  Require(view_.bands.count() == kDrumBands, "an attack window must have 64 bands");
}

LiveLevels::Attack LiveLevels::Hear(const AudioHistory& audio, int64_t onset, int64_t end) {
  Bands before{};
  Bands after{};
  view_.Measure(audio, onset - kBeforeSamples, before.data());
  view_.Measure(audio, std::min(onset + kAfterSamples, end), after.data());
  Attack attack{};
  for (int band = 0; band < kDrumBands; ++band) {
    attack.level_db[band] = PowerDb(std::max(after[band] - before[band], 0.3F * after[band]));
    attack.clarity[band] = after[band] / (after[band] + 3 * before[band] + 1e-20F);
  }
  return attack;
}

float LiveLevels::Fit(const Template& known, const Attack& attack, const Stroke& stroke) {
  const auto [first, end] = kFamilyBands[kFamilyOf[stroke.piece]];
  const float* shape_db = known.shape_db.data();
  float level_db = stroke.level_db;
  const float least_db = *std::max_element(shape_db + first, shape_db + end) - kRangeDb;
  for (int round = 0; round < kRounds; ++round) {
    float pull = 0;
    float weights = 1e-12F;
    for (int band = first; band < end; ++band) {
      if (known.shape_db[band] < least_db) continue;
      const float error_db = attack.level_db[band] - known.shape_db[band] - level_db;
      const float weight = Square(attack.clarity[band] / known.variance[band]) /
                           (1 + Square(error_db / kKnee) / known.variance[band]);
      pull += weight * error_db;
      weights += weight;
    }
    level_db += pull / weights;
  }
  return level_db;
}

float LiveLevels::Measure(const AudioHistory& audio, int64_t end, const Stroke& stroke) {
  const Attack attack = Hear(audio, std::llround(stroke.time_s * kDrumRateHz), end);
  Template& known = templates_[stroke.piece];
  const float guess_db = stroke.level_db;
  if (++known.hits == 1) {
    for (int band = 0; band < kDrumBands; ++band)
      known.shape_db[band] = attack.level_db[band] - guess_db;
    known.variance.fill(kFirstVariance);
    return guess_db;
  }
  const float fitted_db = Fit(known, attack, stroke);
  known.hits = std::min(known.hits, kRememberedHits);
  for (int band = 0; band < kDrumBands; ++band) {
    const float error_db = attack.level_db[band] - known.shape_db[band] - fitted_db;
    const float change_db = std::clamp(error_db, -kLargestChangeDb, kLargestChangeDb);
    known.shape_db[band] +=
        (attack.clarity[band] * change_db + kGuessPull * (fitted_db - guess_db)) / known.hits;
    const float variance = std::min(Square(error_db), Square(kLargestErrorDb)) + kLeastVariance;
    known.variance[band] += (variance - known.variance[band]) / (known.hits + 2);
  }
  return guess_db + kFittedShare * (fitted_db - guess_db);
}

}  // namespace mimikopi
