// What every analyser shares: audio of any shape in, steps of a fixed hop, events out.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "stream/downmixer.hpp"
#include "stream/gate.hpp"
#include "stream/history.hpp"
#include "stream/resampler.hpp"

namespace mimikopi {

struct Source {
  int rate_hz = 48000;
  int channels = 1;
  // What a survey of a file's opening found. A live stream starts from these guesses.
  float least_peak_db = -45;
  float tuning_cents = 0;
  bool is_file = false;
};

// In place of a confidence, from a decoder that decides as soon as it can and so knows no margin.
constexpr float kNoConfidence = -1;

// The settings that may change while a stream runs.
struct Options {
  float sensitivity = 0.5F;
  // Of each drum, by its index in events; those beyond the list have the one above.
  std::vector<float> sound_sensitivities{};
  float gate_db = -HUGE_VALF;
  float lookahead_s = 0;
  int lowest_key = 21;
  int highest_key = 108;
  float shortest_s = 0;
  bool bends = false;
  bool first_bend = false;  // comes with its note, though it is less exact that early
  bool salience = false;
  bool misses = false;  // also report the hits that a higher sensitivity would have found

  [[nodiscard]] float SensitivityOf(int sound) const {
    return sound >= 0 && sound < Size(sound_sensitivities) ? sound_sensitivities[sound]
                                                           : sensitivity;
  }

  // A threshold from 0 to 1 that is `usual` at the middle sensitivity.
  [[nodiscard]] float Threshold(float usual, int sound = -1) const {
    return Sigmoid(Logit(usual) + kLogitSpan * (0.5F - SensitivityOf(sound)));
  }

  // One less the least sensitivity at which that threshold lets the probability pass.
  static float Confidence(float probability, float usual) {
    return std::clamp(0.5F + (Logit(probability) - Logit(usual)) / kLogitSpan, 0.0F, 1.0F);
  }

  // From the lowest sensitivity to the highest.
  static constexpr float kLogitSpan = 5;
};

enum class EventKind : uint8_t {
  kHit,     // index: the sound; values: its level in dB, confidence
  kMute,    // index: the sound
  kNoteOn,  // index: the key; values: velocity, probability that it is the melody, confidence
  kNoteOff,
  kBend,        // values: cents
  kLoudness,    // values: controller value
  kExpression,  // values: vibrato Hz and cents, tremolo Hz and dB
  kSalience,    // index: the row of `Processor::salience`
  kExample,     // index: the row of `ExampleCutter::examples`
  kMissedHit,   // as kHit
};

struct Event {
  EventKind kind;
  int index;
  double time_s;
  std::array<float, 4> values{};
  int64_t step = 0;  // in which it was decided
};

class Processor {
 public:
  Processor(const Source& source, int rate_hz, int hop, int kept_samples);
  virtual ~Processor() = default;

  void Process(const float* frames, int64_t count);
  // The same frames will be given to Process, which skips them.
  void ProcessAhead(const float* frames, int64_t count);
  // Ends the stream; later audio is ignored.
  void Flush();

  [[nodiscard]] virtual double latency_s() const = 0;
  // No event can come before this many more source frames have, so a caller may sleep until then.
  [[nodiscard]] int64_t frames_until_due() const;
  // From one such moment to the next.
  [[nodiscard]] double decision_period_s() const { return hop_s_ * steps_per_decision(); }
  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] const AudioHistory& audio() const { return audio_; }
  [[nodiscard]] const Gate& gate() const { return gate_; }
  [[nodiscard]] int64_t steps() const { return steps_; }
  // Cutting the audio off makes a click, which is no onset.
  [[nodiscard]] bool IsPastEnd(double time_s) const { return time_s > end_s_ - 0.02; }
  [[nodiscard]] double end_s() const { return end_s_; }

  Options options;
  // The caller empties these.
  std::vector<Event> events;
  std::vector<float> salience;

 protected:
  // The audio up to (step + 1) * hop is there.
  virtual void Step(int64_t step) = 0;
  // No more audio is at hand, so work that was put off for a batch must be done.
  virtual void CatchUp() {}
  virtual void Finish() {}
  // Only every so many steps make events.
  [[nodiscard]] virtual int steps_per_decision() const { return 1; }

 private:
  void Hear(const float* frames, int64_t count);
  void Feed(int count);

  Source source_;
  int hop_;
  double hop_s_;
  int piece_;
  Downmixer downmixer_;
  Resampler resampler_;
  AudioHistory audio_;
  Gate gate_;
  Floats mono_;
  int64_t heard_ = 0;
  int64_t ahead_ = 0;
  int64_t steps_ = 0;
  double end_s_ = HUGE_VAL;
};

}  // namespace mimikopi
