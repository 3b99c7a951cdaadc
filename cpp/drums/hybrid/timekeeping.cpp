#include "drums/hybrid/timekeeping.hpp"

namespace mimikopi {
namespace {

// The probabilities from which a drum counts as struck, and a cymbal as faintly heard.
constexpr float kDrumProbability = 0.4F;
constexpr float kFaintProbability = 0.08F;
// A cymbal keeps time if it is heard alone this often for each drum, and this often at least.
constexpr float kKeepingShare = 0.4F;
constexpr int kFewestStrokes = 8;
// It must also be this many times likelier than the other, or the wrong one might be raised.
constexpr float kRivalWeight = 1.5F;
// Its median stroke is then raised towards this.
constexpr float kUsualProbability = 0.45F;

void Shift(Candidates& candidates, int family, float logit) {
  for (Candidate& candidate : candidates) {
    const float before = std::min(candidate.FamilyProbability(family), 1.0F);
    const float factor = Sigmoid(Logit(before) + logit) / (before + 1e-4F);
    for (int piece = kFirstOfFamily[family]; piece < kFirstOfFamily[family + 1]; ++piece) {
      candidate.probability[piece] *= factor;
    }
  }
}

float ShiftFor(const Candidates& candidates, int family, int rival) {
  std::vector<float> alone;
  float drums = 0;
  float lead = 0;  // over the rival, between the drums
  for (const Candidate& candidate : candidates) {
    const float own = candidate.FamilyProbability(family);
    const float drum = std::max({candidate.FamilyProbability(kFamilyOf[kKick]),
                                 candidate.FamilyProbability(kFamilyOf[kSnare]),
                                 candidate.FamilyProbability(kFamilyOf[kTomLow])});
    if (drum > kDrumProbability) {
      drums += 1;
      continue;
    }
    lead += own - kRivalWeight * candidate.FamilyProbability(rival);
    if (own > std::max(kFaintProbability, candidate.FamilyProbability(rival))) alone.push_back(own);
  }
  const auto count = static_cast<float>(alone.size());
  if (std::min(drums, count) < kFewestStrokes || count < kKeepingShare * drums || lead < 0)
    return 0;
  const float median = Quantile(alone.begin(), alone.end(), 0.5F);
  return Logit(kUsualProbability) - Logit(median);
}

}  // namespace

void WeighTimekeeping(Candidates& candidates, float most_raised_logit) {
  const int hihat = kFamilyOf[kHihatClosed];
  const int cymbals = kFamilyOf[kRide];
  const float hihat_logit = std::min(ShiftFor(candidates, hihat, cymbals), most_raised_logit);
  const float cymbals_logit = std::min(ShiftFor(candidates, cymbals, hihat), most_raised_logit);
  if (hihat_logit > 0) Shift(candidates, hihat, hihat_logit);
  if (cymbals_logit > 0) Shift(candidates, cymbals, cymbals_logit);
}

}  // namespace mimikopi
