#include "drums/kit_matcher.hpp"

#include <numeric>

namespace mimikopi {
namespace {

constexpr float kAttackRangeDb = 55;
constexpr int kSuggestionGapSamples = 1200;
constexpr float kKitLeniency = 2.0F;
constexpr float kNoOpinion = -0.7F;
constexpr float kFirstOpinionWeight = 0.1F;
constexpr float kOpinionWeight = 0.7F;
constexpr float kPatchRangeDb = 50;
constexpr float kHeardRangeDb = 65;
constexpr float kLeastGainInFit = 3;
constexpr float kCompanyRangeDb = 12;
constexpr float kDoubtPerDb = 0.2F;
constexpr float kFirstLookScore = 1.5F;
constexpr float kMiddleLookScore = 0.7F;

}  // namespace

KitMatcher::KitMatcher(const Kit& kit, const std::vector<Look>& looks, Opinion opinion)
    : looks_(looks), opinion_(std::move(opinion)), looked_(looks_.count()) {
  for (const Sound& sound : kit) {
    const Floats power = looks_.Template(sound);
    const auto early_power = [this](const Floats& cells) {
      return std::accumulate(cells.begin() + looks_.cells(1), cells.begin() + looks_.cells(2),
                             0.0F);
    };
    sounds_.push_back({sound.piece, power, PowerDb(early_power(power))});
    for (const Sound& single : sound.Variants()) {
      Floats& variant = sounds_.back().variants.emplace_back(looks_.Template(single));
      const float scale = early_power(power) / early_power(variant);
      for (float& cell : variant) cell *= scale;
    }
  }
}

void KitMatcher::Start(const AudioHistory& audio, int64_t attack) {
  attack_ = attack;
  looked_ = 0;
  looks_.MeasureBackground(audio, attack, background_);
  for (Known& sound : sounds_) sound.reported = false;
}

void KitMatcher::Step(const AudioHistory& audio, int64_t end, float peak_db, const Options& options,
                      std::vector<Stroke>& strokes) {
  auto attack = detector_.Step(audio, end, peak_db - kAttackRangeDb);
  if (!attack && suggested_ > attack_ + kSuggestionGapSamples && end > suggested_ + 2 * kDrumHop) {
    attack = PlaceAttack(audio, suggested_ - 2 * kDrumHop, suggested_ + 2 * kDrumHop);
  }
  if (attack && *attack > attack_ + 3 * kDrumHop) {
    if (looked_ > 0 && looked_ < looks_.count()) Judge(true, peak_db, options, strokes);
    Start(audio, *attack);
  }
  while (looked_ < looks_.count() && end >= attack_ + looks_.end(looked_)) {
    looks_.Measure(audio, attack_, looked_, patch_);
    const float heard_s = static_cast<float>(looks_.end(looked_) + kDrumHop) / kDrumRateHz;
    const bool last = ++looked_ == looks_.count();
    if (last || heard_s >= options.lookahead_s) Judge(last, peak_db, options, strokes);
  }
}

void KitMatcher::Judge(bool last, float peak_db, const Options& options,
                       std::vector<Stroke>& strokes) {
  const double time_s = static_cast<double>(attack_) / kDrumRateHz;
  const float leniency = kKitLeniency + 4 * (options.sensitivity - 0.5F);
  suspects_.clear();
  for (int sound = 0; sound < Size(sounds_); ++sound) {
    const int piece = sounds_[sound].piece;
    const float opinion =
        piece == kUnknownPiece
            ? kNoOpinion
            : (looked_ == 1 ? kFirstOpinionWeight : kOpinionWeight) * opinion_(piece, time_s);
    suspects_.push_back({sound, sounds_[sound].power.data(), leniency + opinion, RivalGroup(sound),
                         &sounds_[sound].variants});
  }
  const int cells = looks_.cells(looked_);
  const float top = *std::max_element(patch_.begin(), patch_.begin() + cells);
  const float floor = std::max(top * DbPower(-kPatchRangeDb), DbPower(peak_db - kHeardRangeDb));
  unmixer_.Explain(patch_.data(), background_.data(), cells, floor, kLeastGainInFit, suspects_);
  // An early report cannot be taken back, so it must be surer.
  const float needed = last ? 0 : looked_ == 1 ? kFirstLookScore : kMiddleLookScore;
  float top_gain = 0;
  for (const Suspect& suspect : suspects_) top_gain = std::max(top_gain, suspect.gain);
  for (const Suspect& suspect : suspects_) {
    Known& sound = sounds_[suspect.sound];
    // A faint sound beside a loud one may be only the loud one's difference from its examples.
    const float faint_db =
        std::max(PowerDb(top_gain) - PowerDb(suspect.gain) - kCompanyRangeDb, 0.0F);
    if (sound.reported || suspect.score < needed + kDoubtPerDb * faint_db) continue;
    for (int other = 0; other < Size(sounds_); ++other) {
      sounds_[other].reported |=
          suspect.rival_group > 0 && RivalGroup(other) == suspect.rival_group;
    }
    sound.reported = true;
    strokes.push_back({suspect.sound, sound.piece, time_s, sound.level_db + PowerDb(suspect.gain)});
  }
}

}  // namespace mimikopi
