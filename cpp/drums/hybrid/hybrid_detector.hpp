// The `hybrid` method of `drums`: a network says what was probably hit, and templates sharpen it.
// They are a learned kit's or, where there is time to look far, the recording's own hits.
#pragma once

#include "drums/common/hit_writer.hpp"
#include "drums/hybrid/drum_activations.hpp"
#include "drums/hybrid/live_levels.hpp"
#include "drums/hybrid/second_pass.hpp"
#include "drums/learned/kit_matcher.hpp"
#include "network/network.hpp"
#include "spectral/front_end.hpp"

namespace mimikopi {

class HybridDetector final : public Processor {
 public:
  HybridDetector(const Source& source, const FrontEndShape& shape,
                 const std::shared_ptr<const Weights>& weights, const Thresholds& thresholds,
                 const std::vector<AttackWindow>& windows, bool adapts);

  // An empty kit stands for any drum kit.
  void SetKit(const KitTemplates& kit);
  [[nodiscard]] double latency_s() const override;

 private:
  struct Ringing {
    bool heard;    // the network hears an open hi-hat
    float treble;  // the power in its bands
  };

  void Step(int64_t step) override;
  void CatchUp() override;
  void Finish() override;
  [[nodiscard]] int steps_per_decision() const override;
  [[nodiscard]] float Threshold(float usual, int piece) const;
  void DecodeLive();
  void DecodeFar();
  void ReportDecided();
  void Report(const Stroke& stroke);
  void FollowRinging(int64_t end_frame);

  DrumActivations activations_;
  HitRules rules_;
  std::vector<AttackWindow> windows_;
  LiveLevels live_levels_;
  FrontEnd front_end_;
  FrameHistory powers_;
  FrameHistory peaks_db_;
  Network network_;
  SecondPass second_pass_;
  Candidates decided_;
  std::optional<KitMatcher> matcher_;
  HitWriter writer_{*this};
  std::array<double, kFamilies> last_onset_s_{};
  std::array<int64_t, kFamilies> last_top_{};  // of the peaks that candidates have taken
  std::vector<Stroke> strokes_;
  // For each frame from `followed_` on.
  std::deque<Ringing> ringing_;
  float settled_treble_ = 0;
  int64_t followed_;
  int silent_frames_ = 0;
};

}  // namespace mimikopi
