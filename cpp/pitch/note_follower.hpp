// Follows sounding notes, and reports their bends, loudness, vibrato and tremolo.
#pragma once

#include "pitch/common/exact_pitch.hpp"
#include "pitch/modulation.hpp"

namespace mimikopi {

// Velocity, or a controller's value, for a level relative to the recent peak.
inline float NoteVelocity(float relative_db) {
  return std::clamp(std::round(108 + 2.2F * relative_db), 1.0F, 127.0F);
}

class NoteFollower {
 public:
  // A lone note can be followed further from its key than one in a chord.
  explicit NoteFollower(bool one_at_a_time) : one_at_a_time_(one_at_a_time) {}

  void Begin(int key, double time_s) { notes_.push_back({key, time_s, static_cast<float>(key)}); }

  // Of the note that has just begun, from as much of it as has been heard by sample `now`.
  void ReportFirstBend(const AudioHistory& audio, int64_t now, std::vector<Event>& events) {
    constexpr double kSettledS = 0.15;
    Note& note = notes_.back();
    Spectrum& spectrum = spectra_[note.key < kLowestShortKey ? 1 : 0];
    const int64_t settled = std::llround((note.onset_s + kSettledS) * kPitchRateHz);
    spectrum.Analyse(audio, std::clamp(settled, now - kPitchRateHz, now));
    if (const auto pitch = MeasurePitch(spectrum, note.pitch, 0.7F)) {
      note.sent_cents = 100 * (pitch->key - note.pitch);
      events.push_back({EventKind::kBend, note.key, note.onset_s, {note.sent_cents}});
    }
  }

  void End(int key) {
    const auto has_key = [key](const Note& note) { return note.key == key; };
    notes_.erase(std::remove_if(notes_.begin(), notes_.end(), has_key), notes_.end());
  }

  // Measures the notes as they were `lag_frames` ago.
  void Step(const PitchFrame& frame, int lag_frames, std::vector<Event>& events) {
    if (!one_at_a_time_ && !frame.options.bends) return;
    const int64_t centre = frame.end() - lag_frames * kPitchHop;
    const double time_s = static_cast<double>(centre) / kPitchRateHz;
    std::array<bool, 2> analysed{};
    for (Note& note : notes_) {
      const int view = note.key < kLowestShortKey || !one_at_a_time_ ? 1 : 0;
      Spectrum& spectrum = spectra_[view];
      const float window_s = static_cast<float>(spectrum.size()) / kPitchRateHz;
      const int64_t end = std::min<int64_t>(centre + spectrum.size() / 2, frame.end());
      const double start_s = static_cast<double>(end) / kPitchRateHz - window_s;
      if (start_s + 0.15 * window_s < note.onset_s) continue;
      if (!std::exchange(analysed[view], true)) spectrum.Analyse(frame.audio, end);
      other_keys_.clear();
      for (const Note& other : notes_) {
        if (&other != &note) other_keys_.push_back(other.key);
      }
      const auto pitch = MeasurePitch(spectrum, one_at_a_time_ ? note.pitch : note.key,
                                      one_at_a_time_ ? 1.0F : 0.5F, other_keys_);
      if (!pitch || std::abs(pitch->key - static_cast<float>(note.key)) > kFurthestSemitones)
        continue;
      note.pitch = pitch->key;
      note.loudest_db = std::max(note.loudest_db - kFadeDb, pitch->level_db);
      const bool ending = IsCutOff(frame.audio, end, spectrum.size()) ||
                          pitch->level_db < note.loudest_db - kEndedDb;
      if (frame.options.bends && !ending) ReportBend(note, *pitch, time_s, events);
      if (!one_at_a_time_) continue;
      ReportLoudness(note, pitch->level_db - frame.front_end.peak_db(), time_s, events);
      if (!ending) ReportExpression(note, pitch->level_db, window_s, time_s, events);
    }
  }

 private:
  static constexpr int kLowestShortKey = 40;  // below it, 64 ms do not part the harmonics
  // A pitch further from the note's key is ignored.
  static constexpr float kFurthestSemitones = 2.5F;
  // A smaller change of pitch sends no new bend.
  static constexpr float kLeastBendCents = 3;
  // A stream learns of a note's end late. Until then, a tone this far below its recent level is
  // only an echo or noise. That level falls by kFadeDb each frame.
  static constexpr float kEndedDb = 18;
  static constexpr float kFadeDb = 1;
  // Vibrato and tremolo are fitted once in this many frames.
  static constexpr int kExpressionFrames = 8;

  struct Note {
    int key;
    double onset_s;
    float pitch;
    float sent_cents = 0;
    float sent_loudness = -10;
    float last_db = -200;
    float loudest_db = -200;
    int frames = 0;
    ModulationFitter::Curve cents{}, level_db{};
    std::array<float, 4> sent_expression{-1};
  };

  static float Cents(const Note& note) { return 100 * (note.pitch - static_cast<float>(note.key)); }

  // A window that the note's end cuts through gives a false pitch.
  static bool IsCutOff(const AudioHistory& audio, int64_t end, int window) {
    const float* whole = audio.Ending(end, window);
    const int length = window / 8;
    const float* tail = whole + window - length;
    return 8 * Dot(tail, tail, length) < 0.15F * Dot(whole, whole, window);
  }

  static void ReportBend(Note& note, const ExactPitch& pitch, double time_s,
                         std::vector<Event>& events) {
    const bool dying = pitch.level_db < std::exchange(note.last_db, pitch.level_db) - 2.5F;
    if (dying || std::abs(Cents(note) - note.sent_cents) < kLeastBendCents) return;
    note.sent_cents = Cents(note);
    events.push_back({EventKind::kBend, note.key, time_s, {note.sent_cents}});
  }

  static void ReportLoudness(Note& note, float relative_db, double time_s,
                             std::vector<Event>& events) {
    const float loudness = NoteVelocity(relative_db);
    if (std::abs(loudness - note.sent_loudness) < 2) return;
    note.sent_loudness = loudness;
    events.push_back({EventKind::kLoudness, note.key, time_s, {loudness}});
  }

  void ReportExpression(Note& note, float level_db, float window_s, double time_s,
                        std::vector<Event>& events) const {
    for (auto [curve, value] : {std::pair{&note.cents, Cents(note)}, {&note.level_db, level_db}}) {
      std::copy(curve->begin() + 1, curve->end(), curve->begin());
      curve->back() = value;
    }
    ++note.frames;
    if (note.frames < ModulationFitter::kFrames || note.frames % kExpressionFrames != 0) return;
    const Modulation vibrato = fitter_.Fit(note.cents, 6, window_s);
    // Vibrato smears high partials over the window, which looks like a slight tremolo.
    const Modulation tremolo = fitter_.Fit(note.level_db, 0.4F + 0.008F * vibrato.depth, window_s);
    const std::array<float, 4> found{vibrato.hz, vibrato.depth, tremolo.hz, tremolo.depth};
    const auto alike = [](float now, float sent) { return std::abs(now - sent) <= 0.04F * sent; };
    if (std::equal(found.begin(), found.end(), note.sent_expression.begin(), alike)) return;
    note.sent_expression = found;
    events.push_back({EventKind::kExpression, note.key, time_s, found});
  }

  bool one_at_a_time_;
  std::array<Spectrum, 2> spectra_{Spectrum(HannWindow(1024)), Spectrum(HannWindow(2048))};
  ModulationFitter fitter_;
  std::vector<Note> notes_;
  std::vector<int> other_keys_;
};

}  // namespace mimikopi
