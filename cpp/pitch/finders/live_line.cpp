#include "pitch/finders/live_line.hpp"

#include "pitch/common/exact_pitch.hpp"

namespace mimikopi {
namespace {

// A singer is one who has had this share of the recent frames.
constexpr float kLeastSinging = 0.2F;
// A key this likely is sent without waiting for the pitch to land.
constexpr float kSureProbability = 0.96F;
// Below this, the onset or the sustain of a note that is held back counts as gone.
constexpr float kFadedProbability = 0.22F;
// How long a scoop into a note may last; the first guess at the key is checked after it.
constexpr float kScoopFrames = 8;
// The weight of each note in the running share of wrong first guesses.
constexpr float kSlipRate = 0.05F;
// A note is held back until it is at most this many look-aheads old.
constexpr float kLongestWaitInLookaheads = 2.5F;
// A pitch has landed if it is this near its key, and moved under kStillSemitones in half a frame.
constexpr float kLandedSemitones = 0.44F;
constexpr float kStillSemitones = 0.16F;
// The keys below the guitar's.
constexpr int kLowRows = 20;

struct Guess {
  NoteStart start{0, 0};
  float probability = 0;
};

Guess BestGuess(const PitchFrame& frame, const KeyActivations& activations, double earliest_frame) {
  Guess best;
  for (int row = 0; row < kKeys; ++row) {
    if (!frame.Allows(kLowestKey + row)) continue;
    const Onset onset = activations.Recent(row, earliest_frame);
    if (onset.probability > best.probability) best = {{row, onset.frame}, onset.probability};
  }
  return best;
}

int LikeliestNear(const KeyActivations& activations, int row) {
  int best = row;
  for (int near = std::max(row - 2, 0); near <= std::min(row + 2, kKeys - 1); ++near) {
    if (activations.sustain(activations.newest(), near) >
        activations.sustain(activations.newest(), best))
      best = near;
  }
  return best;
}

}  // namespace

LiveLine::Rules::Rules(const Thresholds& given)
    : onset(given.Share("onset")),
      sung_onset(given.Share("sung_onset")),
      sung_doubted_onset(given.Share("sung_doubted_onset")),
      early_penalty(given.Weight("early_penalty")),
      glimpse_frames(given.Frames("glimpse_frames")),
      low_glimpse_frames(given.Frames("low_glimpse_frames")),
      sung_glimpse_frames(given.Frames("sung_glimpse_frames")),
      most_slips(given.Share("most_slips")) {}

std::optional<NoteStart> LiveLine::Step(const PitchFrame& frame, const KeyActivations& activations,
                                        NoteStart last) {
  CheckFirstGuess(frame, activations);
  const Guess guess = BestGuess(frame, activations, last.frame + kShortestLineFrames);
  const auto patience = static_cast<float>(frame.options.lookahead_s / kPitchHopS);
  NoteStart start = guess.start;
  if (!unsettled_) {
    // Just after a note has begun, its own scoop looks like another onset.
    const int reach = start.frame < last.frame + kScoopFrames ? 1 : 0;
    const bool doubted = last.row >= 0 && std::abs(start.row - last.row) <= reach;
    const bool sung = activations.singing() > kLeastSinging;
    const float sung_needs = doubted ? rules_.sung_doubted_onset : rules_.sung_onset;
    const LiveThreshold threshold{frame.options.Threshold(sung ? sung_needs : rules_.onset),
                                  rules_.early_penalty, patience};
    if (!threshold.Accepts({start.frame, guess.probability}, frame.index)) return std::nullopt;
    // Half a frame can show that a note has begun, but seldom which.
    const float played_frames =
        start.row < kLowRows ? rules_.low_glimpse_frames : rules_.glimpse_frames;
    const bool glimpse = static_cast<double>(frame.index + 1) - start.frame <
                         (sung ? rules_.sung_glimpse_frames : played_frames);
    if (glimpse && patience > 1 && guess.probability < kSureProbability) return std::nullopt;
    first_guess_ = start;
  } else if (guess.probability > kFadedProbability) {
    start.frame = std::min(start.frame, unsettled_->frame + 1);
  } else {
    start = {LikeliestNear(activations, unsettled_->row), unsettled_->frame};
  }
  unsettled_.reset();
  if (static_cast<double>(frame.index + 1) - start.frame >= kLongestWaitInLookaheads * patience) {
    const bool gone =
        guess.probability < kFadedProbability &&
        activations.SustainAround(activations.newest(), start.row) < kFadedProbability;
    return gone ? std::nullopt : std::optional(start);
  }
  if (!player_scoops() || guess.probability >= kSureProbability ||
      HasLanded(frame, kLowestKey + start.row))
    return start;
  unsettled_ = start;
  return std::nullopt;
}

bool LiveLine::player_scoops() const { return slips_ > rules_.most_slips; }

void LiveLine::CheckFirstGuess(const PitchFrame& frame, const KeyActivations& activations) {
  if (!first_guess_ || static_cast<double>(frame.index) <= first_guess_->frame + kScoopFrames)
    return;
  const bool slipped = LikeliestNear(activations, first_guess_->row) != first_guess_->row;
  slips_ += ((slipped ? 1.0F : 0.0F) - slips_) * kSlipRate;
  first_guess_.reset();
}

bool LiveLine::HasLanded(const PitchFrame& frame, int key) {
  // Keys from this one up are measured through the shorter window.
  constexpr int kLowestShortKey = 48;
  // How far from the key the pitch is sought.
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
