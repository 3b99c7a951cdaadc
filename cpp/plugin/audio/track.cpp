#include "plugin/audio/track.hpp"

#include <chrono>
#include <cmath>
#include <utility>

namespace mimikopi::plugin {
namespace {

// A bounce's blocks may be longer than the queues.
constexpr int kLongestSlice = 4096;
constexpr float kSilentPeak = 1e-4F;
constexpr double kLongestLatencyS = 1.5;
// A shorter bounce may be a host's scan, for which no daemon is started.
constexpr double kShortestBounceS = 0.1;
// A bounce waits this long for the daemon, which may have to start first; then it goes on without.
constexpr std::chrono::seconds kPatience{20};

}  // namespace

void Track::SetRate(double rate_hz) {
  exchange_.rate_hz = static_cast<int>(std::lround(rate_hz));
  delayed_.assign(static_cast<size_t>(kLongestLatencyS * rate_hz) + 1, {});
  delay_slot_ = 0;
}

void Track::Restart() {
  std::fill(delayed_.begin(), delayed_.end(), std::array<float, kChannels>{});
  restarts_ = true;
  restart_frame_ = frame_;
}

int Track::LatencyFrames(const Values& values) const {
  return static_cast<int>(std::lround(LatencyS(values) * exchange_.rate_hz));
}

void Track::Process(const float* const* inputs, float* const* outputs, int frames,
                    const Transport& transport, bool is_offline, MidiOutput& output) {
  if (frames == 0) return;
  exchange_.is_bouncing = is_offline;
  if (!is_offline) given_up_session_ = -1;
  Follow(transport, frames, !is_offline && exchange_.is_stalled);
  const int64_t block_start = frame_;
  for (int first = 0; first < frames; first += kLongestSlice) {
    PassOn(inputs, outputs, first, std::min(kLongestSlice, frames - first));
    if (is_offline && values_[kBypass] == 0) AwaitDaemon();
    TakeMidi(block_start + first);
    schedule_.Play(block_start, block_start + first, frame_, output);
  }
}

void Track::Follow(const Transport& transport, int frames, bool is_stalled) {
  Cue cue{frame_, exchange_.values(), std::exchange(restarts_, false), std::nullopt, {}};
  for (const ParameterId id : {kBypass, kMode, kTiming, kPort}) {
    cue.jumps |= cue.values[id] != values_[id];
  }
  // A stall ends the notes. After it, those of the audio that had piled up would come all at once.
  cue.jumps |= is_stalled_ && !is_stalled;
  is_stalled_ = is_stalled;
  if (cue.jumps || is_stalled) {
    schedule_.Silence();
    silenced_frame_ = frame_;
  }
  cue.jumps |= owes_cue_;
  transport_.Hear(transport, frames, exchange_.rate_hz, is_silent_, cue);
  const bool is_new_pass = std::exchange(pass_number_, cue.pass.number) != cue.pass.number;
  if (cue.jumps || cue.position || cue.values != values_ || is_new_pass)
    owes_cue_ = !exchange_.cues.Push(cue);
  values_ = cue.values;
  latency_frames_ = LatencyFrames(values_);
}

void Track::PassOn(const float* const* inputs, float* const* outputs, int first, int frames) {
  const bool is_bypassed = values_[kBypass] != 0;
  exchange_.audio.Write(frames, [&](size_t frame, size_t channel) {
    return is_bypassed ? 0 : inputs[channel][first + frame];
  });
  if (exchange_.audio.overflowed()) ++exchange_.lost_blocks;
  float peak = 0;
  for (int frame = first; frame < first + frames; ++frame) {
    delayed_[delay_slot_] = {inputs[0][frame], inputs[1][frame]};
    peak = std::max({peak, std::abs(inputs[0][frame]), std::abs(inputs[1][frame])});
    const auto& due = delayed_[(delay_slot_ + delayed_.size() - latency_frames_) % delayed_.size()];
    outputs[0][frame] = due[0];
    outputs[1][frame] = due[1];
    if (++delay_slot_ == delayed_.size()) delay_slot_ = 0;
  }
  exchange_.peak = std::max(peak, exchange_.peak.load());
  is_silent_ = peak < kSilentPeak;
  frame_ += frames;
}

void Track::AwaitDaemon() {
  const int64_t needed =
      frame_ - (IsAligned(values_) ? std::lround(kSpareS * exchange_.rate_hz) : 0);
  if (exchange_.analysed_frame >= needed || exchange_.sessions == given_up_session_) return;
  if (needed - restart_frame_ >= kShortestBounceS * exchange_.rate_hz)
    exchange_.needs_daemon = true;
  exchange_.awaited_frame = needed;
  exchange_.audio.wake_signal().Notify();
  const auto deadline = std::chrono::steady_clock::now() + kPatience;
  while (exchange_.analysed_frame < needed && !exchange_.is_hopeless) {
    if (exchange_.is_absent && !exchange_.needs_daemon) return;
    if (std::chrono::steady_clock::now() > deadline) {
      given_up_session_ = exchange_.sessions;
      return;
    }
    exchange_.progress.Wait(0.01);
  }
}

void Track::TakeMidi(int64_t first) {
  for (; const Midi* front = exchange_.midi.Front(); exchange_.midi.Pop()) {
    if (values_[kBypass] != 0 || front->frame < silenced_frame_) continue;
    const Midi due{front->frame + latency_frames_, front->bytes};
    if (!schedule_.Add(due)) ++exchange_.lost_messages;
    const bool is_note = (due.bytes[0] & 0xF0) == MidiSchedule::kNoteOn;
    if (is_note && IsAligned(values_) && due.frame < first) ++exchange_.late_notes;
  }
  // What was lost may have been a note's end.
  const int lost = exchange_.lost_messages;
  if (std::exchange(lost_messages_, lost) != lost) schedule_.Silence();
}

}  // namespace mimikopi::plugin
