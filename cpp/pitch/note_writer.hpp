// Makes whole notes of what one finder says: with a velocity, past the gate, and long enough.
#pragma once

#include "pitch/note_follower.hpp"

namespace mimikopi {

// An event's index is its key, plus this for each part before its own.
constexpr int kKeysOfPart = 128;

// The notes of the last two are not followed, and the tuning does not wait for them.
enum class Role : uint8_t {
  kAlone,  // followed for their pitch and level
  kInChords,
  kMisses,  // only those that need a higher sensitivity than is set
  kTrial,   // to compare thresholds in one pass
};

class NoteWriter {
 public:
  NoteWriter(Processor& owner, std::unique_ptr<NoteFinder> finder, Role role, int part)
      : owner_(owner),
        finder_(std::move(finder)),
        role_(role),
        follower_(role == Role::kAlone),
        part_(part) {}

  void Step(const PitchFrame& frame);
  void Finish();
  [[nodiscard]] bool allows_retuning() const;
  [[nodiscard]] int delay_frames() const { return finder_->delay_frames(); }

 private:
  enum class State : uint8_t { kSilent, kWaiting, kSounding };
  struct Note {
    State state = State::kSilent;
    NoteChange start{};
    float velocity = 0;
    double end_s = 0;
    bool is_loud = false;  // enough for the gate
  };

  [[nodiscard]] bool is_heard() const { return role_ == Role::kAlone || role_ == Role::kInChords; }
  void Find(const PitchFrame& frame);
  void Begin(const NoteChange& change, const PitchFrame& frame);
  [[nodiscard]] bool PassesGate(const NoteChange& start, double until_s,
                                const PitchFrame& frame) const;
  void Announce(Note& note);
  void End(Note& note, double time_s);
  void HandOver();

  Processor& owner_;
  std::unique_ptr<NoteFinder> finder_;
  Role role_;
  NoteFollower follower_;
  int part_;
  std::vector<NoteChange> changes_;
  std::vector<Event> events_;
  std::array<Note, kKeysOfPart> notes_{};
};

}  // namespace mimikopi
