// The `network` method of `notes` and `melody`.
#pragma once

#include <memory>

#include "network/thresholds.hpp"
#include "pitch/finders/key_activations.hpp"

namespace mimikopi {

// With `splits`, each note gets the probability that it belongs to the tune.
std::unique_ptr<NoteFinder> MakeChordFinder(Line line, const Weights& weights,
                                            const Thresholds& thresholds, bool splits);
std::unique_ptr<NoteFinder> MakeLineFinder(Line line, const Weights& weights,
                                           const Thresholds& thresholds);

}  // namespace mimikopi
