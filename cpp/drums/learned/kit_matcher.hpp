// Recognises a learned kit's sounds. Each attack is judged through four ever later windows:
// what is certain after 7 ms is reported then, and the rest as it becomes clear.
#pragma once

#include <functional>

#include "drums/common/unmixer.hpp"
#include "drums/learned/kit_templates.hpp"

namespace mimikopi {

class KitMatcher {
 public:
  // The network's logit that a piece was struck at a time.
  using NetworkPrior = std::function<float(int piece, double time_s)>;

  KitMatcher(const KitTemplates& kit, const std::vector<AttackWindow>& windows, NetworkPrior prior);

  // Call at every AttackDetector::kHop samples.
  void Step(const AudioHistory& audio, int64_t end, float peak_db, const Options& options,
            std::vector<Stroke>& strokes);
  // The network heard a hit, perhaps too soft or too covered for the attack detector.
  void Suggest(double time_s) { suggested_ = std::llround(time_s * kDrumRateHz); }

 private:
  struct Known : KitTemplates::Template {
    bool reported = false;
  };

  void Start(const AudioHistory& audio, int64_t attack);
  void Judge(bool last, float peak_db, const Options& options, std::vector<Stroke>& strokes);
  [[nodiscard]] int RivalGroup(int sound) const { return IsHihat(sounds_[sound].piece) ? 1 : 0; }

  AttackWindows windows_;
  NetworkPrior prior_;
  AttackDetector detector_;
  Unmixer unmixer_;
  std::vector<Known> sounds_;
  std::vector<Component> components_;
  Floats patch_, background_;
  int64_t attack_ = -kDrumRateHz;
  int64_t suggested_ = attack_;
  int windows_heard_;
};

}  // namespace mimikopi
