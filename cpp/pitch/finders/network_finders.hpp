// The `network` method of `notes` and `melody`.
#pragma once

#include <memory>
#include <optional>

#include "network/network.hpp"
#include "pitch/common/note_finder.hpp"

namespace mimikopi {

// With a melody network as well, each note gets the probability that it belongs to the melody.
std::unique_ptr<NoteFinder> MakeChordFinder(const NetworkShape& notes,
                                            const std::optional<NetworkShape>& melody);
std::unique_ptr<NoteFinder> MakeLineFinder(const NetworkShape& melody);

}  // namespace mimikopi
