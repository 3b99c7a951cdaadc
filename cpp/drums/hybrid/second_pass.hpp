// Holds candidates back, to compare each with those around it.
#pragma once

#include "drums/hybrid/level_fitter.hpp"
#include "drums/hybrid/similar_hits.hpp"

namespace mimikopi {

class SecondPass {
 public:
  // Only a file can wait for later candidates. Without `adapts`, similar hits are not averaged.
  SecondPass(bool waits, bool adapts) : waits_(waits), adapts_(adapts) {}

  // Each of these appends the candidates that are now decided.
  void Add(const Candidate& candidate, Candidates& decided);
  void Finish(Candidates& decided) { Judge(0, decided); }

  [[nodiscard]] const Candidate* FirstHeld() const {
    return held_ > 0 ? &heard_[heard_.size() - held_] : nullptr;
  }

 private:
  void Judge(int still_held, Candidates& decided);

  bool waits_, adapts_;
  Candidates heard_;  // as the network gave them
  int held_ = 0;      // of these, at their end
  SimilarHits similar_;
  LevelFitter levels_;
};

}  // namespace mimikopi
