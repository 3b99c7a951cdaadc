// Which sounds were struck together? Explains a patch of power as what was already ringing plus
// some templates, and drops one template after another until each that is left is needed.
#pragma once

#include "kernels/kernels.hpp"

namespace mimikopi {

struct Component {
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
  // `cells` is a multiple of kLanes. Power below `floor` is not heard. Unless the components
  // together lower the mean squared error by `least_gain` dB squared, none of them is kept.
  void Explain(const float* observed, const float* background, int cells, float floor,
               float least_gain, std::vector<Component>& components);

 private:
  float Fit(std::vector<Component>& components, int rounds);
  void ChooseVariants(std::vector<Component>& components);
  void Predict(const std::vector<Component>& components);
  [[nodiscard]] static int Weakest(const std::vector<Component>& components);

  int cells_ = 0;
  Floats observed_db_, ringing_, predicted_, error_db_, shares_, pull_;
  std::vector<Component> trial_;
};

}  // namespace mimikopi
