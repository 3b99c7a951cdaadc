// Any number of notes at once: each key begins and ends by its own probability.
#include <array>

#include "pitch/finders/key_activations.hpp"
#include "pitch/finders/network_finders.hpp"

namespace mimikopi {
namespace {

// The sustain after a far onset is averaged over this many frames.
constexpr int kHeldFrames = 4;

// What the model's file tells this decoder.
struct ChordRules {
  ChordRules(const Thresholds& given, bool is_live)
      : onset(given.Share("onset")), sounding(given.Share("sounding")) {
    if (is_live) {
      early_penalty = given.Weight("early_penalty");
    } else {
      peak_weight = given.Weight("peak_weight");
      held_weight = given.Weight("held_weight");
      repeat_weight = given.Weight("repeat_weight");
    }
  }

  float onset;     // the probability that begins a note at the middle sensitivity
  float sounding;  // a note ends once its sustain has stayed below this for kReleaseFrames
  // Added to the logit that the newest onset needs; it falls to zero at the look-ahead's age.
  float early_penalty = 0;
  // A far onset's logit is a weighted sum: of its peak's logit, the mean sustain after it, and
  // against it the least sustain across it.
  float peak_weight = 0, held_weight = 0, repeat_weight = 0;
};

class ChordFinder final : public NoteFinder {
 public:
  ChordFinder(Line line, const Weights& weights, const Thresholds& thresholds, bool splits)
      : rules_(thresholds, weights.is_live()), activations_(line, weights) {
    if (splits) melody_.emplace(Line::kTune, weights);
  }

  void Step(const PitchFrame& frame, std::vector<NoteChange>& changes) override {
    activations_.Hear(frame);
    if (melody_) melody_->Hear(frame);
    const int64_t now = activations_.newest() - (activations_.is_live() ? 0 : kForesight);
    for (int row = 0; row < kKeys; ++row) {
      Key& key = keys_[row];
      const auto onset = activations_.is_live() ? LiveOnset(frame, row) : FarOnset(frame, now, row);
      if (onset) {
        key = {true, onset->frame, now, 0, key.peaks};
        const float confidence = activations_.is_live()
                                     ? kNoConfidence
                                     : Options::Confidence(onset->probability, rules_.onset);
        changes.push_back({true, kLowestKey + row, onset->frame * kPitchHopS,
                           MelodyProbability(now, row), confidence});
      } else if (key.sounding && now > key.decided) {
        key.quiet_frames =
            activations_.sustain(now, row) < rules_.sounding ? key.quiet_frames + 1 : 0;
        if (key.quiet_frames < kReleaseFrames) continue;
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

  [[nodiscard]] std::optional<Onset> LiveOnset(const PitchFrame& frame, int row) const {
    const Key& key = keys_[row];
    const Onset onset = activations_.Recent(row, key.onset_frame + kShortestRepeatFrames);
    if (onset.probability == 0 || !frame.Allows(kLowestKey + row)) return std::nullopt;
    const LiveThreshold threshold{frame.options.Threshold(rules_.onset), rules_.early_penalty,
                                  static_cast<float>(frame.options.lookahead_s / kPitchHopS)};
    return threshold.Accepts(onset, frame.index) ? std::optional(onset) : std::nullopt;
  }

  std::optional<Onset> FarOnset(const PitchFrame& frame, int64_t now, int row) {
    Key& key = keys_[row];
    const auto onset = key.peaks.Step(activations_.onset(now, row), now);
    if (!onset || onset->frame < key.onset_frame + kShortestRepeatFrames) return std::nullopt;
    // A key that was silent and then clearly sounds has begun, however soft its attack.
    const float unbroken = activations_.LeastSustain(now - 3, 4, row);
    const float held = activations_.MeanSustain(now + 1, kHeldFrames, row);
    const float logit = rules_.peak_weight * Logit(onset->probability) + rules_.held_weight * held -
                        rules_.repeat_weight * unbroken;
    if (Sigmoid(logit) < frame.options.Threshold(rules_.onset)) return std::nullopt;
    return Onset{onset->frame, Sigmoid(logit)};
  }

  [[nodiscard]] float MelodyProbability(int64_t now, int row) const {
    if (!melody_) return 0;
    if (melody_->is_live()) return melody_->Recent(row, -100).probability;
    return std::max(melody_->MeanSustain(now, 4, row),
                    melody_->onset(now - 2, row) + melody_->onset(now, row));
  }

  ChordRules rules_;
  KeyActivations activations_;
  std::optional<KeyActivations> melody_;
  std::array<Key, kKeys> keys_{};
};

}  // namespace

std::unique_ptr<NoteFinder> MakeChordFinder(Line line, const Weights& weights,
                                            const Thresholds& thresholds, bool splits) {
  return std::make_unique<ChordFinder>(line, weights, thresholds, splits);
}

}  // namespace mimikopi
