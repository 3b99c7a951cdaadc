#include "parts/part_search.hpp"

#include <random>

#include "kernels/maths.hpp"

namespace mimikopi {
namespace {

// Hypotheses kept after each note.
constexpr int kBeamWidth = 48;
// Searches of the recording; each starts from the players that the one before found.
constexpr int kPasses = 2;
// Fitness lost for each squared log ratio of a cue's weight to its usual one.
constexpr float kStrayingCost = 0.03F;

struct Sorting {
  std::vector<int> lines;
  std::vector<Player> players;
  Stage stage;
};

Sorting Search(const std::vector<HeardNote>& notes, Tracker tracker, const Sorting* earlier) {
  if (earlier != nullptr) tracker.Expect(earlier->players, earlier->stage);
  for (const HeardNote& note : notes) tracker.Add(note);
  Sorting sorting{tracker.Best(Size(notes)), std::vector<Player>(tracker.lines()), {}};
  // Backwards, so that the means end up describing the opening, where the next search starts.
  for (int index = Size(notes) - 1; index >= 0; --index) {
    sorting.players[sorting.lines[index]].Add(notes[index]);
    sorting.stage.Add(notes[index]);
  }
  return sorting;
}

struct Moments {
  float count = 0, sum = 0, squares = 0;

  void Add(float value) {
    count += 1;
    sum += value;
    squares += value * value;
  }
  [[nodiscard]] float mean() const { return sum / std::max(count, 1.0F); }
  [[nodiscard]] float variance() const { return squares / std::max(count, 1.0F) - Square(mean()); }
};

// The paper's criterion for one part: how much more its notes sound like the instrument than the
// rest do, times how well the cues tell the two sets apart.
float Separation(const std::vector<HeardNote>& notes, const Sorting& sorting, int part) {
  std::array<std::array<Moments, kCues>, 2> sets{};
  std::array<int, 2> keys{};
  for (int index = 0; index < Size(notes); ++index) {
    const HeardNote& note = notes[index];
    const Player& player = sorting.players[part];
    const Cues cues{note.timbre[part], sorting.stage.Similarity(player, note),
                    sorting.stage.Direction(player, note),
                    keys[1] == 0 ? 0 : Transition(keys[0], keys[1], note.key)};
    const bool inside = sorting.lines[index] == part;
    for (int cue = 0; cue < kCues; ++cue) sets[inside ? 1 : 0][cue].Add(cues[cue]);
    if (inside) keys = {keys[1], note.key};
  }
  float apart = 0;
  for (int cue = 0; cue < kCues; ++cue) {
    apart += Square(sets[1][cue].mean() - sets[0][cue].mean()) /
             (sets[1][cue].variance() + sets[0][cue].variance() + 0.1F);
  }
  // Left to itself, the criterion favours a part of only its few clearest notes.
  const float share = sets[1][kTimbre].count / static_cast<float>(notes.size());
  return share *
         std::log1p(std::max(sets[1][kTimbre].mean() - sets[0][kTimbre].mean(), 0.0F) * apart);
}

struct Individual {
  Cues genes;  // the log of each weight over the usual one
  float fitness;
};

Cues Weights(const Cues& genes, const Cues& usual) {
  Cues weights{};
  for (int cue = 0; cue < kCues; ++cue) weights[cue] = usual[cue] * std::exp(genes[cue]);
  return weights;
}

}  // namespace

std::vector<int> SortIntoParts(const std::vector<HeardNote>& notes,
                               const std::vector<bool>& plays_chords, const Cues& weights) {
  const Tracker tracker(plays_chords, weights, kBeamWidth);
  Sorting sorting = Search(notes, tracker, nullptr);
  for (int pass = 1; pass < kPasses; ++pass) sorting = Search(notes, tracker, &sorting);
  for (int& line : sorting.lines) line = std::min(line, tracker.parts());
  return sorting.lines;
}

Cues ChooseWeights(const std::vector<HeardNote>& notes, const std::vector<bool>& plays_chords,
                   const Cues& usual) {
  // The weights are chosen on this many opening notes, and only if there are kFewestNotes.
  constexpr int kMostNotes = 200;
  constexpr int kFewestNotes = 12;
  // Sets of weights alive at once, and how many more are bred from them.
  constexpr int kPopulation = 8;
  constexpr int kChildren = 12;
  if (Size(notes) < kFewestNotes) return usual;
  const std::vector<HeardNote> opening(notes.begin(),
                                       notes.begin() + std::min(Size(notes), kMostNotes));
  const Sorting first = Search(opening, Tracker(plays_chords, usual, 16), nullptr);
  const auto judged = [&](const Cues& genes) {
    const Sorting sorting =
        Search(opening, Tracker(plays_chords, Weights(genes, usual), 8), &first);
    Individual individual{genes, 0};
    for (int part = 0; part < Size(plays_chords); ++part)
      individual.fitness += Separation(opening, sorting, part);
    // The weights leave the usual ones only for a clear gain.
    for (const float gene : genes) individual.fitness -= kStrayingCost * Square(gene);
    return individual;
  };
  // The same recording gives the same weights on every system.
  std::minstd_rand random(1);
  const auto uniform = [&random] { return static_cast<float>(random() % 2001) / 1000 - 1; };
  std::vector<Individual> population{judged({})};
  while (Size(population) < kPopulation)
    population.push_back(judged({uniform(), uniform(), uniform(), uniform()}));
  const auto fitter = [](const Individual& left, const Individual& right) {
    return left.fitness > right.fitness;
  };
  for (int child = 0; child < kChildren; ++child) {
    std::stable_sort(population.begin(), population.end(), fitter);
    const Cues mother = population[random() % 2].genes;
    Cues genes = population[random() % (kPopulation / 2)].genes;
    for (int cue = 0; cue < kCues; ++cue)
      genes[cue] = (uniform() > 0 ? mother[cue] : genes[cue]) + 0.3F * uniform();
    population.back() = judged(genes);
  }
  return Weights(std::min_element(population.begin(), population.end(), fitter)->genes, usual);
}

}  // namespace mimikopi
