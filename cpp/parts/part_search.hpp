// The part search for a whole recording, with the cues' weights chosen for it.
#pragma once

#include "parts/tracker.hpp"

namespace mimikopi {

// The notes come in order of onset. Each gets its part, or the number of parts for any other.
std::vector<int> SortIntoParts(const std::vector<HeardNote>& notes,
                               const std::vector<bool>& plays_chords, const Cues& weights);

// A genetic search for the weights under which the parts differ most clearly from the rest.
Cues ChooseWeights(const std::vector<HeardNote>& notes, const std::vector<bool>& plays_chords,
                   const Cues& usual);

}  // namespace mimikopi
