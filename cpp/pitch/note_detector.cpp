#include "pitch/note_detector.hpp"

#include "network/onset_picker.hpp"

namespace mimikopi {
namespace {

// A note that was sent ends no sooner than this after its start.
constexpr double kShortestNoteS = 0.02;
// A note's peak lies at most this far above the level of its first harmonics.
constexpr float kCrestDb = 15;
// A note that has not reached the gate waits this long for it.
constexpr double kLongestSwellS = 1;

}  // namespace

NoteDetector::NoteDetector(const Source& source, const FrontEndShape& shape,
                           std::unique_ptr<NoteFinder> finder, bool one_at_a_time)
    : Processor(source, kPitchRateHz, kPitchHop, 2 * kPitchRateHz),
      front_end_(shape, source.least_peak_db),
      levels_(kKeptFrames, front_end_.size(), -160),
      tuning_(source.tuning_cents),
      tuning_bands_(tuning_.bands()),
      finder_(std::move(finder)),
      follower_(one_at_a_time) {}

void NoteDetector::Step(int64_t step) {
  front_end_.Measure(audio(), (step + 1) * kPitchHop);
  std::copy_n(front_end_.level_db(0), front_end_.size(), levels_[step]);
  overtones_.Hear(step, front_end_);
  if (step % 4 == 0) tuning_.Hear(front_end_);
  Retune();
  const PitchFrame frame{step, audio(), front_end_, overtones_, options, tuning_bands_};
  const size_t first_event = events.size();
  changes_.clear();
  finder_->Step(frame, changes_);
  for (const NoteChange& change : changes_) {
    if (change.key < 0 || change.key >= Size(notes_)) continue;
    End(notes_[change.key], change.time_s);
    if (change.begins && !IsPastEnd(change.time_s)) Begin(change, step);
  }
  // Where the finder looks far ahead, the follower stays behind it and never overruns a note.
  const int lag_frames = finder_->delay_frames() > kAges ? finder_->delay_frames() + 1 : 2;
  const double known_s = static_cast<double>(step + 2 - lag_frames) * kPitchHopS;
  for (Note& note : notes_) {
    if (note.state != State::kWaiting) continue;
    note.is_loud = note.is_loud || PassesGate(note.start, known_s, step);
    if (!note.is_loud) continue;
    if (options.shortest_s == 0 || known_s > note.start.time_s + options.shortest_s + 0.04) {
      Announce(note);
    }
  }
  if (!IsPastEnd(known_s)) follower_.Step(frame, lag_frames, events);
  if (options.salience && step % 2 == 1) ReportSalience(step);
  for (size_t index = first_event; index < events.size(); ++index) events[index].step = step;
}

// To the finder, a change of tuning is a slide of whatever sounds. So it waits a while for a rest.
void NoteDetector::Retune() {
  constexpr int kLongestWaitFrames = 100;
  retuning_frames_ = tuning_.bands() == tuning_bands_ ? 0 : retuning_frames_ + 1;
  if (retuning_frames_ == 0) return;
  const auto is_silent = [](const Note& note) { return note.state == State::kSilent; };
  if (retuning_frames_ > kLongestWaitFrames ||
      std::all_of(notes_.begin(), notes_.end(), is_silent)) {
    tuning_bands_ = tuning_.bands();
  }
}

void NoteDetector::Begin(const NoteChange& change, int64_t step) {
  Note& note = notes_[change.key];
  note.state = State::kWaiting;
  note.start = change;
  note.start.time_s = std::max(change.time_s, note.end_s);
  note.velocity = NoteVelocity(AttackDb(change, step) - front_end_.peak_db());
  note.is_loud = PassesGate(change, change.time_s + 0.05, step);
}

bool NoteDetector::PassesGate(const NoteChange& start, double until_s, int64_t step) const {
  if (std::isinf(options.gate_db)) return true;
  const auto frame = static_cast<int64_t>(until_s / kPitchHopS);
  const float level_db = overtones_.LoudestDb(std::min(frame, step), std::min(frame + 2, step),
                                              start.key - kLowestKey);
  return until_s < start.time_s + kLongestSwellS &&
         gate().Passes(options.gate_db, start.time_s, until_s, level_db + kCrestDb);
}

void NoteDetector::Announce(Note& note) {
  note.state = State::kSounding;
  events.push_back({EventKind::kNoteOn,
                    note.start.key,
                    note.start.time_s,
                    {note.velocity, note.start.melody_probability}});
  follower_.Begin(note.start.key, note.start.time_s);
  if (options.first_bend) follower_.ReportFirstBend(audio(), (steps() + 1) * kPitchHop, events);
}

void NoteDetector::End(Note& note, double time_s) {
  if (note.state == State::kWaiting && note.is_loud &&
      time_s - note.start.time_s >= options.shortest_s) {
    Announce(note);
  }
  if (std::exchange(note.state, State::kSilent) != State::kSounding) return;
  note.end_s = std::max(std::min(time_s, end_s()), note.start.time_s + kShortestNoteS);
  events.push_back({EventKind::kNoteOff, note.start.key, note.end_s, {}, steps()});
  follower_.End(note.start.key);
}

void NoteDetector::Finish() {
  options.first_bend = false;  // no step is under way
  for (Note& note : notes_) End(note, end_s());
}

// The loudest that the note's first four harmonics get within 120 ms, as far as it has been heard.
float NoteDetector::AttackDb(const NoteChange& change, int64_t step) const {
  const int64_t first = std::min(static_cast<int64_t>(change.time_s / kPitchHopS), step);
  return overtones_.LoudestDb(first, std::min(first + 6, step), change.key - kLowestKey);
}

void NoteDetector::ReportSalience(int64_t step) {
  const double time_s = static_cast<double>(step + 1) * kPitchHopS - 0.064;
  if (time_s < 0 || time_s > end_s()) return;
  Specmurt& specmurt = specmurt_ ? *specmurt_ : specmurt_.emplace();
  events.push_back({EventKind::kSalience, Size(salience) / kKeys, time_s});
  const float full = std::sqrt(DbPower(front_end_.peak_db()));
  for (const float amplitude : specmurt.Analyse(front_end_.spectrum(kLongView), 0)) {
    salience.push_back(std::min(amplitude / full, 1.0F));
  }
}

}  // namespace mimikopi
