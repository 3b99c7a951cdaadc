#include "pitch/finders/harmonic_finder.hpp"

namespace mimikopi {
namespace {

constexpr float kBinHz = kPitchRateHz / 1024.0F;
constexpr int kHarmonics = 12;
// A note does not begin while the level will still rise this much within two frames.
constexpr float kArrivingDb = 9;
// Peaks further below the frame's strongest are left out.
constexpr float kPeakRangeDb = 35;
// A frame this far below the recent peak has no pitch, at the middle sensitivity.
constexpr float kGateDb = 30;
// A lower peak must explain this many times the amplitude to become the fundamental,
constexpr float kLowerCandidateGain = 1.1F;
// and a fundamental that has no peak of its own this many.
constexpr float kMissingFundamentalGain = 1.5F;
// A frame has a pitch if its harmonics hold this share of all peaks' amplitude.
constexpr float kExplainedShare = 0.6F;
// A pitch is steady if it stays within this range for kSteadyFrames.
constexpr float kSteadySemitones = 0.7F;
// A repeated note is a dip this far below the note's crest, and then a rise of kRecoveryDb.
constexpr float kTroughDb = 6;
constexpr float kRecoveryDb = 5;
// An onset is moved back by this share of the unclear frames before it.
constexpr float kUnclearShare = 0.5F;

// The middle of the window that ends with this frame.
double CentreS(double frame) { return (frame + 1) * kPitchHopS - 0.032; }

}  // namespace

HarmonicFinder::Series HarmonicFinder::Explain(float candidate_hz) const {
  Series series{candidate_hz, 0};
  float weights = 0;
  for (const Peak& peak : peaks_) {
    const float ratio = peak.bin * kBinHz / series.hz;
    const float order = std::round(ratio);
    if (order < 1 || order > kHarmonics) continue;
    if (std::abs(ratio - order) > std::min(0.035F * order, 0.12F)) continue;
    series.amplitude += peak.amplitude;
    weights += peak.amplitude * order;
    series.hz += (peak.bin * kBinHz / order - series.hz) * peak.amplitude * order / weights;
  }
  return series;
}

HarmonicFinder::Reading HarmonicFinder::Read(const PitchFrame& frame) {
  spectrum_.Analyse(frame.audio, frame.end());
  const float top = *std::max_element(spectrum_.power().begin() + 2, spectrum_.power().end());
  FindPeaks(spectrum_, 320, top * DbPower(-kPeakRangeDb), peaks_);
  Reading reading;
  float total = 0;
  float power = 0;
  for (const Peak& peak : peaks_) {
    total += peak.amplitude;
    power += Square(peak.amplitude);
  }
  reading.level_db = PowerDb(power);
  const float range_db = kGateDb + 30 * (frame.options.sensitivity - 0.5F);
  if (reading.level_db < frame.front_end.peak_db() - range_db) return reading;
  // Going down, a lower candidate must explain clearly more: any subharmonic explains as much.
  Series best{0, 0};
  for (int index = std::min(Size(peaks_), 8) - 1; index >= 0; --index) {
    const Series series = Explain(peaks_[index].bin * kBinHz);
    if (!frame.Allows(Round(HzKey(series.hz)))) continue;
    if (series.amplitude > kLowerCandidateGain * best.amplitude) best = series;
  }
  // A bassoon's or a small loudspeaker's fundamental can be missing altogether.
  for (const float order : {2.0F, 3.0F}) {
    if (best.hz / order < 40 || !frame.Allows(Round(HzKey(best.hz / order)))) continue;
    const Series series = Explain(best.hz / order);
    if (series.amplitude > kMissingFundamentalGain * best.amplitude) best = series;
  }
  if (best.amplitude > kExplainedShare * total) {
    reading.key = HzKey(best.hz) - static_cast<float>(frame.tuning_bands) / kBandsPerKey;
  }
  return reading;
}

float HarmonicFinder::SmoothKey(int64_t frame) {
  std::array<float, 3> keys{At(frame - 1).key, At(frame).key, At(frame + 1).key};
  return Quantile(keys.begin(), keys.end(), 0.5F);
}

void HarmonicFinder::FormNotes(int64_t now, std::vector<NoteChange>& changes) {
  const float here = SmoothKey(now);
  const float level_db = At(now).level_db;
  std::array<float, kSteadyFrames> ahead{};
  for (int step = 0; step < kSteadyFrames; ++step) ahead[step] = SmoothKey(now + step);
  std::sort(ahead.begin(), ahead.end());
  const float next = ahead[kSteadyFrames / 2];
  const bool steady = ahead.front() > 0 && ahead.back() - ahead.front() < kSteadySemitones;
  const bool holds = key_ != 0 && std::abs(here - pitch_) < 0.6F;
  // A repeated note shows only as a trough in the level.
  const bool restruck = holds && std::abs(next - pitch_) < 0.6F && now > onset_ + 5 &&
                        level_db <= At(now - 1).level_db && level_db < At(now + 1).level_db &&
                        level_db < crest_db_ - kTroughDb &&
                        At(now + kSteadyFrames).level_db > level_db + kRecoveryDb;
  // Out of silence, the pitch is clear as soon as the window's edge touches the note.
  const bool arriving = level_db < At(now + 2).level_db - kArrivingDb;
  if (restruck || (steady && !holds && !arriving && Round(next) != key_)) {
    // Between two notes the pitch is unclear for a moment, and the second began within it.
    const double unclear =
        restruck ? 0 : static_cast<double>(std::min<int64_t>(now - last_held_, 4));
    const double time_s = CentreS(static_cast<double>(now) - kUnclearShare * unclear);
    if (key_ != 0) changes.push_back({false, key_, time_s});
    if (!restruck) pitch_ = next;
    key_ = Round(pitch_);
    changes.push_back({true, key_, time_s});
    onset_ = last_held_ = now;
    crest_db_ = level_db;
  } else if (holds || (key_ != 0 && Round(here) == key_)) {
    last_held_ = now;
    pitch_ += 0.15F * (here - pitch_);
    crest_db_ = std::max(crest_db_ - 0.3F, level_db);
  } else if (key_ != 0 && now > last_held_ + 3) {
    changes.push_back({false, key_, CentreS(static_cast<double>(last_held_) + 0.5)});
    key_ = 0;
  }
}

void HarmonicFinder::Step(const PitchFrame& frame, std::vector<NoteChange>& changes) {
  At(frame.index) = Read(frame);
  FormNotes(frame.index - kSteadyFrames, changes);
}

}  // namespace mimikopi
