// What a whole stretch says of its hi-hat and cymbals that no single stroke can.
#pragma once

#include "drums/hybrid/candidate.hpp"

namespace mimikopi {

// Under a band the network gives every stroke of a faint hi-hat or ride a low probability. But one
// that keeps time is heard again and again between the drums, and then all its strokes are raised.
// One that is never heard without a drum may be that drum's bright attack, and is lowered.
void WeighTimekeeping(Candidates& candidates);

}  // namespace mimikopi
