// Any number of notes at once: each key begins and ends by its own probability.
#include <array>

#include "pitch/finders/key_activations.hpp"
#include "pitch/finders/network_finders.hpp"

namespace mimikopi {
namespace {

// A note ends once its sustain has stayed below this for kReleaseFrames.
constexpr float kFarSoundingProbability = 0.25F;
constexpr float kLiveSoundingProbability = 0.4F;
// Or for this long, live, if its harmonics have not fallen by kReleaseDb meanwhile.
constexpr int kLongestDipFrames = 7;
constexpr float kReleaseDb = 2;
// Live onset thresholds: for a key that is already sounding, and for a silent one.
constexpr float kLiveRepeatProbability = 0.7F;
constexpr float kLiveOnsetProbability = 0.55F;
// Added to those for the newest onset; it falls to zero at the age of the look-ahead.
constexpr float kEarlyPenaltyLogit = 3.6F;
// The sustain after a far onset is averaged over this many frames.
constexpr int kHeldFrames = 4;
// A far onset's score is a weighted sum. This weighs the logit of the network's onset peak,
constexpr float kOnsetWeight = 1.4F;
// this the mean sustain after it,
constexpr float kHeldLogit = 3;
// this, against it, the least sustain across it,
constexpr float kRepeatLogit = 1.5F;
// and these the harmonics' rise, and their level against the recent peak.
constexpr float kLogitPerRiseDb = 0.11F;
constexpr float kLogitPerLevelDb = 0.015F;
// The score that a far onset needs at the middle sensitivity.
constexpr float kFarLogit = 2.6F;
// How strongly other keys' onsets draw an unsure onset's time towards their own.
constexpr float kChordPull = 5.5F;

class ChordFinder final : public NoteFinder {
 public:
  ChordFinder(Line line, int far_frames, bool splits) : activations_(line, far_frames) {
    if (splits) melody_.emplace(Line::kTune, far_frames);
  }

  void Step(const PitchFrame& frame, std::vector<NoteChange>& changes) override {
    activations_.Hear(frame);
    if (melody_) melody_->Hear(frame);
    const int64_t now = activations_.newest() - (activations_.is_live() ? 0 : kForesight);
    const float least_sustain =
        activations_.is_live() ? kLiveSoundingProbability : kFarSoundingProbability;
    for (int row = 0; row < kKeys; ++row) {
      Key& key = keys_[row];
      const auto onset = activations_.is_live() ? LiveOnset(frame, row) : FarOnset(frame, now, row);
      if (onset) {
        key = {true, onset->frame, now, 0, key.peaks};
        changes.push_back(
            {true, kLowestKey + row, onset->frame * kPitchHopS, MelodyProbability(now, row)});
      } else if (key.sounding && now > key.decided) {
        key.quiet_frames =
            activations_.sustain(now, row) < least_sustain ? key.quiet_frames + 1 : 0;
        if (key.quiet_frames < kReleaseFrames || IsOnlyMasked(frame, row)) continue;
        key.sounding = false;
        changes.push_back({false, kLowestKey + row, (now + 1 - key.quiet_frames) * kPitchHopS});
      }
    }
  }

  [[nodiscard]] int delay_frames() const override {
    return activations_.is_live() ? kAges : activations_.delay_frames() + 2 * kForesight;
  }

 private:
  // Frames of far output that are awaited after a frame before it is decoded.
  static constexpr int kForesight = 6;
  static constexpr int kReleaseFrames = 2;
  // Two onsets of one key lie at least this far apart.
  static constexpr double kShortestRepeatFrames = 3;

  struct Key {
    bool sounding = false;
    double onset_frame = -100;
    int64_t decided = 0;
    int quiet_frames = 0;
    PeakPicker peaks;
  };

  // Live, another note's attack makes the sustain dip, though the key's harmonics hold their level.
  [[nodiscard]] bool IsOnlyMasked(const PitchFrame& frame, int row) const {
    const int quiet_frames = keys_[row].quiet_frames;
    if (!activations_.is_live() || quiet_frames >= kLongestDipFrames) return false;
    const auto level_db = [&](int64_t at) { return frame.overtones.LoudestDb(at, at, row); };
    return level_db(frame.index) > level_db(frame.index - quiet_frames - 1) - kReleaseDb;
  }

  [[nodiscard]] std::optional<Onset> LiveOnset(const PitchFrame& frame, int row) const {
    const Key& key = keys_[row];
    const Onset onset = activations_.Recent(row, key.onset_frame + kShortestRepeatFrames);
    if (onset.probability == 0 || !frame.Allows(kLowestKey + row)) return std::nullopt;
    const LiveThreshold threshold{
        frame.options.Threshold(key.sounding ? kLiveRepeatProbability : kLiveOnsetProbability),
        kEarlyPenaltyLogit, static_cast<float>(frame.options.lookahead_s / kPitchHopS)};
    return threshold.Accepts(onset, frame.index) ? std::optional(onset) : std::nullopt;
  }

  std::optional<Onset> FarOnset(const PitchFrame& frame, int64_t now, int row) {
    Key& key = keys_[row];
    const auto onset = key.peaks.Step(activations_.onset(now, row), now);
    if (!onset || onset->frame < key.onset_frame + kShortestRepeatFrames) return std::nullopt;
    // A key that was silent and then clearly sounds has begun, however soft its attack.
    const float unbroken = activations_.LeastSustain(now - 3, 4, row);
    const float held = activations_.MeanSustain(now + 1, kHeldFrames, row);
    const Attack attack = frame.overtones.AttackAt(now - 1, row);
    const float logit = kOnsetWeight * Logit(onset->probability) + kHeldLogit * held -
                        kRepeatLogit * unbroken + kLogitPerRiseDb * attack.rise_db +
                        kLogitPerLevelDb * attack.level_db;
    if (Sigmoid(logit - kFarLogit) < frame.options.Threshold(0.5F)) return std::nullopt;
    return Onset{activations_.WithRiseOfSustain(onset->frame, now, row) + PullOfChord(now - 1, row),
                 onset->probability};
  }

  // In frames. A low peak is unsure of its time, and players mean to begin together.
  [[nodiscard]] float PullOfChord(int64_t top, int row) const {
    const float sureness = activations_.onset(top, row);
    float weights = 0;
    float sum = 0;
    for (int away = -kForesight; away <= kForesight; ++away) {
      for (int other = 0; other < kKeys; ++other) {
        const float weight = other == row ? 0 : Square(activations_.onset(top + away, other));
        weights += weight;
        sum += weight * static_cast<float>(away);
      }
    }
    const float doubt = kChordPull * Square(Square(1 - sureness));
    return doubt * sum / (sureness + doubt * weights);
  }

  [[nodiscard]] float MelodyProbability(int64_t now, int row) const {
    if (!melody_) return 0;
    if (melody_->is_live()) return melody_->Recent(row, -100).probability;
    return std::max(melody_->MeanSustain(now, 4, row),
                    melody_->onset(now - 2, row) + melody_->onset(now, row));
  }

  KeyActivations activations_;
  std::optional<KeyActivations> melody_;
  std::array<Key, kKeys> keys_{};
};

}  // namespace

std::unique_ptr<NoteFinder> MakeChordFinder(Line line, int far_frames, bool splits) {
  return std::make_unique<ChordFinder>(line, far_frames, splits);
}

}  // namespace mimikopi
