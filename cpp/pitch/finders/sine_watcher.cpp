#include "pitch/finders/sine_watcher.hpp"

namespace mimikopi {
namespace {

// This many quiet blocks in a row are a gap.
constexpr int kGapBlocks = 4;
// The present level is that of the loudest of this many newest blocks.
constexpr int kLevelBlocks = 10;
// The start of a sine, which is left out of the fit.
constexpr int kAttackSamples = 160;
// The fit takes at most this many of the newest samples.
constexpr int kFittedSamples = 640;
constexpr int kMostSinesKept = 16;
// A block with less than this share of the level's energy is quiet.
constexpr float kGapShare = 0.01F;
// The squared error of the fit, over the signal's energy, up to which a sound is a pure sine.
constexpr float kMostResidue = 1e-3F;
// Among other notes, a sine lasts while its band stays this near the level that it had alone.
constexpr float kSteadyDb = 4;
// Alone, it lasts while its pitch stays this near its first.
constexpr float kSteadySemitones = 0.2F;

}  // namespace

void SineWatcher::Hear(const PitchFrame& frame) {
  std::copy(slope_.begin() + kPitchHop, slope_.end(), slope_.begin());
  std::copy(energies_.begin() + kPitchHop / kBlock, energies_.end(), energies_.begin());
  const float* samples = frame.audio.Ending(frame.end(), kPitchHop + 2);
  float* slope = &slope_[kWindow - kPitchHop];
  for (int at = 0; at < kPitchHop; ++at) slope[at] = samples[at + 2] - samples[at];
  for (int block = kBlocks - kPitchHop / kBlock; block < kBlocks; ++block) {
    energies_[block] = Dot(&slope_[block * kBlock], &slope_[block * kBlock], kBlock);
  }
  if (!sines_.empty()) {
    Sine& sine = sines_.back();
    if (std::isinf(sine.end_frame)) Follow(frame);
    const float* bands_db = frame.front_end.level_db(kMiddleView) + sine.row * kBandsPerKey;
    const float level_db = *std::max_element(bands_db, bands_db + kBandsPerKey);
    if (std::isinf(sine.end_frame) && impure_frames_ == 0) {
      sine.level_db = level_db;
      sine.steady_until_frame = frame.index;
    } else if (sine.steady_until_frame == frame.index - 1 &&
               std::abs(level_db - sine.level_db) < kSteadyDb) {
      sine.steady_until_frame = frame.index;
    }
  }
  if (sines_.empty() || !std::isinf(sines_.back().end_frame)) LookForStart(frame);
}

const Sine* SineWatcher::At(int64_t frame) const {
  const auto time = static_cast<double>(frame);
  for (auto sine = sines_.rbegin(); sine != sines_.rend(); ++sine) {
    if (time > sine->onset_frame - 2.5) return time < sine->alone_until_frame ? &*sine : nullptr;
  }
  return nullptr;
}

std::optional<int> SineWatcher::AmongOthers(int64_t frame) const {
  for (const Sine& sine : sines_) {
    const bool left_alone = static_cast<double>(frame) >= sine.alone_until_frame;
    if (left_alone && frame < sine.steady_until_frame) return sine.row;
  }
  return std::nullopt;
}

// In samples before the end of the window.
std::optional<int> SineWatcher::EndOfLastGap(float level) const {
  int quiet = 0;
  for (int block = kBlocks - 1; block >= 0; --block) {
    quiet = energies_[block] < kGapShare * level ? quiet + 1 : 0;
    if (quiet == kGapBlocks) return (kBlocks - block - kGapBlocks) * kBlock;
  }
  return std::nullopt;
}

// In a sine, the samples at any lag to either side add up to a fixed multiple of the middle one.
std::optional<float> SineWatcher::PureKey(int length) const {
  const float* slope = &slope_[kWindow - length];
  double step_radians = 0;
  for (int lag = 1; 4 * lag < length; lag *= 2) {
    double middles = 1e-30;
    double sides = 0;
    double products = 0;
    for (int at = lag; at < length - lag; ++at) {
      const double side = slope[at - lag] + slope[at + lag];
      middles += slope[at] * slope[at];
      sides += side * side;
      products += side * slope[at];
    }
    const double residue = (sides - products * products / middles) / middles;
    if (residue > kMostResidue) return std::nullopt;
    step_radians = std::acos(std::clamp(products / (2 * middles), -1.0, 1.0)) / lag;
    if (step_radians * lag > 0.7) {
      if (step_radians * length < 2 * kPi) break;
      return HzKey(static_cast<float>(step_radians * kPitchRateHz / (2 * kPi)));
    }
  }
  return std::nullopt;
}

void SineWatcher::LookForStart(const PitchFrame& frame) {
  const float level = *std::max_element(energies_.end() - kLevelBlocks, energies_.end());
  const auto age = EndOfLastGap(level);
  // A sine far below the music is hum.
  const bool heard = frame.front_end.loudest_db() > frame.front_end.peak_db() - 35;
  if (!age || *age < 2 * kAttackSamples || !heard) return;
  const double onset_frame = static_cast<double>(frame.end() - *age) / kPitchHop;
  if (!sines_.empty() && onset_frame < sines_.back().onset_frame + 1) return;
  const auto key = PureKey(std::min(*age - kAttackSamples, kFittedSamples));
  if (!key) return;
  const int nearest = Round(*key - static_cast<float>(frame.tuning_bands) / kBandsPerKey);
  if (nearest < kLowestKey || nearest >= kLowestKey + kKeys) return;
  if (Size(sines_) == kMostSinesKept) sines_.pop_front();
  sines_.push_back({nearest - kLowestKey, onset_frame});
  key_ = *key;
  level_ = level;
  impure_frames_ = 0;
}

void SineWatcher::Follow(const PitchFrame& frame) {
  Sine& sine = sines_.back();
  const auto now = static_cast<double>(frame.index + 1);
  const int age = Round(std::min(now - sine.onset_frame, 9.0) * kPitchHop);
  const auto key = PureKey(std::min(age - kAttackSamples, kFittedSamples));
  const auto gap = EndOfLastGap(level_);
  if (key && std::abs(*key - key_) < kSteadySemitones && impure_frames_ == 0) {
    level_ = *std::max_element(energies_.end() - kLevelBlocks, energies_.end());
  } else if (gap && *gap < age - kAttackSamples) {
    sine.end_frame = now - static_cast<double>(*gap + kGapBlocks * kBlock) / kPitchHop;
    sine.alone_until_frame = sine.end_frame + 2;
  } else if (++impure_frames_ > 3) {
    // Something has joined it, or it has begun to move: the network takes over.
    sine.end_frame = sine.alone_until_frame = now - impure_frames_ - 2;
  }
}

}  // namespace mimikopi
