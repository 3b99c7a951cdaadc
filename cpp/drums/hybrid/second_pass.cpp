#include "drums/hybrid/second_pass.hpp"

#include "drums/hybrid/timekeeping.hpp"

namespace mimikopi {
namespace {

// A file's candidates are compared within stretches of this many.
constexpr int kMostHeard = 400;
// Each candidate is judged with this many on either side at least, where the recording has them.
constexpr int kMargin = 80;

}  // namespace

void SecondPass::Add(const Candidate& candidate, Candidates& decided) {
  heard_.push_back(candidate);
  if (waits_) {
    ++held_;
    if (Size(heard_) == kMostHeard) Judge(kMargin, decided);
    return;
  }
  if (Size(heard_) > 2 * kMargin) heard_.pop_front();
  decided.push_back(adapts_ ? similar_.Vote(heard_.back(), heard_) : candidate);
}

void SecondPass::Judge(int still_held, Candidates& decided) {
  if (held_ == 0) return;
  Candidates judged;
  for (const Candidate& candidate : heard_) {
    judged.push_back(adapts_ ? similar_.Vote(candidate, heard_) : candidate);
  }
  if (adapts_) WeighTimekeeping(judged, rules_.timekeeping_raise);
  levels_.Learn(judged);
  for (; held_ > still_held; --held_) {
    levels_.Measure(decided.emplace_back(judged[judged.size() - held_]));
  }
  while (Size(heard_) > 2 * kMargin) heard_.pop_front();
}

}  // namespace mimikopi
