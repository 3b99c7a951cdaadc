#include "drums/hybrid/timekeeping.hpp"

#include "check.hpp"

using namespace mimikopi;

namespace {

// Sixteen beats, with a hi-hat of these probabilities on and between them. Gives the same after.
std::pair<float, float> Weighed(float kick, float on_beat, float between) {
  Candidates candidates(32);
  for (int eighth = 0; eighth < Size(candidates); ++eighth) {
    candidates[eighth].probability[kKick] = eighth % 2 == 0 ? kick : 0;
    candidates[eighth].probability[kHihatClosed] = eighth % 2 == 0 ? on_beat : between;
  }
  WeighTimekeeping(candidates, 1);
  return {candidates[0].probability[kHihatClosed], candidates[1].probability[kHihatClosed]};
}

}  // namespace

TEST(AFaintHihatThatKeepsTimeIsRaised) { CHECK(Weighed(0.9F, 0.25F, 0.25F).first > 0.4F); }

TEST(AStrummedGuitarIsNotRaisedToAHihat) { CHECK(Weighed(0.9F, 0.12F, 0.12F).first < 0.3F); }

// As a crash is, which always comes with a kick.
TEST(ACymbalThatIsNeverAloneIsKept) { CHECK(Weighed(0.9F, 0.6F, 0.01F).first == 0.6F); }

TEST(WithoutADrummerOrWithAClearHihatNothingChanges) {
  CHECK(Weighed(0, 0.15F, 0.15F) == std::pair(0.15F, 0.15F));
  CHECK(Weighed(0.9F, 0.7F, 0.9F) == std::pair(0.7F, 0.9F));
}
