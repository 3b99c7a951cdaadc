// One line of the pitch network's output and its recent past, by row: row 0 is the piano's lowest
// key. docs/models.md describes the channels.
#pragma once

#include "network/onset_picker.hpp"
#include "pitch/common/note_finder.hpp"

namespace mimikopi {

// The last is no output of its own: it is the notes that are neither the voice's nor the bass's.
enum class Line : uint8_t { kNotes, kTune, kVoice, kBass, kOther };
constexpr int kLines = 4;
constexpr std::array<const char*, kLines> kLineNames{"notes", "tune", "voice", "bass"};

// Of the running share of frames with a singer.
constexpr float kSingingRate = 0.005F;

class KeyActivations {
 public:
  KeyActivations(Line line, const Weights& weights)
      : line_(line), far_frames_(weights.delay_frames()) {
    for (int at = 0; at < kLines; ++at) {
      onset_channels_[at] = weights.FirstChannel(std::string("onset.") + kLineNames[at]);
      sustain_channels_[at] = weights.FirstChannel(std::string("sustain.") + kLineNames[at]);
    }
    if (is_live()) first_age_channel_ = weights.FirstChannel("age", kAges);
  }

  void Hear(const PitchFrame& frame) {
    index_ = frame.index;
    network_ = frame.network;
    float* sustain = sustain_[newest()];
    float* onsets = onsets_[newest()];
    float sung = 0;
    for (int row = 0; row < kKeys; ++row) {
      const float* logits = network_->Output(index_, row);
      sung += Probability(logits[sustain_channels_[static_cast<int>(Line::kVoice)]]);
      const bool allowed = frame.Allows(kLowestKey + row);
      onsets[row] = allowed ? OfLine(logits, onset_channels_) : 0;
      sustain[row] = allowed ? OfLine(logits, sustain_channels_) : 0;
    }
    singing_ += kSingingRate * (std::min(sung, 1.0F) - singing_);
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
    if (probability == 0) return {static_cast<double>(index_), 0};
    const float* ages = network_->Output(index_, row) + first_age_channel_;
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

  [[nodiscard]] float SustainAround(int64_t frame, int row) const {
    float sum = 0;
    for (int near = std::max(row - 1, 0); near <= std::min(row + 1, kKeys - 1); ++near) {
      sum += sustain(frame, near);
    }
    return sum;
  }

 private:
  using Channels = std::array<int, kLines>;
  static constexpr int kKeptFrames = 64;
  static float Probability(float logit) { return logit < -7 ? 0 : Sigmoid(logit); }

  [[nodiscard]] float OfLine(const float* logits, const Channels& channels) const {
    const auto of = [&](Line line) {
      return Probability(logits[channels[static_cast<int>(line)]]);
    };
    if (line_ == Line::kTune) return std::max(of(Line::kTune), of(Line::kVoice));
    if (line_ != Line::kOther) return of(line_);
    return std::max(of(Line::kNotes) - of(Line::kVoice) - of(Line::kBass), 0.0F);
  }

  Line line_;
  int far_frames_;
  Channels onset_channels_{}, sustain_channels_{};
  int first_age_channel_ = 0;
  const Network* network_ = nullptr;
  int64_t index_ = 0;
  float singing_ = 0;  // the recent share of frames with a singer
  FrameHistory sustain_{kKeptFrames, kKeys};
  FrameHistory onsets_{kKeptFrames, kKeys};
};

}  // namespace mimikopi
