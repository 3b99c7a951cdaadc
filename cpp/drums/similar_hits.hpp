// The recording's own hits as templates: each candidate shares the network's verdicts on those
// that sound most like it, which outvotes chance errors.
#pragma once

#include <deque>

#include "drums/level_fitter.hpp"

namespace mimikopi {

class SimilarHits {
 public:
  // A candidate is decided once `later` more have come.
  explicit SimilarHits(int later) : later_(later) {}

  void Add(const Candidate& candidate) { candidates_.push_back(candidate); }
  [[nodiscard]] const Candidate* Undecided() const {
    return next_ < candidates_.size() ? &candidates_[next_] : nullptr;
  }
  [[nodiscard]] bool ready() const { return candidates_.size() > next_ + later_; }
  // The next candidate, with `share` of its odds taken from those like it.
  Candidate Decide(float share);

 private:
  struct Neighbour {
    float distance;
    const Candidate* candidate;
  };

  size_t later_;
  size_t next_ = 0;
  int64_t decided_ = 0;
  LevelFitter levels_;
  std::deque<Candidate> candidates_;
  std::array<std::vector<Neighbour>, kFamilies> neighbours_;
};

}  // namespace mimikopi
