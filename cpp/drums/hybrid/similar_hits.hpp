// The recording's own hits as templates: each candidate's probabilities are averaged with those of
// the candidates that sound most like it, which outvotes chance errors.
#pragma once

#include "drums/hybrid/candidate.hpp"

namespace mimikopi {

class SimilarHits {
 public:
  // `own`, which is one of `candidates`, with part of its probability taken from those like it.
  Candidate Vote(const Candidate& own, const Candidates& candidates);

 private:
  struct Neighbour {
    float distance;
    const Candidate* candidate;
  };

  std::array<std::vector<Neighbour>, kFamilies> neighbours_;
};

}  // namespace mimikopi
