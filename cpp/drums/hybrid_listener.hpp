// The `hybrid` method of `drums`: a network says what was probably hit, and templates sharpen it.
#pragma once

#include "drums/drum_odds.hpp"
#include "drums/hit_writer.hpp"
#include "drums/kit_matcher.hpp"
#include "network/network.hpp"
#include "spectral/front_end.hpp"

namespace mimikopi {

class HybridListener final : public Listener {
 public:
  HybridListener(const Source& source, const FrontEndShape& shape, const NetworkShape& network);

  // An empty kit stands for any drum kit.
  void SetKit(const Kit& kit, const std::vector<Look>& looks);
  [[nodiscard]] double latency_s() const override;

 private:
  void Step(int64_t step) override;
  void CatchUp() override;
  void Finish() override { writer_.Mute(end_s()); }
  void Decode(int64_t frame);
  std::optional<Onset> PickOnset(int family);
  [[nodiscard]] Stroke Describe(int family, const Onset& onset) const;
  void FollowRinging();
  void Write();

  FrontEnd front_end_;
  Network network_;
  DrumOdds odds_;
  FrameHistory peaks_db_;
  HitWriter writer_{events};
  std::optional<KitMatcher> matcher_;
  std::array<BellPicker, kFamilies> bells_{};
  std::array<double, kFamilies> last_onset_frame_{};
  std::vector<Stroke> strokes_;
  int silent_frames_ = 0;
};

}  // namespace mimikopi
