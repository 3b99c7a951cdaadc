#include "drums/drummers_habits.hpp"

#include <functional>

namespace mimikopi {
namespace {

constexpr int kKicks = kFamilyOf[kKick];
constexpr int kSnares = kFamilyOf[kSnare];
constexpr int kToms = kFamilyOf[kTomLow];
constexpr int kHihats = kFamilyOf[kHihatClosed];
constexpr int kCymbals = kFamilyOf[kRide];

constexpr float kSameDrumBands = 1.5F;
constexpr float kUnaccompaniedShare = 0.08F;
constexpr float kSureCymbalOdds = 0.7F;
constexpr float kDrummerOdds = 0.65F;
constexpr float kSureStrayOdds = 0.8F;

void Scale(Candidate& candidate, int family, float factor) {
  for (int piece = kFirstOfFamily[family]; piece < kFirstOfFamily[family + 1]; ++piece) {
    candidate.odds[piece] *= factor;
  }
}

// Whatever had odds of `needed` is afterwards just enough for a hit.
void Demand(Candidates& candidates, int family, float needed) {
  for (Candidate& candidate : candidates) {
    const float odds = candidate.FamilyOdds(family);
    const float lowered = Sigmoid(Logit(std::min(odds, 1.0F)) - Logit(needed) + Logit(kHitOdds));
    Scale(candidate, family, lowered / (odds + 1e-6F));
  }
}

// The band around which a drum's body sounds.
float PitchBand(const Candidate& candidate) {
  constexpr int kDrumheadBands = 20;
  float sum = 0;
  float weights = 1e-36F;
  for (int band = 0; band < kDrumheadBands; ++band) {
    const int cell = kDrumBands + band;
    const float added = DbPower(candidate.level_db[cell]) - candidate.background[cell];
    const float weight = Square(std::max(added, 0.0F));
    sum += weight * static_cast<float>(band);
    weights += weight;
  }
  return sum / weights;
}

float LowDrumOdds(const Candidate& candidate) {
  return candidate.FamilyOdds(kKicks) + candidate.FamilyOdds(kToms);
}

std::vector<Candidate*> HitsOfLowestDrum(Candidates& candidates) {
  std::vector<float> bands;
  for (const Candidate& candidate : candidates) {
    if (LowDrumOdds(candidate) > 0.5F) bands.push_back(PitchBand(candidate));
  }
  std::vector<Candidate*> hits;
  if (bands.empty()) return hits;
  const float lowest = Quantile(bands.begin(), bands.end(), 0.25F);
  int other_kicks = 0;
  for (Candidate& candidate : candidates) {
    if (std::abs(PitchBand(candidate) - lowest) >= kSameDrumBands) {
      other_kicks += candidate.FamilyOdds(kKicks) > 0.7F ? 1 : 0;
    } else if (LowDrumOdds(candidate) > 0.2F) {
      hits.push_back(&candidate);
    }
  }
  if (2 * other_kicks > Size(hits)) hits.clear();
  return hits;
}

// A small, open kick sounds like a tom. But it is the lowest drum, and plays along with the
// cymbals.
void FindTheKick(Candidates& candidates) {
  constexpr int kFewestHits = 5;
  const std::vector<Candidate*> hits = HitsOfLowestDrum(candidates);
  if (Size(hits) < kFewestHits) return;
  float with_cymbals = 0;
  float kicks = 0;
  std::vector<float> tom_odds;
  for (const Candidate* hit : hits) {
    with_cymbals += std::min(hit->FamilyOdds(kHihats) + hit->FamilyOdds(kCymbals), 1.0F);
    kicks += hit->FamilyOdds(kKicks);
    tom_odds.push_back(hit->FamilyOdds(kToms));
  }
  const auto count = static_cast<float>(hits.size());
  if (with_cymbals < 0.3F * count && kicks < 0.15F * count) return;
  // A tom that is struck along with the kick stands out from this.
  const float usual = Quantile(tom_odds.begin(), tom_odds.end(), 0.5F);
  for (Candidate* hit : hits) {
    const float tom = hit->FamilyOdds(kToms);
    if (tom > hit->odds[kKick]) {
      hit->time_s[kKicks] = hit->time_s[kToms];
      hit->family_db[kKicks] = hit->family_db[kToms];
    }
    hit->odds[kKick] = std::min(hit->odds[kKick] + std::min(tom, 2 * usual), 1.0F);
    Scale(*hit, kToms, std::max(tom - 1.5F * usual, 0.0F) / (tom + 1e-6F));
  }
}

// A cymbal that never sounds without a drum may be no more than that drum's bright attack.
void DoubtShadows(Candidates& candidates, int family) {
  constexpr float kFewestHits = 8;
  float hits = 0;
  float unaccompanied = 0;
  for (const Candidate& candidate : candidates) {
    if (candidate.FamilyOdds(family) < kHitOdds) continue;
    const float drum = std::max(
        {candidate.FamilyOdds(kKicks), candidate.FamilyOdds(kSnares), candidate.FamilyOdds(kToms)});
    hits += 1;
    unaccompanied += drum < 0.3F ? 1 : 0;
  }
  if (hits >= kFewestHits && unaccompanied < kUnaccompaniedShare * hits) {
    Demand(candidates, family, kSureCymbalOdds);
  }
}

// Where a drummer plays, some hits are beyond doubt. Without those, the rest are picks and breaths.
void DoubtStrays(Candidates& candidates) {
  std::vector<float> best(candidates.size());
  for (int index = 0; index < Size(candidates); ++index) {
    for (int family = 0; family < kFamilies; ++family) {
      best[index] = std::max(best[index], candidates[index].FamilyOdds(family));
    }
  }
  const int count = std::clamp(Size(best) / 4, 1, 10);
  std::partial_sort(best.begin(), best.begin() + count, best.end(), std::greater<>());
  const float sum = std::accumulate(best.begin(), best.begin() + count, 0.0F);
  if (sum >= kDrummerOdds * static_cast<float>(count)) return;
  for (int family = 0; family < kFamilies; ++family) Demand(candidates, family, kSureStrayOdds);
}

}  // namespace

void ApplyDrummersHabits(Candidates& candidates) {
  if (candidates.empty()) return;
  FindTheKick(candidates);
  DoubtShadows(candidates, kHihats);
  DoubtShadows(candidates, kCymbals);
  DoubtStrays(candidates);
}

}  // namespace mimikopi
