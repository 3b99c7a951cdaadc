// Any number of notes at once: each key begins and ends by its own odds.
#include <array>

#include "pitch/key_odds.hpp"
#include "pitch/network_finders.hpp"
#include "pitch/overtone_levels.hpp"

namespace mimikopi {
namespace {

constexpr float kSoundingOdds = 0.17F;
constexpr float kLiveRepeatOdds = 0.85F;
constexpr float kLiveOnsetOdds = 0.58F;
constexpr float kHasteLogit = 1.8F;
constexpr int kHeldFrames = 3;
constexpr float kBellWeight = 0.75F;
constexpr float kHeldLogit = 3;
constexpr float kRepeatLogit = 2;
constexpr float kLogitPerRiseDb = 0.15F;
constexpr float kLogitPerLevelDb = 0.035F;
constexpr float kFarLogit = 2.6F;
constexpr float kChordPull = 3;

class ChordFinder final : public NoteFinder {
 public:
  ChordFinder(const NetworkShape& notes, const std::optional<NetworkShape>& melody) : odds_(notes) {
    if (melody) melody_.emplace(*melody);
  }

  void Step(const PitchFrame& frame, std::vector<NoteChange>& changes) override {
    odds_.Hear(frame);
    odds_.HoldSineAmongOthers(frame);
    if (!odds_.is_live()) levels_.Hear(frame);
    if (melody_) melody_->Hear(frame);
    const int64_t now = odds_.newest() - (odds_.is_live() ? 0 : kForesight);
    for (int row = 0; row < kKeys; ++row) {
      Key& key = keys_[row];
      const auto onset = odds_.is_live() ? LiveOnset(frame, row) : FarOnset(frame, now, row);
      if (onset) {
        key = {true, onset->frame, now, 0, key.bells};
        changes.push_back(
            {true, kLowestKey + row, onset->frame * kPitchHopS, MelodyOdds(now, row)});
      } else if (key.sounding && now > key.decided) {
        key.quiet_frames = odds_.sustain(now, row) < kSoundingOdds ? key.quiet_frames + 1 : 0;
        if (key.quiet_frames < kReleaseFrames) continue;
        key.sounding = false;
        changes.push_back({false, kLowestKey + row, (now + 1 - kReleaseFrames) * kPitchHopS});
      }
    }
  }

  [[nodiscard]] int delay_frames() const override {
    return odds_.is_live() ? kAges : odds_.delay_frames() + 2 * kForesight;
  }

 private:
  static constexpr int kForesight = 6;
  static constexpr int kReleaseFrames = 2;
  static constexpr double kShortestRepeatFrames = 3;

  struct Key {
    bool sounding = false;
    double onset_frame = -100;
    int64_t decided = 0;
    int quiet_frames = 0;
    BellPicker bells;
  };

  [[nodiscard]] std::optional<Onset> LiveOnset(const PitchFrame& frame, int row) const {
    const Key& key = keys_[row];
    const Onset onset = odds_.Recent(row, key.onset_frame + kShortestRepeatFrames);
    if (onset.odds == 0 || !frame.Allows(kLowestKey + row)) return std::nullopt;
    const Caution caution{frame.options.Threshold(key.sounding ? kLiveRepeatOdds : kLiveOnsetOdds),
                          kHasteLogit, static_cast<float>(frame.options.lookahead_s / kPitchHopS)};
    return caution.Accepts(onset, frame.index) ? std::optional(onset) : std::nullopt;
  }

  std::optional<Onset> FarOnset(const PitchFrame& frame, int64_t now, int row) {
    Key& key = keys_[row];
    const auto onset = key.bells.Step(odds_.bell(now, row), now);
    if (!onset || onset->frame < key.onset_frame + kShortestRepeatFrames) return std::nullopt;
    // A key that was silent and then clearly sounds has begun, however soft its attack.
    const float unbroken = odds_.LeastSustain(now - 3, 4, row);
    const float held = odds_.MeanSustain(now + 1, kHeldFrames, row);
    const Attack attack = levels_.AttackAt(now - 1, row);
    const float logit = kBellWeight * Logit(onset->odds) + kHeldLogit * held -
                        kRepeatLogit * unbroken + kLogitPerRiseDb * attack.rise_db +
                        kLogitPerLevelDb * attack.level_db;
    if (Sigmoid(logit - kFarLogit) < frame.options.Threshold(0.5F)) return std::nullopt;
    return Onset{odds_.WithRiseOfSustain(onset->frame, now, row) + PullOfChord(now - 1, row),
                 onset->odds};
  }

  // In frames. A low bell is unsure of its time, and players mean to begin together.
  [[nodiscard]] float PullOfChord(int64_t top, int row) const {
    const float sureness = odds_.bell(top, row);
    float weights = 0;
    float sum = 0;
    for (int away = -kForesight; away <= kForesight; ++away) {
      for (int other = 0; other < kKeys; ++other) {
        const float weight = other == row ? 0 : Square(odds_.bell(top + away, other));
        weights += weight;
        sum += weight * static_cast<float>(away);
      }
    }
    const float doubt = kChordPull * Square(Square(1 - sureness));
    return doubt * sum / (sureness + doubt * weights);
  }

  [[nodiscard]] float MelodyOdds(int64_t now, int row) const {
    if (!melody_) return 0;
    if (melody_->is_live()) return melody_->Recent(row, -100).odds;
    return std::max(melody_->MeanSustain(now, 4, row),
                    melody_->bell(now - 2, row) + melody_->bell(now, row));
  }

  KeyOdds odds_;
  OvertoneLevels levels_;
  std::optional<KeyOdds> melody_;
  std::array<Key, kKeys> keys_{};
};

}  // namespace

std::unique_ptr<NoteFinder> MakeChordFinder(const NetworkShape& notes,
                                            const std::optional<NetworkShape>& melody) {
  return std::make_unique<ChordFinder>(notes, melody);
}

}  // namespace mimikopi
