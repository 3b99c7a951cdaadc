// What the methods of `melody` and `notes` have in common.
#pragma once

#include "network/network.hpp"
#include "pitch/common/overtone_levels.hpp"
#include "stream/processor.hpp"

namespace mimikopi {

// A beginning on a key that sounds ends the note before it.
struct NoteChange {
  bool begins;
  int key;
  double time_s;
  float melody_probability = 0;
  float confidence = kNoConfidence;
};

struct PitchFrame {
  int64_t index;
  const AudioHistory& audio;
  const FrontEnd& front_end;
  const OvertoneLevels& overtones;
  const Options& options;
  int tuning_bands;        // the take lies this many thirds of a semitone above A440
  const Network* network;  // which has heard this frame; null for the methods that use none

  [[nodiscard]] int64_t end() const { return (index + 1) * kPitchHop; }
  [[nodiscard]] bool Allows(int key) const {
    return key >= options.lowest_key && key <= options.highest_key;
  }
};

class NoteFinder {
 public:
  virtual ~NoteFinder() = default;
  virtual void Step(const PitchFrame& frame, std::vector<NoteChange>& changes) = 0;
  // Changes are known by this many frames after they happen.
  [[nodiscard]] virtual int delay_frames() const = 0;
};

}  // namespace mimikopi
