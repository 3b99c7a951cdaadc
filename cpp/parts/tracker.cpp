#include "parts/tracker.hpp"

#include <stdexcept>
#include <utility>

#include "kernels/maths.hpp"

namespace mimikopi {
namespace {

// Costs and gains are in the cues' unit, log likelihood, for each note.

// Taken from the timbre cue of an instrument that was not named.
constexpr float kNamelessCost = 0.2F;
// Added to that for the second and for the third named instrument.
constexpr float kCostPerName = 0.9F;
// Given to a part that plays chords, in place of the legato and transition terms.
constexpr float kChordGain = 0.7F;
// For a note that is given to no line at all.
constexpr float kHeapCost = 1.0F;
// Onsets this close are simultaneous, which one melodic line can hardly play.
constexpr float kTogetherS = 0.07F;
// For each second that a line's notes overlap beyond kFreeOverlapS, up to kMostOverlapCost.
constexpr float kOverlapCostPerS = 25;
constexpr float kFreeOverlapS = 0.06F;
constexpr float kMostOverlapCost = 5;
// For a note that follows the line's last one without a rest.
constexpr float kLegatoGain = 0.5F;
// The time constant with which a rest weakens the transition cue.
constexpr float kTuneMemoryS = 3;

}  // namespace

Tracker::Tracker(std::vector<bool> plays_chords, const Cues& weights, int beam_width)
    : plays_chords_(std::move(plays_chords)), weights_(weights), beam_width_(beam_width), beam_(1) {
  if (parts() > kMostParts) throw std::invalid_argument("too many parts");
  // The more instruments are named, the less likely it is that there are others.
  nameless_cost_ = kNamelessCost + kCostPerName * static_cast<float>(std::clamp(parts() - 1, 0, 2));
  beam_[0].lines.resize(lines());
}

void Tracker::Expect(const std::vector<Player>& players, const Stage& stage) {
  stage_ = stage;
  for (int line = 0; line < lines(); ++line) beam_[0].lines[line].player = players[line];
}

void Tracker::SetEnd(int64_t note, double end_s) {
  if (note >= added_ - kRecentNotes && note >= 0) ends_s_[note % kRecentNotes] = end_s;
}

float Tracker::Gain(const Line& line, int index, const HeardNote& note) const {
  const bool named = index < parts();
  float gain =
      weights_[kTimbre] * (note.timbre[std::min(index, parts())] - (named ? 0 : nameless_cost_));
  if (index == lines() - 1) return gain - kHeapCost;
  gain += weights_[kSimilarity] * stage_.Similarity(line.player, note) +
          weights_[kDirection] * stage_.Direction(line.player, note);
  // What a line gains on average by going on smoothly, which chords have no way to show.
  if (PlaysChords(index)) return gain + kChordGain;
  if (line.last < std::max<int64_t>(added_ - kRecentNotes, 0)) return gain;
  // One player, one note: but a note's end is heard late in a resonant room.
  const double end_s = ends_s_[line.last % kRecentNotes];
  const auto overlap_s = static_cast<float>(std::min(end_s, note.end_s) - note.onset_s);
  const bool together = std::abs(note.onset_s - line.onset_s) < kTogetherS;
  gain -= together
              ? 12
              : std::clamp(kOverlapCostPerS * (overlap_s - kFreeOverlapS), 0.0F, kMostOverlapCost);
  const auto rest_s = static_cast<float>(std::max(note.onset_s - end_s, 0.0));
  return gain + kLegatoGain * std::exp(-rest_s / 0.3F) +
         weights_[kTransition] * std::exp(-rest_s / kTuneMemoryS) *
             Transition(line.earlier_key, line.last_key, note.key);
}

// Hypotheses whose lines end on the same notes have much the same future.
uint64_t Tracker::Signature(const Choice& choice) const {
  uint64_t signature = 0;
  for (int line = 0; line < lines() - 1; ++line) {
    const int64_t last = line == choice.line ? added_ : beam_[choice.parent].lines[line].last;
    const auto mixed =
        static_cast<uint64_t>(last * 32 + std::min(line, parts())) * 0x9E3779B97F4A7C15U;
    signature += (mixed ^ (mixed >> 31)) * 0xBF58476D1CE4E5B9U;
  }
  return signature;
}

void Tracker::Add(const HeardNote& note) {
  if (Size(note.timbre) != parts() + 1) throw std::invalid_argument("one timbre for each part");
  stage_.Add(note);
  options_.clear();
  for (int parent = 0; parent < Size(beam_); ++parent) {
    for (int line = 0; line < lines(); ++line) {
      const float score = beam_[parent].score + Gain(beam_[parent].lines[line], line, note);
      options_.push_back({score, static_cast<int16_t>(parent), static_cast<int16_t>(line)});
    }
  }
  std::stable_sort(options_.begin(), options_.end(), [](const Choice& left, const Choice& right) {
    return left.score > right.score;
  });
  std::vector<Choice>& chosen = trail_.emplace_back();
  std::vector<uint64_t> signatures;
  for (const Choice& option : options_) {
    if (Size(chosen) == beam_width_) break;
    const uint64_t signature = Signature(option);
    if (std::find(signatures.begin(), signatures.end(), signature) != signatures.end()) continue;
    signatures.push_back(signature);
    chosen.push_back(option);
  }
  next_.resize(chosen.size());
  for (int rank = 0; rank < Size(chosen); ++rank) {
    next_[rank] = beam_[chosen[rank].parent];
    next_[rank].score = chosen[rank].score - chosen[0].score;
    Line& line = next_[rank].lines[chosen[rank].line];
    line.earlier_key = std::exchange(line.last_key, note.key);
    line.last = added_;
    line.onset_s = note.onset_s;
    line.player.Add(note);
  }
  total_ += chosen[0].score;
  std::swap(beam_, next_);
  ends_s_[added_++ % kRecentNotes] = note.end_s;
}

std::vector<int> Tracker::Best(int count) const {
  std::vector<int> found(std::min(count, Size(trail_)));
  int rank = 0;
  for (int back = 1; back <= Size(found); ++back) {
    const Choice& choice = trail_[trail_.size() - back][rank];
    found[found.size() - back] = choice.line;
    rank = choice.parent;
  }
  return found;
}

void Tracker::Keep(int count) {
  if (Size(trail_) > count) trail_.erase(trail_.begin(), trail_.end() - count);
}

}  // namespace mimikopi
