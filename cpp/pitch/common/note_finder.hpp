// What the methods of `melody` and `notes` have in common.
#pragma once

#include "spectral/front_end.hpp"
#include "stream/processor.hpp"

namespace mimikopi {

constexpr int kPitchRateHz = 16000;
constexpr int kPitchHop = 320;
constexpr double kPitchHopS = 0.02;
constexpr int kLowestKey = 21;
constexpr int kKeys = 88;
constexpr int kBandsPerKey = 3;
// Of the front end's views, the first is a plain Hann window of 128 ms; the second is half that.
constexpr int kLongView = 0;
constexpr int kMiddleView = 1;

// A beginning on a key that sounds ends the note before it.
struct NoteChange {
  bool begins;
  int key;
  double time_s;
  float melody_probability = 0;
};

struct PitchFrame {
  int64_t index;
  const AudioHistory& audio;
  const FrontEnd& front_end;
  const Options& options;
  int tuning_bands;  // the take lies this many thirds of a semitone above A440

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
