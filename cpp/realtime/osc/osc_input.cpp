#include "realtime/osc/osc_input.hpp"

#include <cmath>

#include "realtime/osc/audio_packet.hpp"

namespace mimikopi::realtime {
namespace {

constexpr double kReorderS = 0.02;
constexpr int kLeftOutWorthAWarning = 100;
constexpr double kLongestSilenceFillS = 0.25, kLongestReadS = 0.25;
constexpr int kLongestLossS = 600;
constexpr int64_t kLargestBacklogBytes = 1 << 25;

}  // namespace

OscInput::OscInput(int rate_hz, int channels, double backlog_limit_s)
    : rate_hz_(rate_hz),
      channels_(channels),
      frame_bytes_(4 * channels_),
      backlog_limit_(backlog_limit_s),
      order_([this](std::string_view samples) { Enqueue(samples); },
             [this](int64_t bytes) { Lose(bytes / frame_bytes_); },
             std::llround(kReorderS * rate_hz * frame_bytes_),
             kLongestLossS * rate_hz_ * frame_bytes_) {}

bool OscInput::Receive(int64_t number, std::string_view samples, bool sender_can_wait) {
  std::unique_lock lock(mutex_);
  if (is_closed_ || samples.empty() || samples.size() % frame_bytes_ != 0) return false;
  received_ = Clock::now();
  sender_can_wait_ = sender_can_wait;
  const int64_t left_out = order_.counts().repeated_in_a_row;
  order_.Add(number, samples);
  if (left_out < kLeftOutWorthAWarning &&
      order_.counts().repeated_in_a_row == kLeftOutWorthAWarning) {
    Put(Kind::kNotCounting);
  }
  const bool is_due = IsDue();
  lock.unlock();
  if (is_due) has_come_.notify_one();
  return true;
}

void OscInput::WaitForRoom() {
  std::unique_lock lock(mutex_);
  has_room_.wait(lock, [this] { return Waiting() <= rate_hz_ || is_closed_; });
}

void OscInput::Post() {
  {
    const std::lock_guard lock(mutex_);
    order_.Settle();
    Put(Kind::kNote);
  }
  has_come_.notify_one();
}

void OscInput::Close() {
  const std::lock_guard lock(mutex_);
  is_closed_ = true;
  has_room_.notify_all();
}

OscInput::Taken OscInput::Take(double timeout_s, int64_t wanted_frames, Listener* listener) {
  Gather(block_, channels_, std::max<int64_t>(wanted_frames, 1), listener,
         [&](int64_t frames) { return Read(timeout_s, frames); });
  if (!block_.empty()) return {Kind::kAudio, static_cast<int64_t>(block_.size()) / channels_};
  const std::lock_guard lock(mutex_);
  if (const int64_t skipped = std::min(skip_to_ - taken_, BeforeMark()); skipped > 0) {
    Consume(skipped);
    return {Kind::kOverload, skipped};
  }
  if (marks_.empty() || BeforeMark() > 0) return {Kind::kNothing, 0};
  const Taken taken = marks_.front().taken;
  marks_.pop_front();
  return taken;
}

int64_t OscInput::waiting_frames() const {
  const std::lock_guard lock(mutex_);
  return Waiting();
}

double OscInput::silent_s() const {
  const std::lock_guard lock(mutex_);
  return Seconds(Clock::now() - received_).count();
}

BlockOrder::Counts OscInput::counts() const {
  const std::lock_guard lock(mutex_);
  return order_.counts();
}

int64_t OscInput::BeforeMark() const {
  return marks_.empty() ? Waiting() : marks_.front().at_frame - taken_;
}

// Zeros at the queue's end; or null, if there is no room and they count as dropped.
float* OscInput::Extend(int64_t frames) {
  if (Waiting() * frame_bytes_ > kLargestBacklogBytes) {
    Put(Kind::kOverload, frames);
    return nullptr;
  }
  queued_ += frames;
  samples_.resize(samples_.size() + frames * channels_);
  return samples_.data() + samples_.size() - frames * channels_;
}

void OscInput::Enqueue(std::string_view samples) {
  float* out = Extend(static_cast<int64_t>(samples.size()) / frame_bytes_);
  for (size_t at = 0; out != nullptr && at < samples.size(); at += 4) {
    out[at / 4] = WordAt<float>(samples, at);
  }
}

void OscInput::Lose(int64_t frames) {
  if (frames <= kLongestSilenceFillS * rate_hz_) {
    Extend(frames);
  } else {
    Put(Kind::kLoss, frames);
  }
}

// Gaps that adjoin are one, so that a flood past the backlog's limit takes no more memory.
void OscInput::Put(Kind kind, int64_t frames) {
  Mark* last = marks_.empty() ? nullptr : &marks_.back();
  const bool adjoins = last != nullptr && last->at_frame == queued_ && last->taken.frames > 0;
  if (adjoins && kind != Kind::kNote) {
    last->taken.frames += frames;
    if (kind == Kind::kOverload) last->taken.kind = kind;
  } else {
    marks_.push_back({queued_, {kind, frames}});
  }
}

bool OscInput::Read(double timeout_s, int64_t wanted_frames) {
  std::unique_lock lock(mutex_);
  due_ = taken_ + wanted_frames;
  const bool has_come = has_come_.wait_for(lock, Seconds(timeout_s), [this] { return IsDue(); });
  due_ = INT64_MAX;
  if (!has_come || taken_ < skip_to_) return false;
  // Pd sends in bursts, and one long block is much cheaper than many short ones.
  const int64_t frames = std::min<int64_t>(BeforeMark(), std::llround(kLongestReadS * rate_hz_));
  const auto first = samples_.end() - Waiting() * channels_;
  block_.insert(block_.end(), first, first + frames * channels_);
  Consume(frames);
  return true;
}

// A script may send a burst faster than real time, so only a lasting backlog is cut.
void OscInput::Consume(int64_t frames) {
  taken_ += frames;
  const int64_t kept = Waiting() * channels_;
  if (2 * kept <= static_cast<int64_t>(samples_.size())) {
    samples_.erase(samples_.begin(), samples_.end() - kept);
  }
  if (Waiting() <= rate_hz_) {
    behind_since_.reset();
    has_room_.notify_all();
  } else if (!behind_since_) {
    behind_since_ = Clock::now();
  } else if (Clock::now() - *behind_since_ > backlog_limit_) {
    behind_since_.reset();
    if (!sender_can_wait_) skip_to_ = queued_;
  }
}

}  // namespace mimikopi::realtime
