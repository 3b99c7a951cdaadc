// The beginnings of a melody's notes, from a live output. An instrument's are sent at once. For a
// player whose first pitch is often not the note's, such as a singer, it waits for the landing.
#pragma once

#include "pitch/finders/key_activations.hpp"

namespace mimikopi {

struct NoteStart {
  int row;  // negative for none
  double frame;
};

// The notes of a line begin at least this far apart.
constexpr double kShortestLineFrames = 2.8;

class LiveLine {
 public:
  // `last` is the note before, and has no row if it has ended.
  std::optional<NoteStart> Step(const PitchFrame& frame, const KeyActivations& activations,
                                NoteStart last);
  // After a guess that was far off, the next notes are listened to for longer.
  void BeWary();
  [[nodiscard]] bool player_scoops() const;
  [[nodiscard]] bool is_waiting() const { return unsettled_.has_value(); }

 private:
  // The share of wrong first guesses that a new stream assumes.
  static constexpr float kFirstSlips = 0.08F;

  void CheckFirstGuess(const PitchFrame& frame, const KeyActivations& activations);
  bool HasLanded(const PitchFrame& frame, int key);

  std::array<Spectrum, 2> spectra_{Spectrum(HannWindow(512)), Spectrum(HannWindow(1024))};
  std::optional<NoteStart> unsettled_;
  std::optional<NoteStart> first_guess_;
  float slips_ = kFirstSlips;  // the recent share of first guesses that were wrong
  int wary_notes_ = 0;
};

}  // namespace mimikopi
