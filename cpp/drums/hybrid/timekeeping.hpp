// What a whole stretch says of its hi-hat and cymbals that no single stroke can.
#pragma once

#include "drums/hybrid/candidate.hpp"

namespace mimikopi {

// Under a band the network gives every stroke of a faint hi-hat or ride a low probability. But one
// that keeps time is heard again and again between the drums, and then all its strokes are raised.
// So is a strummed guitar, only more faintly: `most_raised_logit` must be too little for that.
void WeighTimekeeping(Candidates& candidates, float most_raised_logit);

}  // namespace mimikopi
