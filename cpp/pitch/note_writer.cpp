#include "pitch/note_writer.hpp"

#include "network/onset_picker.hpp"

namespace mimikopi {
namespace {

// A note that was sent ends no sooner than this after its start.
constexpr double kShortestNoteS = 0.02;
// A note's peak lies at most this far above the level of its first harmonics.
constexpr float kCrestDb = 15;
// A note that has not reached the gate waits this long for it.
constexpr double kLongestSwellS = 1;

// The loudest that the note's first four harmonics get in that time, as far as it has been heard.
float LoudestDb(const PitchFrame& frame, int key, double from_s, int frames) {
  const int64_t first = std::min(static_cast<int64_t>(from_s / kPitchHopS), frame.index);
  return frame.overtones.LoudestDb(first, std::min(first + frames, frame.index), key - kLowestKey);
}

}  // namespace

void NoteWriter::Find(const PitchFrame& frame) {
  changes_.clear();
  if (role_ != Role::kMisses) {
    finder_->Step(frame, changes_);
    return;
  }
  Options eager = frame.options;
  eager.sensitivity = 1;
  finder_->Step({frame.index, frame.audio, frame.front_end, frame.overtones, eager,
                 frame.tuning_bands, frame.network},
                changes_);
  for (NoteChange& change : changes_) {
    change.begins = change.begins && change.confidence < 1 - frame.options.sensitivity;
  }
}

void NoteWriter::Step(const PitchFrame& frame) {
  Find(frame);
  for (const NoteChange& change : changes_) {
    if (change.key < 0 || change.key >= Size(notes_)) continue;
    End(notes_[change.key], change.time_s);
    if (change.begins && !owner_.IsPastEnd(change.time_s)) Begin(change, frame);
  }
  // Where the finder looks far ahead, the follower stays behind it and never overruns a note.
  const int lag_frames = delay_frames() > kAges ? delay_frames() + 1 : 2;
  const double known_s = static_cast<double>(frame.index + 2 - lag_frames) * kPitchHopS;
  const float shortest_s = frame.options.shortest_s;
  for (Note& note : notes_) {
    if (note.state != State::kWaiting) continue;
    note.is_loud = note.is_loud || PassesGate(note.start, known_s, frame);
    if (!note.is_loud || (shortest_s > 0 && known_s <= note.start.time_s + shortest_s + 0.04))
      continue;
    Announce(note);
    if (frame.options.first_bend) follower_.ReportFirstBend(frame.audio, frame.end(), events_);
  }
  if (is_heard() && !owner_.IsPastEnd(known_s)) follower_.Step(frame, lag_frames, events_);
  HandOver();
}

void NoteWriter::Finish() {
  for (Note& note : notes_) End(note, owner_.end_s());
  HandOver();
}

bool NoteWriter::allows_retuning() const {
  return !is_heard() || std::all_of(notes_.begin(), notes_.end(),
                                    [](const Note& note) { return note.state == State::kSilent; });
}

void NoteWriter::Begin(const NoteChange& change, const PitchFrame& frame) {
  Note& note = notes_[change.key];
  note.state = State::kWaiting;
  note.start = change;
  note.start.time_s = std::max(change.time_s, note.end_s);
  note.velocity =
      NoteVelocity(LoudestDb(frame, change.key, change.time_s, 6) - frame.front_end.peak_db());
  note.is_loud = PassesGate(change, change.time_s + 0.05, frame);
}

bool NoteWriter::PassesGate(const NoteChange& start, double until_s,
                            const PitchFrame& frame) const {
  const float gate_db = frame.options.gate_db;
  if (std::isinf(gate_db)) return true;
  return until_s < start.time_s + kLongestSwellS &&
         owner_.gate().Passes(gate_db, start.time_s, until_s,
                              LoudestDb(frame, start.key, until_s, 2) + kCrestDb);
}

void NoteWriter::Announce(Note& note) {
  note.state = State::kSounding;
  events_.push_back({EventKind::kNoteOn,
                     note.start.key,
                     note.start.time_s,
                     {note.velocity, note.start.melody_probability, note.start.confidence}});
  follower_.Begin(note.start.key, note.start.time_s);
}

void NoteWriter::End(Note& note, double time_s) {
  if (note.state == State::kWaiting && note.is_loud &&
      time_s - note.start.time_s >= owner_.options.shortest_s) {
    Announce(note);
  }
  if (std::exchange(note.state, State::kSilent) != State::kSounding) return;
  note.end_s = std::max(std::min(time_s, owner_.end_s()), note.start.time_s + kShortestNoteS);
  events_.push_back({EventKind::kNoteOff, note.start.key, note.end_s});
  follower_.End(note.start.key);
}

void NoteWriter::HandOver() {
  for (Event& event : events_) {
    event.index += part_ * kKeysOfPart;
    event.step = owner_.steps();
    owner_.events.push_back(event);
  }
  events_.clear();
}

}  // namespace mimikopi
