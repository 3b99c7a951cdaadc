// What no single hit tells, but a stretch of playing does.
#pragma once

#include "drums/candidate.hpp"

namespace mimikopi {

// Changes the candidates' odds.
void ApplyDrummersHabits(Candidates& candidates);

}  // namespace mimikopi
