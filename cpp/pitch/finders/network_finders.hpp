// The `network` method of `notes` and `melody`.
#pragma once

#include <memory>

#include "pitch/finders/key_activations.hpp"

namespace mimikopi {

// With the tune's thresholds, each note gets the probability that it belongs to the tune.
std::unique_ptr<NoteFinder> MakeChordFinder(Line line, const Weights& weights,
                                            const Thresholds& thresholds,
                                            const std::optional<Thresholds>& of_tune);
std::unique_ptr<NoteFinder> MakeLineFinder(Line line, const Weights& weights,
                                           const Thresholds& thresholds);

}  // namespace mimikopi
