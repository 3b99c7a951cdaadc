#include "drums/templates/template_detector.hpp"

#include "drums/common/attack_detector.hpp"

namespace mimikopi {
namespace {

// The seeds adapt anew after this many onsets.
constexpr int kOnsetsPerAdaptation = 24;
// A cymbal or a drum further below the recent peak than this is not found.
constexpr float kCymbalRangeDb = 65;
constexpr float kDrumRangeDb = 40;
// Added to the score of a learned kit's toms.
constexpr float kTomPrior = 1.5F;
// Subtracting the background leaves an excerpt at least this share of each cell's power.
constexpr float kLeastAddedShare = 0.05F;
// The unmixer ignores power this far below the recent peak.
constexpr float kHeardRangeDb = 70;
// When a stream opens, its input's hiss begins as suddenly as a cymbal, and a template cannot tell
// them apart. So a hit must come within this range of Source::least_peak_db.
constexpr float kOpeningRangeDb = 30;

struct Tolerance {
  float prior;              // added to each template's score
  float pattern_range_db;   // the fit ignores power this far below the pattern's loudest cell
  float least_gain_in_fit;  // in dB squared; see Unmixer::Explain
};
// A seed fits less well than a registered sound, and has a band to be heard through.
constexpr Tolerance kForKit{2, 40, 5};
constexpr Tolerance kForSeeds{2.5F, 50, 2};

int64_t FrameOf(int64_t attack) { return (attack + kDrumHop / 2) / kDrumHop; }

// A kit's toms share most of their bands, so the fit suffers little from the loss of one.
float KitPrior(int piece) {
  return kForKit.prior + (piece >= kTomLow && piece <= kTomHigh ? kTomPrior : 0);
}

bool IsCommon(int piece) { return piece == kKick || piece == kSnare || piece == kHihatClosed; }

// Toms and cymbals are rare, and a seed that is not the recording's own drum fits much else.
float SeedPrior(int piece) {
  if (IsCommon(piece)) return kForSeeds.prior;
  return kForSeeds.prior - (piece == kHihatOpen ? 1.0F : 2.0F);
}

}  // namespace

TemplateDetector::TemplateDetector(const Source& source, const std::vector<Pattern>& seeds,
                                   bool adapts)
    : Processor(source, kDrumRateHz, kDrumHop, 4 * Distributions::kWindow),
      adapts_(adapts),
      peak_db_(source.least_peak_db),
      excerpt_db_(Adaptation::kExcerptFrames * kRow),
      observed_(kUnmixedCells),
      background_(kUnmixedCells) {
  for (int index = 0; index < Size(seeds); ++index) {
    seeds_.push_back({kSeedPieces.at(index), seeds[index]});
  }
  Weigh(seeds_);
  templates_ = seeds_;
}

void TemplateDetector::SetKit(const Kit& kit) {
  writer_.Mute(static_cast<double>(steps()) * kDrumHopS);
  has_kit_ = !kit.empty();
  templates_ = has_kit_ ? std::vector<DrumTemplate>() : seeds_;
  for (const Sound& sound : kit) {
    std::vector<Pattern> patterns;
    patterns.reserve(sound.examples.size());
    for (const Floats& example : sound.examples)
      patterns.push_back(distributions_.OfExample(example));
    templates_.push_back({sound.piece, MeanPattern(patterns)});
    for (const Sound& single : sound.Variants()) {
      const Pattern level_db = MeanPattern({distributions_.OfExample(single.examples[0])});
      templates_.back().variants.push_back(UnmixedPower(level_db));
    }
  }
  Weigh(templates_);
}

void TemplateDetector::AdaptLike(const TemplateDetector& first_pass) {
  adaptation_ = first_pass.adaptation_;
  Adapt();
}

void TemplateDetector::Adapt() {
  if (has_kit_ || !adapts_) return;
  for (int index = 0; index < Size(seeds_); ++index) {
    if (IsCommon(seeds_[index].piece))
      templates_[index].level_db = adaptation_.Adapt(seeds_[index]);
  }
  Weigh(templates_);
}

void TemplateDetector::Step(int64_t step) {
  float* level_db = levels_db_[step];
  distributions_.Measure(audio(), (step + 1) * kDrumHop, level_db);
  peak_db_ = std::max({peak_db_ - 0.5F * static_cast<float>(kDrumHopS), source().least_peak_db,
                       *std::max_element(level_db, level_db + kRow)});
  if (search_.Step(level_db, step, peak_db_)) {
    const int64_t near = (step - OnsetSearch::kDelayFrames) * kDrumHop;
    const int64_t attack = PlaceAttack(audio(), near - 3 * kDrumHop, near + 3 * kDrumHop);
    if (attack > last_attack_ + 5 * kDrumHop) attacks_.push_back(last_attack_ = attack);
  }
  if (!attacks_.empty() && step >= FrameOf(attacks_.front()) + kWaitFrames) {
    Match(attacks_.front());
    attacks_.pop_front();
  }
  FollowRinging(step - kWaitFrames);
}

void TemplateDetector::Match(int64_t attack) {
  const double time_s = static_cast<double>(attack) / kDrumRateHz;
  if (IsPastEnd(time_s)) return;
  const int64_t first = FrameOf(attack) + kFramesToPattern;
  for (int frame = 0; frame < Adaptation::kExcerptFrames; ++frame) {
    std::copy_n(levels_db_[first - 1 + frame], kRow, &excerpt_db_[frame * kRow]);
  }
  const float top_db = *std::max_element(excerpt_db_.begin(), excerpt_db_.end());
  if (!source().is_file && top_db < source().least_peak_db - kOpeningRangeDb) return;
  const float* background_db = levels_db_[FrameOf(attack) - 1];
  components_.clear();
  for (int index = 0; index < Size(templates_); ++index) {
    const DrumTemplate& sound = templates_[index];
    const float faintest_db = peak_db_ - (sound.is_cymbal ? kCymbalRangeDb : kDrumRangeDb);
    if (!Contains(&excerpt_db_[kRow], sound, faintest_db)) continue;
    const float prior = (has_kit_ ? KitPrior(sound.piece) : SeedPrior(sound.piece)) +
                        4 * (options.SensitivityOf(index) - 0.5F);
    components_.push_back(
        {index, sound.power.data(), prior, IsHihat(sound.piece) ? 1 : 0, &sound.variants});
  }
  Unmix(background_db);
  for (const Component& component : components_) {
    const int piece = templates_[component.sound].piece;
    // A hi-hat cannot be closed and go on ringing; but a loud stroke's own tail can pass for that.
    const int64_t after = first + kPatternFrames;
    if (piece == kHihatClosed && StillRings(after) &&
        PowerDb(component.gain) < RingingDb(after) + 3)
      continue;
    writer_.Write({component.sound, piece, time_s, PowerDb(component.gain)});
  }
  if (has_kit_ || !adapts_) return;
  Pattern added_db = excerpt_db_;
  for (int cell = 0; cell < Size(added_db); ++cell) {
    const float added = 1 - DbPower(std::min(background_db[cell % kRow] - added_db[cell], 0.0F));
    added_db[cell] =
        std::max(added_db[cell] + PowerDb(std::max(added, kLeastAddedShare)), peak_db_ - 90);
  }
  adaptation_.Add(std::move(added_db));
  if (adaptation_.heard() % kOnsetsPerAdaptation == 0) Adapt();
}

// A snare contains a hi-hat and a low tom a kick, so containing is not yet being there.
void TemplateDetector::Unmix(const float* background_db) {
  for (int cell = 0; cell < kUnmixedCells; ++cell) {
    observed_[cell] = DbPower(excerpt_db_[(cell / kRow * kUnmixedStride + 2) * kRow + cell % kRow]);
    background_[cell] = DbPower(background_db[cell % kRow]);
  }
  const Tolerance& tolerance = has_kit_ ? kForKit : kForSeeds;
  const float top = *std::max_element(observed_.begin(), observed_.end());
  const float floor =
      std::max(top * DbPower(-tolerance.pattern_range_db), DbPower(peak_db_ - kHeardRangeDb));
  unmixer_.Explain(observed_.data(), background_.data(), kUnmixedCells, floor,
                   tolerance.least_gain_in_fit, components_);
}

// The gain at which the open hi-hat's sustain is expected in this frame.
float TemplateDetector::RingingDb(int64_t frame) const {
  // How fast an open hi-hat is expected to fade, and for how long it can ring.
  constexpr float kDecayDbPerS = 15;
  constexpr double kLongestRingS = 3;
  const auto& ringing = writer_.ringing();
  if (!ringing) return HUGE_VALF;
  const double age_s = static_cast<double>(frame - 3) * kDrumHopS - ringing->time_s;
  if (age_s >= kLongestRingS) return HUGE_VALF;
  return ringing->level_db - kDecayDbPerS * static_cast<float>(age_s - 0.158);
}

bool TemplateDetector::StillRings(int64_t frame) const {
  const auto& ringing = writer_.ringing();
  return ringing && Sustains(levels_db_[frame], templates_[ringing->sound], RingingDb(frame));
}

void TemplateDetector::FollowRinging(int64_t frame) {
  const auto& ringing = writer_.ringing();
  const double time_s = static_cast<double>(frame - 3) * kDrumHopS;
  if (ringing && time_s > ringing->time_s + 0.1 && !StillRings(frame)) {
    writer_.Mute(std::min(time_s, end_s()));
  }
}

}  // namespace mimikopi
