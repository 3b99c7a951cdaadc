#include "drums/learned/kit_matcher.hpp"

#include <numeric>

namespace mimikopi {
namespace {

// The attack detector ignores bands further below the recent peak.
constexpr float kAttackRangeDb = 55;
// A hit that only the network heard counts if it lies this long after the last attack.
constexpr int kSuggestionGapSamples = 1200;
// Added to every sound's score at the middle sensitivity; a sound needs a score above zero.
constexpr float kKitLeniency = 2.0F;
// The prior of a sound that is no piece, and that the network therefore does not know.
constexpr float kUnknownPiecePrior = -0.7F;
// The weights of the network's logit in a score: at the first window, and at the later ones.
constexpr float kFirstPriorWeight = 0.1F;
constexpr float kPriorWeight = 0.7F;
// The fit ignores power this far below the patch's loudest cell,
constexpr float kPatchRangeDb = 50;
// or this far below the recent peak.
constexpr float kHeardRangeDb = 65;
// In dB squared: how much the sounds together must lower the mean squared error.
constexpr float kLeastGainInFit = 3;
// A sound whose gain is further below the highest needs kDoubtPerDb more score for each dB.
constexpr float kCompanyRangeDb = 12;
constexpr float kDoubtPerDb = 0.2F;
// The scores needed to report a sound at the first window, and at those before the last.
constexpr float kFirstWindowScore = 1.5F;
constexpr float kMiddleWindowScore = 0.7F;

}  // namespace

KitMatcher::KitMatcher(const KitTemplates& kit, const std::vector<AttackWindow>& windows,
                       NetworkPrior prior)
    : windows_(windows), prior_(std::move(prior)), windows_heard_(windows_.count()) {
  for (const KitTemplates::Template& sound : kit.sounds) sounds_.push_back({sound});
}

void KitMatcher::Start(const AudioHistory& audio, int64_t attack) {
  attack_ = attack;
  windows_heard_ = 0;
  windows_.MeasureBackground(audio, attack, background_);
  for (Known& sound : sounds_) sound.reported = false;
}

void KitMatcher::Step(const AudioHistory& audio, int64_t end, float peak_db, const Options& options,
                      std::vector<Stroke>& strokes) {
  auto attack = detector_.Step(audio, end, peak_db - kAttackRangeDb);
  if (!attack && suggested_ > attack_ + kSuggestionGapSamples && end > suggested_ + 2 * kDrumHop) {
    attack = PlaceAttack(audio, suggested_ - 2 * kDrumHop, suggested_ + 2 * kDrumHop);
  }
  if (attack && *attack > attack_ + 3 * kDrumHop) {
    if (windows_heard_ > 0 && windows_heard_ < windows_.count())
      Judge(true, peak_db, options, strokes);
    Start(audio, *attack);
  }
  while (windows_heard_ < windows_.count() && end >= attack_ + windows_.end(windows_heard_)) {
    windows_.Measure(audio, attack_, windows_heard_, patch_);
    const float heard_s = static_cast<float>(windows_.end(windows_heard_) + kDrumHop) / kDrumRateHz;
    const bool last = ++windows_heard_ == windows_.count();
    if (last || heard_s >= options.lookahead_s) Judge(last, peak_db, options, strokes);
  }
}

void KitMatcher::Judge(bool last, float peak_db, const Options& options,
                       std::vector<Stroke>& strokes) {
  const double time_s = static_cast<double>(attack_) / kDrumRateHz;
  components_.clear();
  for (int sound = 0; sound < Size(sounds_); ++sound) {
    const int piece = sounds_[sound].piece;
    const float leniency = kKitLeniency + 4 * (options.SensitivityOf(sound) - 0.5F);
    const float prior =
        piece == kUnknownPiece
            ? kUnknownPiecePrior
            : (windows_heard_ == 1 ? kFirstPriorWeight : kPriorWeight) * prior_(piece, time_s);
    components_.push_back({sound, sounds_[sound].power.data(), leniency + prior, RivalGroup(sound),
                           &sounds_[sound].variants});
  }
  const int cells = windows_.cells(windows_heard_);
  const float top = *std::max_element(patch_.begin(), patch_.begin() + cells);
  const float floor = std::max(top * DbPower(-kPatchRangeDb), DbPower(peak_db - kHeardRangeDb));
  unmixer_.Explain(patch_.data(), background_.data(), cells, floor, kLeastGainInFit, components_);
  // An early report cannot be taken back, so it must be surer.
  const float needed = last ? 0 : windows_heard_ == 1 ? kFirstWindowScore : kMiddleWindowScore;
  float top_gain = 0;
  for (const Component& component : components_) top_gain = std::max(top_gain, component.gain);
  for (const Component& component : components_) {
    Known& sound = sounds_[component.sound];
    // A faint sound beside a loud one may be only the loud one's difference from its examples.
    const float faint_db =
        std::max(PowerDb(top_gain) - PowerDb(component.gain) - kCompanyRangeDb, 0.0F);
    if (sound.reported || component.score < needed + kDoubtPerDb * faint_db) continue;
    for (int other = 0; other < Size(sounds_); ++other) {
      sounds_[other].reported |=
          component.rival_group > 0 && RivalGroup(other) == component.rival_group;
    }
    sound.reported = true;
    strokes.push_back(
        {component.sound, sound.piece, time_s, sound.level_db + PowerDb(component.gain)});
  }
}

}  // namespace mimikopi
