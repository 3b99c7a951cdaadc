// One note at a time. Whether a note begins is decided over all keys together, because a scoop or
// a pitch between two keys divides the probability; which key it has is decided after that.
#include "pitch/finders/live_line.hpp"
#include "pitch/finders/network_finders.hpp"

namespace mimikopi {
namespace {

// Below this mean sustain, a note has all but gone.
constexpr float kGoneProbability = 0.15F;
// A far note's key is judged on the frames up to the next onset that is this likely.
constexpr float kNextOnsetProbability = 0.7F;
// In choosing that key, the weight of its onset activation beside its mean sustain.
constexpr float kOnsetWeight = 0.14F;
// A key holds firm if its mean sustain over this many frames is above kFirmProbability.
constexpr int kLiveFirmFrames = 6;
constexpr int kFarFirmFrames = 11;
constexpr float kFirmProbability = 0.9F;
// Its first frame needs this share of that.
constexpr float kFirstShare = 0.6F;
// A live note was a wrong guess if another begins soon, and its own mean sustain is this low.
constexpr float kMistakenProbability = 0.25F;
// Its end is kept back until it is this old, so that the other can still take its place.
constexpr float kDoubtFrames = 10;

// What the model's file tells this decoder. LiveLine has more.
struct LineRules {
  LineRules(const Thresholds& given, bool is_live)
      : sounding(given.Share("sounding")),
        lone_firm(given.Share("lone_firm")),
        finds_unannounced(given.Switch("unannounced")) {
    if (is_live) {
      correction_frames = given.Frames("correction_frames");
    } else {
      onset = given.Share("onset");
      rise_share = given.Share("rise_share");
      held_weight = given.Weight("held_weight");
      repeat_weight = given.Weight("repeat_weight");
    }
  }

  // A note ends once the sustain on and beside its key has stayed below this for kReleaseFrames.
  float sounding;
  // In place of kFirmProbability, if no note sounds or the one that does has all but gone.
  float lone_firm;
  bool finds_unannounced;
  // A note that begins this soon after a live one may be its correction.
  float correction_frames = 0;
  // What a far onset's probability must reach at the middle sensitivity. Its logit is first raised
  // by the key's mean sustain after it, and lowered by that before it if the key is sounding.
  float onset = 0, held_weight = 0, repeat_weight = 0;
  // A far onset moves this share of the way to where its key's sustain rises.
  float rise_share = 0;
};

class LineFinder final : public NoteFinder {
 public:
  LineFinder(Line line, const Weights& weights, const Thresholds& thresholds)
      : rules_(thresholds, weights.is_live()), activations_(line, weights) {
    if (weights.is_live()) live_.emplace(thresholds);
  }

  void Step(const PitchFrame& frame, std::vector<NoteChange>& changes) override {
    activations_.Hear(frame);
    const int64_t now = activations_.newest() - (activations_.is_live() ? 0 : kForesight);
    auto start =
        live_ ? live_->Step(frame, activations_, {row_, onset_frame_}) : FarStart(frame, now);
    if (!start && rules_.finds_unannounced && !(live_ && live_->is_waiting()))
      start = UnannouncedStart(frame, now);
    if (start) {
      const bool corrects = IsCorrection(*start, now);
      const double onset_s = (corrects ? onset_frame_ + 1 : start->frame) * kPitchHopS;
      if (row_ >= 0) changes.push_back({false, kLowestKey + row_, onset_s});
      changes.push_back({true, kLowestKey + start->row, onset_s, 0, start->confidence});
      row_ = start->row;
      onset_frame_ = start->frame;
      decided_ = now;
      quiet_frames_ = 0;
      confirmed_ = false;
    } else if (row_ >= 0 && now > decided_) {
      confirmed_ |= activations_.MeanSustain(now + 1 - kLiveFirmFrames, kLiveFirmFrames, row_) >
                    kFirmProbability;
      quiet_frames_ =
          activations_.SustainAround(now, row_) < rules_.sounding ? quiet_frames_ + 1 : 0;
      const bool may_be_corrected = rules_.correction_frames > 0 && !confirmed_ &&
                                    static_cast<double>(now) < onset_frame_ + kDoubtFrames;
      if (quiet_frames_ < kReleaseFrames || may_be_corrected) return;
      changes.push_back({false, kLowestKey + row_, (now + 1 - quiet_frames_) * kPitchHopS});
      row_ = -1;
    }
  }

  [[nodiscard]] int delay_frames() const override {
    return activations_.is_live() ? kAges
                                  : activations_.delay_frames() + kForesight + kReleaseFrames;
  }

 private:
  // Frames of far output that are awaited after a frame before it is decoded.
  static constexpr int kForesight = 20;
  static constexpr int kReleaseFrames = 2;

  [[nodiscard]] float AnyOnset(int64_t frame) const {
    float sum = 0;
    for (int row = 0; row < kKeys; ++row) sum += activations_.onset(frame, row);
    return sum;
  }

  // Whether the sounding note was a stream's wrong guess at this one, which then keeps its time.
  [[nodiscard]] bool IsCorrection(NoteStart start, int64_t now) const {
    return activations_.is_live() && row_ >= 0 && start.row != row_ &&
           start.frame < onset_frame_ + rules_.correction_frames &&
           activations_.MeanSustain(decided_, static_cast<int>(now - decided_) + 1, row_) <
               kMistakenProbability;
  }

  std::optional<NoteStart> FarStart(const PitchFrame& frame, int64_t now) {
    const auto onset = peaks_.Step(AnyOnset(now), now);
    if (!onset || onset->frame < onset_frame_ + kShortestLineFrames) return std::nullopt;
    int length = 3;
    while (length < kForesight && AnyOnset(now + length) < kNextOnsetProbability) ++length;
    int best_row = 0;
    float best = 0;
    for (int row = 0; row < kKeys; ++row) {
      const float score = activations_.MeanSustain(now, length, row) +
                          kOnsetWeight * activations_.onset(now - 1, row);
      if (score <= best) continue;
      best = score;
      best_row = row;
    }
    const float repeat = best_row == row_ ? activations_.MeanSustain(now - 4, 3, row_) : 0;
    const float held = activations_.MeanSustain(now, length, best_row);
    const float probability = Sigmoid(Logit(onset->probability) + rules_.held_weight * held -
                                      rules_.repeat_weight * repeat);
    if (probability < frame.options.Threshold(rules_.onset)) return std::nullopt;
    return NoteStart{best_row, WithRiseOfSustain(onset->frame, now, best_row),
                     Options::Confidence(probability, rules_.onset)};
  }

  // Where the key's sustain rises tells a soft onset's time better than its peak does.
  // The onset peak lies in the frame before `now`.
  [[nodiscard]] double WithRiseOfSustain(double onset_frame, int64_t now, int row) const {
    // Frames on either side of the peak in which the rise is sought.
    constexpr int kReach = 4;
    const bool rises = activations_.sustain(now - 1 - kReach, row) < 0.2F &&
                       activations_.sustain(now - 1 + kReach, row) > 0.6F;
    if (!rises) return onset_frame;
    const float sounding = 2 * kReach * activations_.MeanSustain(now - kReach, 2 * kReach, row);
    const double rise_frame = static_cast<double>(now + kReach) - sounding;
    return onset_frame + rules_.rise_share * (rise_frame - onset_frame);
  }

  // A slow swell or glide has no moment of onset, but is a note once another key holds firm.
  [[nodiscard]] std::optional<NoteStart> UnannouncedStart(const PitchFrame& frame,
                                                          int64_t now) const {
    const int frames = activations_.is_live() ? kLiveFirmFrames : kFarFirmFrames;
    const int64_t first = activations_.is_live() ? now + 1 - frames : now - 2;
    if (static_cast<double>(first) < onset_frame_ + kShortestLineFrames) return std::nullopt;
    const float own = row_ < 0 ? 0 : activations_.MeanSustain(first, frames, row_);
    const float usual = own < kGoneProbability ? rules_.lone_firm : kFirmProbability;
    const float firm = frame.options.Threshold(usual);
    for (int row = 0; row < kKeys; ++row) {
      if (row == row_ || activations_.sustain(first, row) < kFirstShare * firm) continue;
      // A scoop that was sent a semitone off is put right by its bend, without a second attack.
      const bool bent = live_ && live_->player_scoops() && frame.options.bends && !confirmed_;
      if (bent && row_ >= 0 && std::abs(row - row_) == 1) continue;
      if (const float held = activations_.MeanSustain(first, frames, row); held > firm) {
        return NoteStart{row, static_cast<double>(first),
                         live_ ? kNoConfidence : Options::Confidence(held, usual)};
      }
    }
    return std::nullopt;
  }

  LineRules rules_;
  KeyActivations activations_;
  PeakPicker peaks_;
  std::optional<LiveLine> live_;
  int row_ = -1;
  double onset_frame_ = -100;
  int64_t decided_ = 0;
  int quiet_frames_ = 0;
  bool confirmed_ = false;  // the note has held firm on its own key
};

}  // namespace

std::unique_ptr<NoteFinder> MakeLineFinder(Line line, const Weights& weights,
                                           const Thresholds& thresholds) {
  return std::make_unique<LineFinder>(line, weights, thresholds);
}

}  // namespace mimikopi
