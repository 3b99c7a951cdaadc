// Sorts notes into parts by beam search over four cues (Itoyama, Kitahara, Komatani, Ogata and
// Okuno 2006). The paper follows one instrument against everything else. Here all named parts are
// decided together, and everything else is a few nameless lines and a heap for what is left, so
// that an unknown instrument holds on to its own notes.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace mimikopi {

constexpr int kEmbeddingSize = 16;
constexpr int kMostParts = 16;

enum Cue : uint8_t { kTimbre, kSimilarity, kDirection, kTransition, kCues };
// Each cue is a log likelihood ratio against a note of any instrument.
using Cues = std::array<float, kCues>;

struct HeardNote {
  double onset_s;
  double end_s;  // as far as is known
  int key;
  std::vector<float> timbre;  // for each named part, and last for any other instrument
  // Near each other for two notes of one player.
  std::array<float, kEmbeddingSize> embedding;
  // Level and time difference between the channels, in units of their usual error.
  std::array<float, 2> direction;
};

struct Player {
  float count = 0;
  std::array<float, kEmbeddingSize> embedding{};
  std::array<float, 2> direction{};

  void Add(const HeardNote& note);
};

// The spread of all notes' directions; with none, direction says nothing.
class Stage {
 public:
  void Add(const HeardNote& note);
  [[nodiscard]] float Similarity(const Player& player, const HeardNote& note) const;
  [[nodiscard]] float Direction(const Player& player, const HeardNote& note) const;

 private:
  Player all_;
  std::array<float, 2> variance_{};
};

// How likely a line is to go on to `key` from its last two.
float Transition(int earlier_key, int last_key, int key);

class Tracker {
 public:
  Tracker(std::vector<bool> plays_chords, const Cues& weights, int beam_width);

  // What an earlier search of the same notes found out about the players.
  void Expect(const std::vector<Player>& players, const Stage& stage);
  void set_weights(const Cues& weights) { weights_ = weights; }
  void Add(const HeardNote& note);
  // `note` counts from the first that was added.
  void SetEnd(int64_t note, double end_s);
  // The line of each of the last `count` notes. Lines past the named parts are other instruments.
  [[nodiscard]] std::vector<int> Best(int count) const;
  // Frees what only `Best` of more than `count` notes would need.
  void Keep(int count);

  [[nodiscard]] int parts() const { return static_cast<int>(plays_chords_.size()); }
  [[nodiscard]] int lines() const { return parts() + kNamelessLines + 1; }
  [[nodiscard]] float score() const { return total_ + beam_[0].score; }

 private:
  // Melodic lines for instruments that were not named.
  static constexpr int kNamelessLines = 3;
  // A note further back than this no longer bears on the next one of its line.
  static constexpr int kRecentNotes = 256;

  struct Line {
    int64_t last = -1;
    int last_key = 0;
    int earlier_key = 0;
    double onset_s = -1e9;
    Player player;
  };
  struct Hypothesis {
    float score = 0;
    std::vector<Line> lines;
  };
  struct Choice {
    float score;
    int16_t parent;
    int16_t line;
  };

  [[nodiscard]] bool PlaysChords(int line) const {
    return line < parts() ? plays_chords_[line] : line == lines() - 1;
  }
  [[nodiscard]] float Gain(const Line& line, int index, const HeardNote& note) const;
  [[nodiscard]] uint64_t Signature(const Choice& choice) const;

  std::vector<bool> plays_chords_;
  Cues weights_;
  int beam_width_;
  float nameless_cost_ = 0;
  Stage stage_;
  std::vector<Hypothesis> beam_, next_;
  std::vector<Choice> options_;
  std::vector<std::vector<Choice>> trail_;
  std::array<double, kRecentNotes> ends_s_{};
  int64_t added_ = 0;
  float total_ = 0;
};

}  // namespace mimikopi
