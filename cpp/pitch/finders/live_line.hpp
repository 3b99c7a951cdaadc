// The beginnings of a melody's notes, from a live output. An instrument's are sent at once. For a
// player whose first pitch is often not the note's, such as a singer, it waits for the landing.
#pragma once

#include "network/thresholds.hpp"
#include "pitch/finders/key_activations.hpp"

namespace mimikopi {

struct NoteStart {
  int row;  // negative for none
  double frame;
  float confidence = kNoConfidence;
};

// The notes of a line begin at least this far apart.
constexpr double kShortestLineFrames = 2.8;

class LiveLine {
 public:
  explicit LiveLine(const Thresholds& thresholds) : rules_(thresholds) {}

  // `last` is the note before, and has no row if it has ended.
  std::optional<NoteStart> Step(const PitchFrame& frame, const KeyActivations& activations,
                                NoteStart last);
  [[nodiscard]] bool player_scoops() const;
  [[nodiscard]] bool is_waiting() const { return unsettled_.has_value(); }

 private:
  // What the model's file tells it.
  struct Rules {
    explicit Rules(const Thresholds& given);

    float onset;  // the probability that begins a note at the middle sensitivity
    // In its place for a singer; and for the key that is being sung, and its neighbours just after
    // its onset, since vibrato and vowels look like new notes.
    float sung_onset, sung_doubted_onset;
    // Added to the logit that the newest onset needs; it falls to zero at the look-ahead's age.
    float early_penalty;
    // An onset younger than this waits, unless its key is sure: as a rule; below the guitar's keys,
    // whose cycles are long; and for a singer.
    float glimpse_frames, low_glimpse_frames, sung_glimpse_frames;
    // Above this share of wrong first guesses, the player is taken to scoop.
    float most_slips;
  };

  // The share of wrong first guesses that a new stream assumes.
  static constexpr float kFirstSlips = 0.08F;

  void CheckFirstGuess(const PitchFrame& frame, const KeyActivations& activations);
  bool HasLanded(const PitchFrame& frame, int key);

  Rules rules_;
  std::array<Spectrum, 2> spectra_{Spectrum(HannWindow(512)), Spectrum(HannWindow(1024))};
  std::optional<NoteStart> unsettled_;
  std::optional<NoteStart> first_guess_;
  float slips_ = kFirstSlips;  // the recent share of first guesses that were wrong
};

}  // namespace mimikopi
