#include "pitch/note_detector.hpp"

namespace mimikopi {

NoteDetector::NoteDetector(const Source& source, const FrontEndShape& shape,
                           const std::shared_ptr<const Weights>& weights)
    : Processor(source, kPitchRateHz, kPitchHop, 2 * kPitchRateHz),
      front_end_(shape.Checked(kPitchRateHz, kPitchHop, PitchCues::kViews,
                               PitchCues::kPositions * kBandsPerKey),
                 source.least_peak_db),
      levels_(kKeptFrames, front_end_.size(), -160),
      tuning_(source.tuning_cents),
      tuning_bands_(tuning_.bands()) {
  // The finders look 20 frames past the far output, and 64 are kept.
  constexpr int kLongestDelayFrames = 25;
  Require(front_end_.spectrum(kLongView).size() == Specmurt::kWindow,
          "its first window's FFT must have 2048 samples");
  if (!weights) return;
  weights->RequireSizes(PitchCues::kPositions, PitchCues::kChannels, kKeys);
  Require(IsWithin(weights->delay_frames(), 0, kLongestDelayFrames),
          "its far output's delay must be 1 to 25 frames");
  network_.emplace(weights, 1);
}

void NoteDetector::AddPart(std::unique_ptr<NoteFinder> finder, Role role) {
  parts_.emplace_back(*this, std::move(finder), role, Size(parts_));
}

const Weights& NoteDetector::weights() const {
  if (!network_) throw std::logic_error("this method has no network");
  return network_->weights();
}

double NoteDetector::latency_s() const {
  int frames = 0;
  for (const NoteWriter& part : parts_) frames = std::max(frames, part.delay_frames());
  return frames * kPitchHopS + options.shortest_s;
}

void NoteDetector::Step(int64_t step) {
  const int64_t end = (step + 1) * kPitchHop;
  front_end_.Measure(audio(), end);
  std::copy_n(front_end_.level_db(0), front_end_.size(), levels_[step]);
  overtones_.Hear(step, front_end_);
  if (step % 4 == 0) tuning_.Hear(front_end_);
  Retune();
  if (network_) {
    cues_.Write(front_end_, audio(), end, tuning_bands_, network_->Push());
    network_->Compute();
  }
  const Network* network = network_ ? &*network_ : nullptr;
  const PitchFrame frame{step, audio(), front_end_, overtones_, options, tuning_bands_, network};
  for (NoteWriter& part : parts_) part.Step(frame);
  if (options.salience && step % 2 == 1) ReportSalience(step);
}

// To the finder, a change of tuning is a slide of whatever sounds. So it waits a while for a rest.
void NoteDetector::Retune() {
  constexpr int kLongestWaitFrames = 100;
  retuning_frames_ = tuning_.bands() == tuning_bands_ ? 0 : retuning_frames_ + 1;
  if (retuning_frames_ == 0) return;
  const auto allows = [](const NoteWriter& part) { return part.allows_retuning(); };
  if (retuning_frames_ > kLongestWaitFrames || std::all_of(parts_.begin(), parts_.end(), allows)) {
    tuning_bands_ = tuning_.bands();
  }
}

void NoteDetector::Finish() {
  for (NoteWriter& part : parts_) part.Finish();
}

void NoteDetector::ReportSalience(int64_t step) {
  const double time_s = static_cast<double>(step + 1) * kPitchHopS - 0.064;
  if (time_s < 0 || time_s > end_s()) return;
  Specmurt& specmurt = specmurt_ ? *specmurt_ : specmurt_.emplace();
  events.push_back({EventKind::kSalience, Size(salience) / kKeys, time_s, {}, step});
  const float full = std::sqrt(DbPower(front_end_.peak_db()));
  for (const float amplitude : specmurt.Analyse(front_end_.spectrum(kLongView), 0)) {
    salience.push_back(std::min(amplitude / full, 1.0F));
  }
}

}  // namespace mimikopi
