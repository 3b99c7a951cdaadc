// Holds candidates back, to compare each with those around it.
#pragma once

#include "drums/hybrid/hit_rules.hpp"
#include "drums/hybrid/level_fitter.hpp"
#include "drums/hybrid/similar_hits.hpp"

namespace mimikopi {

class SecondPass {
 public:
  // Only a file can wait for later candidates. Without `adapts`, similar hits are not averaged.
  SecondPass(const HitRules& rules, bool waits, bool adapts)
      : rules_(rules),
        waits_(waits),
        adapts_(adapts),
        similar_(rules.vote_share),
        levels_(rules.fitted_level_share) {}

  // Each of these appends the candidates that are now decided.
  void Add(const Candidate& candidate, Candidates& decided);
  void Finish(Candidates& decided) { Judge(0, decided); }

  [[nodiscard]] const Candidate* FirstHeld() const {
    return held_ > 0 ? &heard_[heard_.size() - held_] : nullptr;
  }

 private:
  void Judge(int still_held, Candidates& decided);

  HitRules rules_;
  bool waits_, adapts_;
  Candidates heard_;  // as the network gave them
  int held_ = 0;      // of these, at their end
  SimilarHits similar_;
  LevelFitter levels_;
};

}  // namespace mimikopi
