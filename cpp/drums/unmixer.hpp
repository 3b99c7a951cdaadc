// Which sounds were struck together? Explains a patch of power as what was already ringing plus
// some templates, and drops one template after another until each that is left is needed.
#pragma once

#include "kernels/kernels.hpp"

namespace mimikopi {

struct Suspect {
  int sound;
  const float* power;  // its template
  float prior;         // added to its score
  int rival_group;     // of those with the same group, if positive, only one can sound
  // Templates of single examples, at about the same level, which may fit better than their mean.
  const std::vector<Floats>* variants;
  float gain = 0;
  // The log of how much worse the fit is without it, plus its prior; needed above zero.
  float score = 0;
};

class Unmixer {
 public:
  // `cells` is a multiple of kLanes. Power below `floor` is not heard. Unless the suspects together
  // lower the mean squared error by `least_gain` dB squared, none of them is kept.
  void Explain(const float* observed, const float* background, int cells, float floor,
               float least_gain, std::vector<Suspect>& suspects);

 private:
  float Fit(std::vector<Suspect>& suspects, int rounds);
  void ChooseVariants(std::vector<Suspect>& suspects);
  void Predict(const std::vector<Suspect>& suspects);
  [[nodiscard]] static int Weakest(const std::vector<Suspect>& suspects);

  int cells_ = 0;
  Floats observed_db_, ringing_, predicted_, error_db_, shares_, pull_;
  std::vector<Suspect> trial_;
};

}  // namespace mimikopi
