// One line of the pitch network's output and its recent past, by row: row 0 is the piano's lowest
// key. server/mimikopi/analysis/common/network_outputs.py describes the channels.
#pragma once

#include "network/onset_picker.hpp"
#include "pitch/common/note_finder.hpp"

namespace mimikopi {

// The last is no output of its own: it is the notes that are neither the voice's nor the bass's.
enum class Line : uint8_t { kNotes, kTune, kVoice, kBass, kOther };
constexpr int kLines = 4;

// While someone sings, the tune is theirs, and another player's needs more evidence: it loses this
// share of its probability once the singer has had that share of the recent frames.
constexpr float kYieldedShare = 0.15F;
constexpr float kFullSinging = 0.25F;
constexpr float kSingingRate = 0.005F;
// Live, a note below the guitar's is the tune if it has had little company, which is the recent
// number of higher notes. As it begins, the network cannot know that no band will join it.
constexpr int kLowRows = 20;
constexpr float kLeastCompany = 1;
constexpr float kSingerCompany = 10;  // a singer counts as this many
constexpr float kCompanyRate = 0.02F;
constexpr float kLoneShare = 0.8F;  // of its probability as a note
// While a stream opens, such a note cannot be told from hum unless it is louder than this.
constexpr float kLoudestHumDb = -40;

class KeyActivations {
 public:
  KeyActivations(Line line, int far_frames) : line_(line), far_frames_(far_frames) {}

  void Hear(const PitchFrame& frame) {
    index_ = frame.index;
    network_ = frame.network;
    opens_faintly_ = index_ < kAges && frame.front_end.peak_db() < kLoudestHumDb;
    float* sustain = sustain_[newest()];
    float* onsets = onsets_[newest()];
    float sung = 0;
    float company = 0;
    for (int row = 0; row < kKeys; ++row) {
      const float* logits = network_->Output(index_, row) + (is_live() ? kAges : 0);
      sung += Probability(logits[kLines + static_cast<int>(Line::kVoice)]);
      if (row >= kLowRows) company += Probability(logits[kLines + static_cast<int>(Line::kNotes)]);
      const bool allowed = frame.Allows(kLowestKey + row);
      onsets[row] = allowed ? OfLine(logits, row) : 0;
      sustain[row] = allowed ? OfLine(logits + kLines, row) : 0;
    }
    singing_ += kSingingRate * (std::min(sung, 1.0F) - singing_);
    company_ += kCompanyRate * (company - company_);
  }

  [[nodiscard]] bool is_live() const { return far_frames_ == 0; }
  [[nodiscard]] float singing() const { return singing_; }
  [[nodiscard]] int delay_frames() const { return is_live() ? 1 : far_frames_; }
  // The latest frame of which `sustain` and `onset` know.
  [[nodiscard]] int64_t newest() const { return index_ - delay_frames(); }
  [[nodiscard]] float sustain(int64_t frame, int row) const { return sustain_[frame][row]; }
  // Far outputs only.
  [[nodiscard]] float onset(int64_t frame, int row) const { return onsets_[frame][row]; }
  // Live outputs only.
  [[nodiscard]] Onset Recent(int row, double earliest_frame) const {
    const float probability = onsets_[newest()][row];
    const bool may_be_hum = opens_faintly_ && row < kLowRows;
    if (probability == 0 || may_be_hum) return {static_cast<double>(index_), 0};
    const float* ages = network_->Output(index_, row);
    const float top = *std::max_element(ages, ages + kAges);
    std::array<float, kAges + 1> logits{};
    float total = 0;
    for (int age = 0; age < kAges; ++age) total += std::exp(logits[age] = ages[age] - top);
    logits[kAges] = std::log(total) - Logit(probability);
    return RecentOnset(logits.data(), index_, earliest_frame);
  }

  [[nodiscard]] float MeanSustain(int64_t first, int frames, int row) const {
    float sum = 0;
    for (int ahead = 0; ahead < frames; ++ahead) sum += sustain(first + ahead, row);
    return sum / static_cast<float>(frames);
  }

  [[nodiscard]] float LeastSustain(int64_t first, int frames, int row) const {
    float least = 1;
    for (int ahead = 0; ahead < frames; ++ahead)
      least = std::min(least, sustain(first + ahead, row));
    return least;
  }

  // Where the key's sustain rises tells a soft onset's time better than its peak does.
  // The onset peak lies in the frame before `now`.
  [[nodiscard]] double WithRiseOfSustain(double onset_frame, int64_t now, int row) const {
    // Frames on either side of the peak in which the rise is sought.
    constexpr int kReach = 4;
    // The onset moves this share of the way to the rise.
    constexpr float kRiseShare = 0.5F;
    const bool rises =
        sustain(now - 1 - kReach, row) < 0.2F && sustain(now - 1 + kReach, row) > 0.6F;
    if (!rises) return onset_frame;
    const float sounding_frames = 2 * kReach * MeanSustain(now - kReach, 2 * kReach, row);
    const double rise_frame = static_cast<double>(now + kReach) - sounding_frames;
    return onset_frame + kRiseShare * (rise_frame - onset_frame);
  }

  [[nodiscard]] float SustainAround(int64_t frame, int row) const {
    float sum = 0;
    for (int near = std::max(row - 1, 0); near <= std::min(row + 1, kKeys - 1); ++near) {
      sum += sustain(frame, near);
    }
    return sum;
  }

 private:
  static constexpr int kKeptFrames = 64;
  static float Probability(float logit) { return logit < -7 ? 0 : Sigmoid(logit); }

  [[nodiscard]] float OfLine(const float* logits, int row) const {
    const auto of = [logits](Line line) { return Probability(logits[static_cast<int>(line)]); };
    if (line_ == Line::kTune) {
      const float yielded = kYieldedShare * std::min(singing_ / kFullSinging, 1.0F);
      const bool alone =
          is_live() && row < kLowRows && company_ + kSingerCompany * singing_ < kLeastCompany;
      const float tune = std::max(of(Line::kTune), alone ? kLoneShare * of(Line::kNotes) : 0);
      return std::max((1 - yielded) * tune, of(Line::kVoice));
    }
    if (line_ != Line::kOther) return of(line_);
    return std::max(of(Line::kNotes) - of(Line::kVoice) - of(Line::kBass), 0.0F);
  }

  Line line_;
  int far_frames_;
  const Network* network_ = nullptr;
  int64_t index_ = 0;
  float singing_ = 0;  // the recent share of frames with a singer
  float company_ = 0;
  bool opens_faintly_ = false;
  FrameHistory sustain_{kKeptFrames, kKeys};
  FrameHistory onsets_{kKeptFrames, kKeys};
};

}  // namespace mimikopi
