// The recording's own hits as templates: each candidate's probabilities are averaged with those of
// the candidates that sound most like it, which outvotes chance errors.
#pragma once

#include "drums/hybrid/candidate.hpp"

namespace mimikopi {

class SimilarHits {
 public:
  explicit SimilarHits(float vote_share) : vote_share_(vote_share) {}

  // `own`, which is one of `candidates`, with part of its probability taken from those like it.
  Candidate Vote(const Candidate& own, const Candidates& candidates);

 private:
  struct Neighbour {
    float distance;
    const Candidate* candidate;
  };

  float vote_share_;
  std::array<std::vector<Neighbour>, kFamilies> neighbours_;
};

}  // namespace mimikopi
