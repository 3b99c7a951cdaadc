// The `network` method of `notes` and `melody`.
#pragma once

#include <memory>

#include "pitch/finders/key_activations.hpp"

namespace mimikopi {

// `far_frames` is the network's delay. With `splits`, each note gets the probability that it
// belongs to the tune.
std::unique_ptr<NoteFinder> MakeChordFinder(Line line, int far_frames, bool splits);
std::unique_ptr<NoteFinder> MakeLineFinder(Line line, int far_frames);

}  // namespace mimikopi
