#include "check.hpp"
#include "parts/part_search.hpp"

using namespace mimikopi;

namespace {

// Two lines that cross in pitch. Note 2n is the first player's and 2n + 1 the second's.
std::vector<HeardNote> Duet(float timbre, float direction, int hinted_notes) {
  std::vector<HeardNote> notes;
  for (int beat = 0; beat < 150; ++beat) {
    for (const int side : {1, -1}) {
      const float hint = beat < hinted_notes ? 3.0F * side : timbre * side;
      notes.push_back({0.5 * beat,
                       0.5 * beat + 0.48,
                       66 + side * (beat % 14 < 7 ? 1 : -1),
                       {hint, -hint, -1},
                       {},
                       {direction * side, 0}});
    }
  }
  return notes;
}

int Mistakes(const std::vector<HeardNote>& notes) {
  const std::vector<bool> plays_chords{false, false};
  const Cues weights = ChooseWeights(notes, plays_chords, {1, 1, 1, 1});
  const std::vector<int> parts = SortIntoParts(notes, plays_chords, weights);
  int mistakes = 0;
  for (size_t index = 0; index < parts.size(); ++index)
    mistakes += parts[index] != static_cast<int>(index % 2);
  return mistakes;
}

}  // namespace

TEST(TimbreFollowsCrossingLines) { CHECK(Mistakes(Duet(2, 0, 0)) == 0); }

TEST(DirectionFollowsCrossingLinesThatSoundAlike) {
  CHECK(Mistakes(Duet(0, 4, 5)) == 0);
  CHECK(Mistakes(Duet(0, 0, 5)) > 50);
}

TEST(NoNotesAreNoTrouble) { CHECK(SortIntoParts({}, {true}, {1, 1, 1, 1}).empty()); }
