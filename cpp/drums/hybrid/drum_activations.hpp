// The drum network's recent output, by the frame that it speaks of.
// docs/models.md describes the channels.
#pragma once

#include "drums/common/kit.hpp"
#include "network/onset_picker.hpp"
#include "network/weights.hpp"

namespace mimikopi {

class DrumActivations {
 public:
  // Pieces that are struck within this many frames count as struck together.
  static constexpr int kSpread = 3;

  explicit DrumActivations(const Weights& weights) : delay_frames_(weights.delay_frames()) {
    const auto take = [&](const std::string& name, int count = 1) {
      const int first = weights.FirstChannel(name, count);
      for (int at = 0; at < count; ++at) channels_.push_back(first + at);
    };
    for (const std::string piece : kPieceNames) take("piece." + piece);
    for (const std::string family : kFamilyNames) take("level." + family);
    take("ringing");
    for (const std::string family : kFamilyNames)
      take((is_live() ? "age." : "onset.") + family, is_live() ? kAges + 1 : 1);
  }

  void Add(int64_t frame, const float* output, float peak_db) {
    newest_ = frame - delay_frames_;
    float* kept = outputs_[newest_];
    for (int at = 0; at < Size(channels_); ++at) kept[at] = output[channels_[at]];
    *peaks_db_[frame] = peak_db;
    for (int family = 0; family < kFamilies && !is_live(); ++family) {
      onsets_[newest_][family] = Sigmoid(kept[kOnsets + family]);
    }
  }

  [[nodiscard]] bool is_live() const { return delay_frames_ == 0; }
  [[nodiscard]] int64_t newest() const { return newest_; }
  [[nodiscard]] float peak_db(int64_t frame) const {
    return *peaks_db_[frame + (is_live() ? 0 : kAges)];
  }
  [[nodiscard]] bool IsRinging(int64_t frame) const { return outputs_[frame][kRinging] > 0; }
  // Far outputs only.
  [[nodiscard]] bool IsPeak(int64_t frame, int family) const {
    const float top = onsets_[frame][family];
    return top > kFaintest && top > onsets_[frame - 1][family] && top >= onsets_[frame + 1][family];
  }
  [[nodiscard]] Onset Peak(int64_t frame, int family) const {
    return PeakAt(frame, onsets_[frame - 1][family], onsets_[frame][family],
                  onsets_[frame + 1][family], kSurePeakArea);
  }
  [[nodiscard]] Onset PeakNear(int64_t frame, int family) const {
    Onset best{0, -1};
    for (int64_t top = frame + 1 - kSpread; top < std::min(frame + kSpread, newest_); ++top) {
      const Onset onset = Peak(top, family);
      if (onset.probability > best.probability) best = onset;
    }
    return best;
  }
  // Live outputs only.
  [[nodiscard]] Onset Recent(int64_t frame, int family, double earliest_frame) const {
    return RecentOnset(outputs_[frame] + kOnsets + family * (kAges + 1), frame, earliest_frame);
  }

  [[nodiscard]] float LevelDb(int64_t frame, int family) const {
    return peak_db(frame) + kLevelUnitDb * outputs_[frame][kLevels + family];
  }

  // Given that its family was struck.
  [[nodiscard]] float PieceProbability(int64_t frame, int piece) const {
    const float* logits = outputs_[frame];
    float total = 0;
    for (int kin = kFirstOfFamily[kFamilyOf[piece]]; kin < kFirstOfFamily[kFamilyOf[piece] + 1];
         ++kin) {
      total += std::exp(std::min(logits[kin] - logits[piece], 30.0F));
    }
    return 1 / total;
  }

  // The frame with the best view of an onset, of those heard so far.
  [[nodiscard]] int64_t BestView(double onset_frame) const {
    return std::min(static_cast<int64_t>(onset_frame) + (is_live() ? kAges - 2 : 1), newest_);
  }

  [[nodiscard]] float FamilyProbability(double onset_frame, int family) const {
    if (is_live()) return Recent(BestView(onset_frame), family, onset_frame - 2.5).probability;
    return std::max(PeakNear(static_cast<int64_t>(onset_frame), family).probability, 0.0F);
  }

 private:
  // Where the levels, the ringing hi-hat and the onsets begin in a frame that is kept.
  static constexpr int kLevels = kPieces;
  static constexpr int kRinging = kLevels + kFamilies;
  static constexpr int kOnsets = kRinging + 1;
  static constexpr float kLevelUnitDb = 20;
  // A lower peak is no candidate.
  static constexpr float kFaintest = 0.04F;
  // The sum of a sure onset's three highest frames.
  static constexpr float kSurePeakArea = 2.05F;

  int delay_frames_;
  std::vector<int> channels_;  // the network's, in the order in which they are kept
  int64_t newest_ = 0;
  FrameHistory outputs_{64, 64, -10};
  FrameHistory onsets_{64, kFamilies};
  FrameHistory peaks_db_{128, 1};
};

}  // namespace mimikopi
