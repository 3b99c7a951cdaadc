// `melody` and `notes`: a finder says when keys begin and end, and this makes whole notes of it.
#pragma once

#include "pitch/common/tuning.hpp"
#include "pitch/note_follower.hpp"
#include "spectral/specmurt.hpp"

namespace mimikopi {

class NoteDetector final : public Processor {
 public:
  static constexpr int kKeptFrames = 256;

  NoteDetector(const Source& source, const FrontEndShape& shape, std::unique_ptr<NoteFinder> finder,
               bool one_at_a_time);

  [[nodiscard]] double latency_s() const override {
    return finder_->delay_frames() * kPitchHopS + options.shortest_s;
  }
  [[nodiscard]] float tuning_cents() const { return tuning_.cents(); }
  // The front end's levels in dB, [view][band], for the last kKeptFrames frames.
  [[nodiscard]] const FrameHistory& levels() const { return levels_; }

 private:
  enum class State : uint8_t { kSilent, kWaiting, kSounding };
  struct Note {
    State state = State::kSilent;
    NoteChange start{};
    float velocity = 0;
    double end_s = 0;
    bool is_loud = false;  // enough for the gate
  };

  void Step(int64_t step) override;
  void Finish() override;
  void Retune();
  void Begin(const NoteChange& change, int64_t step);
  [[nodiscard]] bool PassesGate(const NoteChange& start, double until_s, int64_t step) const;
  void Announce(Note& note);
  void End(Note& note, double time_s);
  [[nodiscard]] float AttackDb(const NoteChange& change, int64_t step) const;
  void ReportSalience(int64_t step);

  FrontEnd front_end_;
  FrameHistory levels_;
  OvertoneLevels overtones_;
  Tuning tuning_;
  int tuning_bands_;
  int retuning_frames_ = 0;
  std::unique_ptr<NoteFinder> finder_;
  NoteFollower follower_;
  std::optional<Specmurt> specmurt_;
  std::vector<NoteChange> changes_;
  std::array<Note, 128> notes_{};
};

}  // namespace mimikopi
