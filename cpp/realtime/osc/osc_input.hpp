// One stream's audio from /audio messages: put in order, and queued for the thread that analyses
// it.
#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <vector>

#include "realtime/listener.hpp"
#include "realtime/osc/block_order.hpp"

namespace mimikopi::realtime {

// Any thread may call it, but only one takes.
class OscInput {
 public:
  enum class Kind : uint8_t { kNothing, kAudio, kLoss, kOverload, kNote, kNotCounting };
  struct Taken {
    Kind kind;
    int64_t frames;
  };

  // A backlog that lasts for `backlog_limit_s` is skipped, unless its sender can wait.
  OscInput(int rate_hz, int channels, double backlog_limit_s);

  // False if it is closed, or these are not whole frames of big-endian float32.
  bool Receive(int64_t number, std::string_view samples, bool sender_can_wait);
  // A TCP sender is slowed to the analyser's pace, and so never loses audio.
  void WaitForRoom();
  // Take gives kNote after all the audio that has come so far.
  void Post();
  void Close();
  // Sleeps until the frames have come, or something else does. kAudio lies in `block`.
  Taken Take(double timeout_s, int64_t wanted_frames, Listener* listener);

  [[nodiscard]] const std::vector<float>& block() const { return block_; }
  [[nodiscard]] int64_t waiting_frames() const;
  [[nodiscard]] double silent_s() const;
  [[nodiscard]] BlockOrder::Counts counts() const;
  [[nodiscard]] int64_t channels() const { return channels_; }

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;
  struct Mark {
    int64_t at_frame;
    Taken taken;
  };

  [[nodiscard]] int64_t Waiting() const { return queued_ - taken_; }
  [[nodiscard]] int64_t BeforeMark() const;
  [[nodiscard]] bool IsDue() const { return queued_ >= due_ || !marks_.empty(); }
  float* Extend(int64_t frames);
  void Enqueue(std::string_view samples);
  void Lose(int64_t frames);
  void Put(Kind kind, int64_t frames = 0);
  bool Read(double timeout_s, int64_t wanted_frames);
  void Consume(int64_t frames);

  const int64_t rate_hz_, channels_, frame_bytes_;
  const Seconds backlog_limit_;
  mutable std::mutex mutex_;
  std::condition_variable has_come_, has_room_;
  BlockOrder order_;
  std::vector<float> samples_;  // the last of them are those that wait
  std::deque<Mark> marks_;
  // Counts of frames.
  int64_t queued_ = 0, taken_ = 0, due_ = 0, skip_to_ = 0;
  Clock::time_point received_ = Clock::now();
  std::optional<Clock::time_point> behind_since_;
  bool sender_can_wait_ = false, is_closed_ = false;
  std::vector<float> block_;
};

}  // namespace mimikopi::realtime
