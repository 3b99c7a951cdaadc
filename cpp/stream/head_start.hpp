// Runs a stream's processors while Python sleeps, until one has an event. Python then gives them
// the same audio, as it would have anyway, and they skip what they have heard.
#pragma once

#include <algorithm>
#include <chrono>
#include <utility>

#include "realtime/listener.hpp"
#include "stream/processor.hpp"

namespace mimikopi {

class HeadStart final : public realtime::Listener {
 public:
  explicit HeadStart(int64_t longest_frames) : longest_frames_(longest_frames) {}

  // Python has work of its own after `own_work_frames`.
  void Begin(std::vector<Processor*> processors, int64_t own_work_frames) {
    processors_ = std::move(processors);
    own_work_frames_ = own_work_frames;
    heard_frames_ = 0;
    busy_s_ = 0;
  }

  int64_t Hear(const float* frames, int64_t count) override {
    last_frames_ = count;
    heard_frames_ += count;
    if (processors_.empty() || heard_frames_ >= std::min(own_work_frames_, longest_frames_))
      return 0;
    const auto began = std::chrono::steady_clock::now();
    int64_t wanted_frames = own_work_frames_ - heard_frames_;
    for (Processor* processor : processors_) {
      processor->ProcessAhead(frames, count);
      const int64_t due = std::max<int64_t>(processor->frames_until_due(), 1);
      wanted_frames = std::min(wanted_frames, processor->events.empty() ? due : 0);
    }
    busy_s_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
    return wanted_frames;
  }

  [[nodiscard]] double busy_s() const { return busy_s_; }
  // Of the audio that came last, at one time.
  [[nodiscard]] int64_t last_frames() const { return last_frames_; }

 private:
  int64_t longest_frames_;
  std::vector<Processor*> processors_;
  int64_t own_work_frames_ = 0;
  int64_t heard_frames_ = 0;
  int64_t last_frames_ = 0;
  double busy_s_ = 0;
};

}  // namespace mimikopi
