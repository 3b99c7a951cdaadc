#include "drums/hybrid_listener.hpp"

namespace mimikopi {
namespace {

constexpr int kBatchFrames = 44;
constexpr int kStepsPerFrame = kDrumHop / AttackDetector::kHop;
constexpr double kShortestRepeatFrames = 4;

}  // namespace

HybridListener::HybridListener(const Source& source, const FrontEndShape& shape,
                               const NetworkShape& network)
    : Listener(source, kDrumRateHz, AttackDetector::kHop, kDrumRateHz),
      front_end_(shape, source.least_peak_db),
      network_(network, source.is_file ? kBatchFrames : 1),
      odds_(network.delay_frames),
      peaks_db_(kBatchFrames, 1) {
  last_onset_frame_.fill(-100);
}

void HybridListener::SetKit(const Kit& kit, const std::vector<Look>& looks) {
  writer_.Mute(static_cast<double>(odds_.newest()) * kDrumHopS);
  matcher_.reset();
  if (kit.empty()) return;
  matcher_.emplace(kit, looks, [this](int piece, double time_s) {
    const double frame = time_s / kDrumHopS;
    const float family = std::clamp(Logit(odds_.FamilyOdds(frame, kFamilyOf[piece])), -5.0F, 4.0F);
    return family + K(KPIECE, 0.3F) * std::log(odds_.PieceOdds(odds_.BestView(frame), piece) + 0.05F);
  });
}

double HybridListener::latency_s() const {
  return (network_.delay_frames() + (matcher_ ? 14 : kAges)) * kDrumHopS;
}

void HybridListener::Step(int64_t step) {
  const int64_t end = (step + 1) * AttackDetector::kHop;
  if ((step + 1) % kStepsPerFrame == 0) {
    front_end_.Measure(audio(), end);
    front_end_.WriteFeatures(network_.Push());
    *peaks_db_[step / kStepsPerFrame] = front_end_.peak_db();
    if (matcher_ || network_.full()) CatchUp();
  }
  if (!matcher_) return;
  const int64_t heard = end - network_.delay_frames() * kDrumHop;
  if (heard > 0) matcher_->Step(audio(), heard, front_end_.peak_db(), options, strokes_);
  Write();
}

void HybridListener::CatchUp() {
  const int64_t first = network_.computed();
  network_.Compute();
  for (int64_t frame = first; frame < network_.computed(); ++frame) Decode(frame);
}

void HybridListener::Decode(int64_t frame) {
  odds_.Add(frame, network_.Output(frame), *peaks_db_[frame]);
  for (int family = 0; family < kFamilies; ++family) {
    const auto onset = PickOnset(family);
    if (!onset) continue;
    last_onset_frame_[family] = onset->frame;
    if (matcher_) {
      matcher_->Suggest(onset->frame * kDrumHopS);
    } else {
      strokes_.push_back(Describe(family, *onset));
    }
  }
  Write();
  FollowRinging();
}

std::optional<Onset> HybridListener::PickOnset(int family) {
  const int64_t now = odds_.newest();
  const double earliest = last_onset_frame_[family] + kShortestRepeatFrames;
  if (odds_.is_live()) {
    const Onset onset = odds_.Recent(now, family, earliest);
    const Caution caution{options.Threshold(K(DLON, 0.5F)), K(DLHASTE, 2.0F),
                          static_cast<float>(options.lookahead_s / kDrumHopS)};
    return caution.Accepts(onset, now) ? std::optional(onset) : std::nullopt;
  }
  const auto onset = bells_[family].Step(odds_.Bell(now, family), now);
  const bool heard = onset && onset->frame >= earliest && onset->odds > options.Threshold(K(DON, 0.35F));
  return heard ? onset : std::nullopt;
}

Stroke HybridListener::Describe(int family, const Onset& onset) const {
  const int64_t view = odds_.BestView(onset.frame);
  int best = kFirstOfFamily[family];
  for (int piece = best + 1; piece < kFirstOfFamily[family + 1]; ++piece) {
    if (odds_.PieceOdds(view, piece) > odds_.PieceOdds(view, best)) best = piece;
  }
  return {best, best, onset.frame * kDrumHopS, odds_.LevelDb(view, family), odds_.peak_db(view)};
}

void HybridListener::Write() {
  for (const Stroke& stroke : strokes_) {
    if (!IsPastEnd(stroke.time_s)) writer_.Write(stroke);
  }
  strokes_.clear();
}

void HybridListener::FollowRinging() {
  constexpr int kMutedFrames = 4;
  constexpr double kShortestRingS = 0.12;
  const auto& ringing = writer_.ringing();
  const double now_s = static_cast<double>(odds_.newest()) * kDrumHopS;
  const bool fading = ringing && now_s > ringing->time_s + kShortestRingS;
  silent_frames_ = fading && !odds_.IsRinging(odds_.newest()) ? silent_frames_ + 1 : 0;
  if (silent_frames_ >= kMutedFrames) writer_.Mute(std::min(now_s - kMutedFrames * kDrumHopS, end_s()));
}

}  // namespace mimikopi
