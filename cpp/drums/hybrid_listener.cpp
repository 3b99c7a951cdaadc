#include "drums/hybrid_listener.hpp"

namespace mimikopi {
namespace {

constexpr int kBatchFrames = 44;
constexpr int kStepsPerFrame = kDrumHop / AttackDetector::kHop;
constexpr double kShortestRepeatS = 0.02;
constexpr float kPieceWeight = 0.3F;
constexpr float kSurestLogit = 1.5F;
constexpr std::array<float, kFamilies> kFarOdds{0.4F, 0.4F, 0.4F, 0.4F, 0.4F};
constexpr std::array<float, kFamilies> kLiveOdds{0.6F, 0.6F, 0.6F, 0.6F, 0.6F};
constexpr float kHasteLogit = 2.0F;

}  // namespace

HybridListener::HybridListener(const Source& source, const FrontEndShape& shape,
                               const NetworkShape& network, const std::vector<Look>& looks,
                               bool adapts)
    : Listener(source, kDrumRateHz, AttackDetector::kHop, kDrumRateHz),
      looks_(looks),
      meter_(looks.at(0)),
      front_end_(shape, source.least_peak_db),
      powers_(kBatchFrames + network.delay_frames + 2 * DrumOdds::kSpread + 8, front_end_.size()),
      peaks_db_(kBatchFrames, 1),
      network_(network, source.is_file ? kBatchFrames : 1),
      odds_(network.delay_frames),
      hindsight_(source.is_file, adapts),
      followed_(-network.delay_frames) {
  last_onset_s_.fill(-1);
  last_top_.fill(followed_ - DrumOdds::kSpread);
}

void HybridListener::SetKit(const Kit& kit) {
  writer_.Mute(static_cast<double>(followed_) * kDrumHopS);
  matcher_.reset();
  if (kit.empty()) return;
  matcher_.emplace(kit, looks_, [this](int piece, double time_s) {
    const double frame = time_s / kDrumHopS;
    const float family =
        std::clamp(Logit(odds_.FamilyOdds(frame, kFamilyOf[piece])), -5.0F, kSurestLogit);
    return family + kPieceWeight * std::log(odds_.PieceOdds(odds_.BestView(frame), piece) + 0.05F);
  });
}

double HybridListener::latency_s() const {
  return (network_.delay_frames() + (matcher_ ? 14 : kAges)) * kDrumHopS;
}

void HybridListener::Step(int64_t step) {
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

void HybridListener::CatchUp() {
  const int64_t first = network_.computed();
  network_.Compute();
  for (int64_t frame = first; frame < network_.computed(); ++frame) {
    odds_.Add(frame, network_.Output(frame), *peaks_db_[frame]);
    const float* power = powers_[odds_.newest()];
    const auto [first_band, end_band] = kFamilyBands[kFamilyOf[kHihatOpen]];
    ringing_.push_back({odds_.IsRinging(odds_.newest()),
                        std::accumulate(power + first_band, power + end_band, 0.0F)});
    if (odds_.is_live()) {
      DecodeLive();
    } else {
      DecodeFar();
    }
    const Candidate* held = hindsight_.FirstHeld();
    FollowRinging(held != nullptr ? held->frame : odds_.newest() + 1);
  }
}

void HybridListener::Finish() {
  hindsight_.Finish(decided_);
  ReportDecided();
  FollowRinging(odds_.newest());
  writer_.Mute(end_s());
}

void HybridListener::DecodeLive() {
  const int64_t now = odds_.newest();
  for (int family = 0; family < kFamilies; ++family) {
    const Onset onset =
        odds_.Recent(now, family, (last_onset_s_[family] + kShortestRepeatS) / kDrumHopS);
    const Caution caution{options.Threshold(kLiveOdds[family]), kHasteLogit,
                          static_cast<float>(options.lookahead_s / kDrumHopS)};
    const double time_s = onset.frame * kDrumHopS;
    const bool metered = options.lookahead_s >= meter_.length_s();
    const bool too_young = static_cast<double>(now + 1) * kDrumHopS < time_s + meter_.length_s();
    if (!caution.Accepts(onset, now) || (metered && too_young)) continue;
    int best = kFirstOfFamily[family];
    for (int piece = best + 1; piece < kFirstOfFamily[family + 1]; ++piece) {
      if (odds_.PieceOdds(now, piece) > odds_.PieceOdds(now, best)) best = piece;
    }
    const auto near = std::llround(time_s * kDrumRateHz);
    Report({best, best, time_s,
            metered ? meter_.LevelDb(audio(), near, (now + 1) * kDrumHop, family)
                    : odds_.LevelDb(now, family)});
  }
}

// A bell's top opens a candidate, which the other families' tops join if they follow closely.
void HybridListener::DecodeFar() {
  const int64_t first = odds_.newest() - DrumOdds::kSpread;
  const auto is_new_top = [this](int64_t frame, int family) {
    return frame > last_top_[family] && odds_.IsBellTop(frame, family);
  };
  bool opens = false;
  for (int family = 0; family < kFamilies; ++family) opens = opens || is_new_top(first, family);
  if (!opens) return;
  Candidate candidate{first};
  float surest = 0;
  for (int family = 0; family < kFamilies; ++family) {
    Onset onset{static_cast<double>(first) + 0.5, 0};
    for (int64_t top = first; top < odds_.newest(); ++top) {
      if (!is_new_top(top, family)) continue;
      last_top_[family] = top;
      const Onset bell = odds_.Bell(top, family);
      if (bell.odds > onset.odds) onset = bell;
      if (bell.odds > surest) candidate.frame = top;
      surest = std::max(surest, bell.odds);
    }
    const int64_t view = odds_.BestView(onset.frame);
    candidate.time_s[family] = onset.frame * kDrumHopS;
    candidate.family_db[family] = odds_.LevelDb(view, family);
    for (int piece = kFirstOfFamily[family]; piece < kFirstOfFamily[family + 1]; ++piece) {
      candidate.odds[piece] = onset.odds * odds_.PieceOdds(view, piece);
    }
  }
  candidate.Describe(powers_, odds_.peak_db(candidate.frame));
  if (matcher_) {
    decided_.push_back(candidate);
  } else {
    hindsight_.Add(candidate, decided_);
  }
  ReportDecided();
}

void HybridListener::ReportDecided() {
  for (const Candidate& candidate : decided_) {
    FollowRinging(candidate.frame);
    for (int family = 0; family < kFamilies; ++family) {
      if (candidate.FamilyOdds(family) < options.Threshold(kFarOdds[family]) ||
          candidate.time_s[family] < last_onset_s_[family] + kShortestRepeatS) {
        continue;
      }
      const int piece = candidate.LikeliestPiece(family);
      Report({piece, piece, candidate.time_s[family], candidate.family_db[family]});
    }
  }
  decided_.clear();
}

void HybridListener::Report(const Stroke& stroke) {
  last_onset_s_[kFamilyOf[stroke.piece]] = stroke.time_s;
  if (matcher_) {
    matcher_->Suggest(stroke.time_s);
  } else if (!IsPastEnd(stroke.time_s)) {
    writer_.Write(stroke);
  }
}

void HybridListener::FollowRinging(int64_t end_frame) {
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
