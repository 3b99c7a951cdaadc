#include "drums/hybrid/hybrid_detector.hpp"

namespace mimikopi {
namespace {

// A file's frames go through the network this many at a time.
constexpr int kBatchFrames = 44;
constexpr int kStepsPerFrame = kDrumHop / AttackDetector::kHop;
// Between two hits of one family; a flam's strokes lie a little further apart.
constexpr double kShortestRepeatS = 0.02;
// In a learned kit's prior: the weight of which piece it is, and the most that its family adds.
constexpr float kPieceWeight = 0.3F;
constexpr float kSurestLogit = 1.5F;
// A candidate is described by the 12 frames after it, and the peak levels are kept for 128.
constexpr int kShortestDelayFrames = 12;
constexpr int kLongestDelayFrames = 64;

const Weights& Checked(const Weights* weights) {
  weights->RequireSizes(kDrumBands, 2, 1);
  Require(weights->is_live() ||
              IsWithin(weights->delay_frames(), kShortestDelayFrames, kLongestDelayFrames),
          "its far output's delay must be 12 to 64 frames");
  return *weights;
}

}  // namespace

HybridDetector::HybridDetector(const Source& source, const FrontEndShape& shape,
                               const std::shared_ptr<const Weights>& weights,
                               const Thresholds& thresholds,
                               const std::vector<AttackWindow>& windows, bool adapts)
    : Processor(source, kDrumRateHz, AttackDetector::kHop, kDrumRateHz),
      activations_(Checked(weights.get())),
      rules_(thresholds, weights->is_live()),
      windows_(windows),
      live_levels_(windows.at(1).view),
      front_end_(shape.Checked(kDrumRateHz, kDrumHop, 2, kDrumBands), source.least_peak_db),
      powers_(kBatchFrames + weights->delay_frames() + 2 * DrumActivations::kSpread + 8,
              front_end_.size()),
      peaks_db_(kBatchFrames, 1),
      network_(weights, source.is_file ? kBatchFrames : 1),
      second_pass_(rules_, source.is_file, adapts),
      followed_(-weights->delay_frames()) {
  last_onset_s_.fill(-1);
  last_top_.fill(followed_ - DrumActivations::kSpread);
}

void HybridDetector::SetKit(const KitTemplates& kit) {
  writer_.Mute(static_cast<double>(followed_) * kDrumHopS);
  matcher_.reset();
  if (kit.sounds.empty()) return;
  matcher_.emplace(kit, windows_, [this](int piece, double time_s) {
    const double frame = time_s / kDrumHopS;
    const float family = std::clamp(Logit(activations_.FamilyProbability(frame, kFamilyOf[piece])),
                                    -5.0F, kSurestLogit);
    return family +
           kPieceWeight *
               std::log(activations_.PieceProbability(activations_.BestView(frame), piece) + 0.05F);
  });
}

double HybridDetector::latency_s() const {
  return (network_.delay_frames() + (matcher_ ? 14 : kAges)) * kDrumHopS;
}

int HybridDetector::steps_per_decision() const { return matcher_ ? 1 : kStepsPerFrame; }

void HybridDetector::Step(int64_t step) {
  const int64_t end = (step + 1) * AttackDetector::kHop;
  if ((step + 1) % kStepsPerFrame == 0) {
    const int64_t frame = step / kStepsPerFrame;
    front_end_.Measure(audio(), end);
    front_end_.WriteFeatures(network_.Push());
    std::copy_n(front_end_.power(), front_end_.size(), powers_[frame]);
    *peaks_db_[frame] = front_end_.peak_db();
    if (matcher_ || network_.full()) CatchUp();
  }
  const int64_t heard = end - network_.delay_frames() * kDrumHop;
  if (!matcher_ || heard <= 0) return;
  matcher_->Step(audio(), heard, front_end_.peak_db(), options, strokes_);
  for (const Stroke& stroke : strokes_) {
    if (!IsPastEnd(stroke.time_s)) writer_.Write(stroke);
  }
  strokes_.clear();
}

void HybridDetector::CatchUp() {
  const int64_t first = network_.computed();
  network_.Compute();
  for (int64_t frame = first; frame < network_.computed(); ++frame) {
    activations_.Add(frame, network_.Output(frame), *peaks_db_[frame]);
    const float* power = powers_[activations_.newest()];
    const auto [first_band, end_band] = kFamilyBands[kFamilyOf[kHihatOpen]];
    ringing_.push_back({activations_.IsRinging(activations_.newest()),
                        std::accumulate(power + first_band, power + end_band, 0.0F)});
    if (activations_.is_live()) {
      DecodeLive();
    } else {
      DecodeFar();
    }
    const Candidate* held = second_pass_.FirstHeld();
    FollowRinging(held != nullptr ? held->frame : activations_.newest() + 1);
  }
}

void HybridDetector::Finish() {
  second_pass_.Finish(decided_);
  ReportDecided();
  FollowRinging(activations_.newest());
  writer_.Mute(end_s());
}

// With a kit the network only suggests, and the sounds' own sensitivities are the matcher's.
float HybridDetector::Threshold(float usual, int piece) const {
  return options.Threshold(usual, matcher_ ? -1 : piece);
}

void HybridDetector::DecodeLive() {
  const int64_t now = activations_.newest();
  for (int family = 0; family < kFamilies; ++family) {
    const Onset onset =
        activations_.Recent(now, family, (last_onset_s_[family] + kShortestRepeatS) / kDrumHopS);
    if (onset.probability == 0) continue;
    int best = kFirstOfFamily[family];
    for (int piece = best + 1; piece < kFirstOfFamily[family + 1]; ++piece) {
      if (activations_.PieceProbability(now, piece) > activations_.PieceProbability(now, best))
        best = piece;
    }
    const auto patience = static_cast<float>(options.lookahead_s / kDrumHopS);
    const LiveThreshold threshold{Threshold(rules_.onset[family], best), rules_.early_penalty,
                                  patience};
    const double age = static_cast<double>(now + 1) - onset.frame;
    if (!threshold.Accepts(onset, now) || age < std::min(rules_.least_age_frames, patience))
      continue;
    Stroke stroke{best, best, onset.frame * kDrumHopS, activations_.LevelDb(now, family)};
    if (!matcher_) stroke.level_db = live_levels_.Measure(audio(), (now + 1) * kDrumHop, stroke);
    Report(stroke);
  }
}

// A peak's top opens a candidate, which the other families' tops join if they follow closely.
void HybridDetector::DecodeFar() {
  const int64_t first = activations_.newest() - DrumActivations::kSpread;
  const auto is_new_top = [this](int64_t frame, int family) {
    return frame > last_top_[family] && activations_.IsPeak(frame, family);
  };
  bool opens = false;
  for (int family = 0; family < kFamilies; ++family) opens = opens || is_new_top(first, family);
  if (!opens) return;
  Candidate candidate{first};
  float surest = 0;
  for (int family = 0; family < kFamilies; ++family) {
    Onset onset{static_cast<double>(first) + 0.5, 0};
    for (int64_t top = first; top < activations_.newest(); ++top) {
      if (!is_new_top(top, family)) continue;
      last_top_[family] = top;
      const Onset peak = activations_.Peak(top, family);
      if (peak.probability > onset.probability) onset = peak;
      if (peak.probability > surest) candidate.frame = top;
      surest = std::max(surest, peak.probability);
    }
    const int64_t view = activations_.BestView(onset.frame);
    candidate.time_s[family] = onset.frame * kDrumHopS;
    candidate.family_db[family] = activations_.LevelDb(view, family);
    for (int piece = kFirstOfFamily[family]; piece < kFirstOfFamily[family + 1]; ++piece) {
      candidate.probability[piece] = onset.probability * activations_.PieceProbability(view, piece);
    }
  }
  candidate.Describe(powers_, activations_.peak_db(candidate.frame));
  if (matcher_) {
    decided_.push_back(candidate);
  } else {
    second_pass_.Add(candidate, decided_);
  }
  ReportDecided();
}

void HybridDetector::ReportDecided() {
  for (const Candidate& candidate : decided_) {
    FollowRinging(candidate.frame);
    for (int family = 0; family < kFamilies; ++family) {
      if (candidate.time_s[family] < last_onset_s_[family] + kShortestRepeatS) continue;
      const int piece = candidate.LikeliestPiece(family);
      const float probability = candidate.FamilyProbability(family);
      const Stroke stroke{piece, piece, candidate.time_s[family], candidate.family_db[family],
                          Options::Confidence(probability, rules_.onset[family])};
      if (probability >= Threshold(rules_.onset[family], piece)) {
        Report(stroke);
      } else if (options.misses && !matcher_ && stroke.confidence > 0 &&
                 !IsPastEnd(stroke.time_s)) {
        writer_.WriteMiss(stroke);
      }
    }
  }
  decided_.clear();
}

void HybridDetector::Report(const Stroke& stroke) {
  last_onset_s_[kFamilyOf[stroke.piece]] = stroke.time_s;
  if (matcher_) {
    matcher_->Suggest(stroke.time_s);
  } else if (!IsPastEnd(stroke.time_s)) {
    writer_.Write(stroke);
  }
}

void HybridDetector::FollowRinging(int64_t end_frame) {
  constexpr int kMutedFrames = 4;
  constexpr double kShortestRingS = 0.1;
  constexpr float kLastingShare = 0.03F;
  for (; followed_ < end_frame; ++followed_, ringing_.pop_front()) {
    const auto& open = writer_.ringing();
    const double now_s = static_cast<double>(followed_) * kDrumHopS;
    const Ringing& now = ringing_.front();
    const bool settled = open && now_s > open->time_s + kShortestRingS;
    if (!settled) settled_treble_ = now.treble;
    // A learned hi-hat may be like none that the network knows.
    const bool lasts = matcher_ && now.treble > kLastingShare * settled_treble_;
    const bool silent = settled && !now.heard && !lasts;
    silent_frames_ = silent ? silent_frames_ + 1 : 0;
    if (silent_frames_ >= kMutedFrames)
      writer_.Mute(std::min(now_s - kMutedFrames * kDrumHopS, end_s()));
  }
}

}  // namespace mimikopi
