#include "drums/kit_matcher.hpp"

#include <numeric>

namespace mimikopi {

Looks::Looks(const std::vector<Look>& looks) {
  for (const Look& look : looks) {
    ends_.push_back(look.end);
    views_.emplace_back(look.view);
  }
}

void Looks::Measure(const AudioHistory& audio, int64_t attack, int look, Floats& patch) {
  patch.resize(cells(count()));
  views_[look].Measure(audio, attack + ends_[look], &patch[cells(look)]);
}

void Looks::MeasureBackground(const AudioHistory& audio, int64_t attack, Floats& patch) {
  patch.resize(cells(count()));
  for (int look = 0; look < count(); ++look) {
    views_[look].Measure(audio, attack - Sound::kLeadSamples / 2, &patch[cells(look)]);
  }
}

// The mean shape of the examples, at the level of the loudest.
Floats Looks::Template(const Sound& sound) {
  Floats mean(cells(count()));
  Floats patch;
  float loudest = 0;
  for (const Floats& example : sound.examples) {
    const AudioHistory audio = PlaceExample(example);
    for (int look = 0; look < count(); ++look) Measure(audio, kExampleAttack, look, patch);
    const float total = std::accumulate(patch.begin(), patch.end(), 1e-20F);
    loudest = std::max(loudest, total);
    for (int cell = 0; cell < Size(mean); ++cell) mean[cell] += std::pow(patch[cell] / total, 0.25F);
  }
  for (float& power : mean) {
    power = loudest * Square(Square(power / static_cast<float>(sound.examples.size()))) + 1e-20F;
  }
  return mean;
}

KitMatcher::KitMatcher(const Kit& kit, const std::vector<Look>& looks, Opinion opinion)
    : looks_(looks), opinion_(std::move(opinion)), looked_(looks_.count()) {
  for (const Sound& sound : kit) {
    const Floats power = looks_.Template(sound);
    const auto early = power.begin() + looks_.cells(1);
    sounds_.push_back({sound.piece, power, PowerDb(std::accumulate(early, early + looks_.cells(1), 0.0F))});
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
  auto attack = detector_.Step(audio, end, peak_db - K(KQUIET, 55));
  if (!attack && suggested_ > attack_ + K(KGAP, 1200) && end > suggested_ + 2 * kDrumHop) {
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
  const float leniency = K(KLEN, 2.0F) + 4 * (options.sensitivity - 0.5F);
  suspects_.clear();
  for (int sound = 0; sound < Size(sounds_); ++sound) {
    const int piece = sounds_[sound].piece;
    const float opinion = piece == kUnknownPiece ? K(KUNK, -0.7F) : (looked_ == 1 ? K(KNET1, 0.1F) : K(KNET, 0.3F)) * opinion_(piece, time_s);
    suspects_.push_back({sound, sounds_[sound].power.data(), leniency + opinion, RivalGroup(sound)});
  }
  const int cells = looks_.cells(looked_);
  const float top = *std::max_element(patch_.begin(), patch_.begin() + cells);
  const float floor = std::max(top * DbPower(-K(KRANGE, 55)), DbPower(peak_db - K(KFLOOR, 65)));
  unmixer_.Explain(patch_.data(), background_.data(), cells, floor, suspects_);
  // An early report cannot be taken back, so it must be surer.
  const float needed = last ? 0 : looked_ == 1 ? K(KH1, 1.5F) : K(KH2, 0.7F);
  for (const Suspect& suspect : suspects_) {
    Known& sound = sounds_[suspect.sound];
    if (sound.reported || suspect.score < needed) continue;
    for (int other = 0; other < Size(sounds_); ++other) {
      sounds_[other].reported |= suspect.rival_group > 0 && RivalGroup(other) == suspect.rival_group;
    }
    sound.reported = true;
    strokes.push_back({suspect.sound, sound.piece, time_s, sound.level_db + PowerDb(suspect.gain), peak_db});
  }
}

}  // namespace mimikopi
