#include "pitch/live_line.hpp"

#include "pitch/exact_pitch.hpp"

namespace mimikopi {
namespace {

constexpr float kOnsetOdds = 0.5F;
constexpr float kDoubtedOnsetOdds = 0.85F;
constexpr float kHasteLogit = 0.3F;
constexpr float kRivalShare = 0.15F;
constexpr float kSureOdds = 0.96F;
constexpr float kFadedOdds = 0.3F;
constexpr float kGlimpseFrames = 0.8F;
constexpr float kScoopFrames = 8;
constexpr float kSlipRate = 0.05F;
constexpr float kMostSlips = 0.1F;
constexpr float kLongestWaitInLookaheads = 2.5F;
constexpr float kLandedSemitones = 0.35F;
constexpr float kStillSemitones = 0.12F;

struct Guess {
  NoteStart start{0, 0};
  float odds = 0;
  float rivals_odds = 0;
};

Guess BestGuess(const PitchFrame& frame, const KeyOdds& odds, double earliest_frame) {
  Guess best;
  float total = 0;
  for (int row = 0; row < kKeys; ++row) {
    if (!frame.Allows(kLowestKey + row)) continue;
    const Onset onset = odds.Recent(row, earliest_frame);
    total += onset.odds;
    if (onset.odds > best.odds) best = {{row, onset.frame}, onset.odds};
  }
  best.rivals_odds = total - best.odds;
  return best;
}

int LikeliestNear(const KeyOdds& odds, int row) {
  int best = row;
  for (int near = std::max(row - 2, 0); near <= std::min(row + 2, kKeys - 1); ++near) {
    if (odds.sustain(odds.newest(), near) > odds.sustain(odds.newest(), best)) best = near;
  }
  return best;
}

}  // namespace

std::optional<NoteStart> LiveLine::Step(const PitchFrame& frame, const KeyOdds& odds,
                                        NoteStart last) {
  CheckFirstGuess(frame, odds);
  const Guess guess = BestGuess(frame, odds, last.frame + kShortestLineFrames);
  const auto patience = static_cast<float>(frame.options.lookahead_s / kPitchHopS);
  NoteStart start = guess.start;
  if (!unsettled_) {
    // Just after a note has begun, its own scoop looks like another onset.
    const int reach = start.frame < last.frame + kScoopFrames ? 1 : 0;
    const bool doubted = last.row >= 0 && std::abs(start.row - last.row) <= reach;
    const Caution caution{frame.options.Threshold(doubted ? kDoubtedOnsetOdds : kOnsetOdds),
                          kHasteLogit, patience};
    const float pooled = std::min(guess.odds + kRivalShare * guess.rivals_odds, 1.0F);
    if (!caution.Accepts({start.frame, pooled}, frame.index)) return std::nullopt;
    // Half a frame can show that a note has begun, but seldom which.
    const bool glimpse = static_cast<double>(frame.index + 1) - start.frame < kGlimpseFrames;
    if (glimpse && patience > 1 && guess.odds < kSureOdds) return std::nullopt;
    first_guess_ = start;
  } else if (guess.odds > kFadedOdds) {
    start.frame = std::min(start.frame, unsettled_->frame + 1);
  } else {
    start = {LikeliestNear(odds, unsettled_->row), unsettled_->frame};
  }
  unsettled_.reset();
  if (static_cast<double>(frame.index + 1) - start.frame >= kLongestWaitInLookaheads * patience) {
    const bool gone =
        guess.odds < kFadedOdds && odds.SustainAround(odds.newest(), start.row) < kFadedOdds;
    return gone ? std::nullopt : std::optional(start);
  }
  if (!player_scoops() || guess.odds >= kSureOdds || HasLanded(frame, kLowestKey + start.row))
    return start;
  unsettled_ = start;
  return std::nullopt;
}

bool LiveLine::player_scoops() const { return slips_ > kMostSlips; }

void LiveLine::CheckFirstGuess(const PitchFrame& frame, const KeyOdds& odds) {
  if (!first_guess_ || static_cast<double>(frame.index) <= first_guess_->frame + kScoopFrames)
    return;
  const bool slipped = LikeliestNear(odds, first_guess_->row) != first_guess_->row;
  slips_ += ((slipped ? 1.0F : 0.0F) - slips_) * kSlipRate;
  first_guess_.reset();
}

bool LiveLine::HasLanded(const PitchFrame& frame, int key) {
  constexpr int kLowestShortKey = 48;
  constexpr float kReachSemitones = 1.5F;
  Spectrum& spectrum = spectra_[key < kLowestShortKey ? 1 : 0];
  const float wanted =
      static_cast<float>(key) + static_cast<float>(frame.tuning_bands) / kBandsPerKey;
  spectrum.Analyse(frame.audio, frame.end());
  const auto now = MeasurePitch(spectrum, wanted, kReachSemitones);
  if (!now || std::abs(now->key - wanted) > kLandedSemitones) return false;
  spectrum.Analyse(frame.audio, frame.end() - kPitchHop / 2);
  const auto before = MeasurePitch(spectrum, wanted, kReachSemitones);
  return before && std::abs(now->key - before->key) < kStillSemitones;
}

}  // namespace mimikopi
