// What a drum model's file tells the decoder of one output.
#pragma once

#include "drums/common/kit.hpp"
#include "network/thresholds.hpp"

namespace mimikopi {

struct HitRules {
  HitRules(const Thresholds& given, bool is_live) {
    for (int family = 0; family < kFamilies; ++family)
      onset[family] = given.Share(std::string("onset.") + kFamilyNames[family]);
    if (is_live) {
      early_penalty = given.Weight("early_penalty");
      least_age_frames = given.Frames("least_age_frames");
    } else {
      vote_share = given.Share("vote_share");
      timekeeping_raise = given.Weight("timekeeping_raise");
      fitted_level_share = given.Share("fitted_level_share");
    }
  }

  // The probability that makes a hit at the middle sensitivity.
  std::array<float, kFamilies> onset{};
  // A live hit that is sent in its first frame needs a logit that is this much higher.
  float early_penalty = 0;
  // It waits this long if the look-ahead allows, since a shorter glimpse tells its level badly.
  float least_age_frames = 0;
  // The share of a candidate's probability that comes from those that sound like it.
  float vote_share = 0;
  // The most that the logits of a cymbal which keeps time are raised.
  float timekeeping_raise = 0;
  // The share of a level that comes from fitted templates; the rest is the network's estimate.
  float fitted_level_share = 0;
};

}  // namespace mimikopi
