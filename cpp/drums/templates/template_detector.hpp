// The `template` method of `drums`: Goto and Muraoka's matching, with a registered kit or with
// seed templates that adapt as Yoshii, Goto and Okuno describe.
#pragma once

#include "drums/common/hit_writer.hpp"
#include "drums/common/unmixer.hpp"
#include "drums/templates/adaptation.hpp"
#include "drums/templates/onset_search.hpp"

namespace mimikopi {

class TemplateDetector final : public Processor {
 public:
  // As SEED_PIECES in server/mimikopi/analysis/drums/pieces.py.
  static constexpr std::array<int, 9> kSeedPieces{
      kKick, kSnare, kTomLow, kTomMid, kTomHigh, kHihatClosed, kHihatOpen, kRide, kCrash};

  // One seed for each of those pieces.
  TemplateDetector(const Source& source, const std::vector<Pattern>& seeds, bool adapts);

  // An empty kit stands for the seeds.
  void SetKit(const Kit& kit);
  // Starts from what a first pass over the same recording heard.
  void AdaptLike(const TemplateDetector& first_pass);
  [[nodiscard]] double latency_s() const override { return kWaitFrames * kDrumHopS; }

 private:
  static constexpr int kWaitFrames = kFramesToPattern + Adaptation::kExcerptFrames;

  void Step(int64_t step) override;
  void Finish() override { writer_.Mute(end_s()); }
  void Adapt();
  void Match(int64_t attack);
  void Unmix(const float* background_db);
  void FollowRinging(int64_t frame);
  [[nodiscard]] float RingingDb(int64_t frame) const;
  [[nodiscard]] bool StillRings(int64_t frame) const;

  std::vector<DrumTemplate> seeds_, templates_;
  bool adapts_;
  bool has_kit_ = false;
  Distributions distributions_;
  FrameHistory levels_db_{64, kRow, kSilentDb};
  OnsetSearch search_;
  Adaptation adaptation_;
  Unmixer unmixer_;
  HitWriter writer_{*this};
  std::deque<int64_t> attacks_;
  int64_t last_attack_ = -kDrumRateHz;
  float peak_db_;
  Pattern excerpt_db_;
  Floats observed_, background_;
  std::vector<Component> components_;
};

}  // namespace mimikopi
