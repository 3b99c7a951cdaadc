// Yoshii, Goto and Okuno's template adaptation (2004): a seed template moves to the weighted mean
// of the recording's patterns that are most like it, again and again until it settles.
#pragma once

#include <deque>

#include "drums/templates/drum_template.hpp"

namespace mimikopi {

class Adaptation {
 public:
  // A pattern with one more frame on either side, so that its onset can be refined.
  static constexpr int kExcerptFrames = kPatternFrames + 2;

  void Add(Pattern excerpt_db);
  [[nodiscard]] Pattern Adapt(const DrumTemplate& seed) const;
  [[nodiscard]] int64_t heard() const { return heard_; }

 private:
  std::deque<Pattern> excerpts_;
  int64_t heard_ = 0;
};

}  // namespace mimikopi
