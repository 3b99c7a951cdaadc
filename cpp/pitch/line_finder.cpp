// One note at a time. Whether a note begins is decided over all keys together, because a scoop or
// a pitch between two keys divides the odds; which key it has is decided after that.
#include "pitch/key_odds.hpp"
#include "pitch/network_finders.hpp"

namespace mimikopi {
namespace {

constexpr float kSoundingOdds = 0.35F;
constexpr float kRivalShare = 0.3F;
constexpr float kLiveRepeatOdds = 0.6F;
constexpr float kLiveOnsetOdds = 0.4F;
constexpr float kHasteLogit = 2.0F;
constexpr float kNextBellOdds = 0.3F;
constexpr float kBellWeight = 0.3F;
constexpr float kHeldLogit = 1.5F;
constexpr float kRepeatLogit = 1.0F;
constexpr float kFarOnsetOdds = 0.55F;
constexpr int kLiveFirmFrames = 6;
constexpr int kFarFirmFrames = 8;
constexpr float kFirmOdds = 0.8F;

class LineFinder final : public NoteFinder {
 public:
  explicit LineFinder(const NetworkShape& melody) : odds_(melody) {}

  void Step(const PitchFrame& frame, std::vector<NoteChange>& changes) override {
    odds_.Hear(frame);
    const int64_t now = odds_.newest() - (odds_.is_live() ? 0 : kForesight);
    auto start = odds_.is_live() ? LiveStart(frame) : FarStart(frame, now);
    if (!start) start = UnannouncedStart(frame, now);
    if (start) {
      if (row_ >= 0) changes.push_back({false, kLowestKey + row_, start->frame * kPitchHopS});
      changes.push_back({true, kLowestKey + start->row, start->frame * kPitchHopS});
      row_ = start->row;
      onset_frame_ = start->frame;
      decided_ = now;
      quiet_frames_ = 0;
    } else if (row_ >= 0 && now > decided_) {
      quiet_frames_ = SustainAround(now, row_) < kSoundingOdds ? quiet_frames_ + 1 : 0;
      if (quiet_frames_ < kReleaseFrames) return;
      changes.push_back({false, kLowestKey + row_, (now + 1 - kReleaseFrames) * kPitchHopS});
      row_ = -1;
    }
  }

  [[nodiscard]] int delay_frames() const override {
    return odds_.is_live() ? kAges : odds_.delay_frames() + kForesight + kReleaseFrames;
  }

 private:
  static constexpr int kForesight = 20;
  static constexpr int kReleaseFrames = 2;
  static constexpr double kShortestFrames = 2.8;

  struct Start {
    int row;
    double frame;
  };

  [[nodiscard]] float SustainAround(int64_t frame, int row) const {
    float sum = 0;
    for (int near = std::max(row - 1, 0); near <= std::min(row + 1, kKeys - 1); ++near) {
      sum += odds_.sustain(frame, near);
    }
    return sum;
  }

  [[nodiscard]] float AnyBell(int64_t frame) const {
    float sum = 0;
    for (int row = 0; row < kKeys; ++row) sum += odds_.bell(frame, row);
    return sum;
  }

  [[nodiscard]] std::optional<Start> LiveStart(const PitchFrame& frame) const {
    Onset best{0, 0};
    int best_row = 0;
    float total = 0;
    for (int row = 0; row < kKeys; ++row) {
      if (!frame.Allows(kLowestKey + row)) continue;
      const Onset onset = odds_.Recent(row, onset_frame_ + kShortestFrames);
      total += onset.odds;
      if (onset.odds <= best.odds) continue;
      best = onset;
      best_row = row;
    }
    best.odds = std::min(best.odds + kRivalShare * (total - best.odds), 1.0F);
    const Caution caution{
        frame.options.Threshold(best_row == row_ ? kLiveRepeatOdds : kLiveOnsetOdds), kHasteLogit,
        static_cast<float>(frame.options.lookahead_s / kPitchHopS)};
    if (!caution.Accepts(best, frame.index)) return std::nullopt;
    return Start{best_row, best.frame};
  }

  std::optional<Start> FarStart(const PitchFrame& frame, int64_t now) {
    const auto onset = bells_.Step(AnyBell(now), now);
    if (!onset || onset->frame < onset_frame_ + kShortestFrames) return std::nullopt;
    int length = 3;
    while (length < kForesight && AnyBell(now + length) < kNextBellOdds) ++length;
    int best_row = 0;
    float best = 0;
    for (int row = 0; row < kKeys; ++row) {
      const float score =
          odds_.MeanSustain(now, length, row) + kBellWeight * odds_.bell(now - 1, row);
      if (score <= best) continue;
      best = score;
      best_row = row;
    }
    const float repeat = best_row == row_ ? odds_.MeanSustain(now - 4, 3, row_) : 0;
    const float held = odds_.MeanSustain(now, length, best_row);
    const float odds = Sigmoid(Logit(onset->odds) + kHeldLogit * held - kRepeatLogit * repeat);
    if (odds < frame.options.Threshold(kFarOnsetOdds)) return std::nullopt;
    return Start{best_row, onset->frame};
  }

  // A slow swell or glide has no moment of onset, but is a note once another key holds firm.
  [[nodiscard]] std::optional<Start> UnannouncedStart(const PitchFrame& frame, int64_t now) const {
    const int frames = odds_.is_live() ? kLiveFirmFrames : kFarFirmFrames;
    const int64_t first = odds_.is_live() ? now + 1 - frames : now - 2;
    if (static_cast<double>(first) < onset_frame_ + kShortestFrames) return std::nullopt;
    const float firm = frame.options.Threshold(kFirmOdds);
    for (int row = 0; row < kKeys; ++row) {
      if (row == row_ || odds_.sustain(first, row) < 0.5F) continue;
      if (odds_.MeanSustain(first, frames, row) > firm)
        return Start{row, static_cast<double>(first)};
    }
    return std::nullopt;
  }

  KeyOdds odds_;
  BellPicker bells_;
  int row_ = -1;
  double onset_frame_ = -100;
  int64_t decided_ = 0;
  int quiet_frames_ = 0;
};

}  // namespace

std::unique_ptr<NoteFinder> MakeLineFinder(const NetworkShape& melody) {
  return std::make_unique<LineFinder>(melody);
}

}  // namespace mimikopi
