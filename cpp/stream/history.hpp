// The recent past of a stream, addressed by count since its start. Before the start lie zeros.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>

#include "kernels/kernels.hpp"

namespace mimikopi {

class AudioHistory {
 public:
  static constexpr int kLongestAppend = 4096;

  explicit AudioHistory(int kept)
      : kept_(kept), samples_(2 * kept + kLongestAppend + kLanes), first_(-kept) {}

  // Room for `count` more samples, for the caller to fill.
  float* Append(int count) {
    if (end_ - first_ > 2 * kept_) {
      std::copy_n(Ending(end_, kept_), kept_, samples_.begin());
      first_ = end_ - kept_;
    }
    end_ += count;
    return samples_.data() + (end_ - count - first_);
  }

  [[nodiscard]] const float* Ending(int64_t end, int length) const {
    assert(end - length >= first_ && end <= end_);
    return samples_.data() + (end - length - first_);
  }

  [[nodiscard]] int64_t end() const { return end_; }

 private:
  int kept_;
  Floats samples_;
  int64_t first_;
  int64_t end_ = 0;
};

class FrameHistory {
 public:
  FrameHistory(int frames, int frame_size, float fill = 0)
      : frames_(frames), frame_size_(frame_size), values_(frames * frame_size, fill) {}

  float* operator[](int64_t frame) { return &values_[Slot(frame) * frame_size_]; }
  const float* operator[](int64_t frame) const { return &values_[Slot(frame) * frame_size_]; }

  // How many frames from this one on lie side by side in memory.
  [[nodiscard]] int Run(int64_t frame) const { return frames_ - Slot(frame); }
  [[nodiscard]] int frames() const { return frames_; }
  [[nodiscard]] int frame_size() const { return frame_size_; }

 private:
  [[nodiscard]] int Slot(int64_t frame) const {
    // The decoders' histories are powers of two, and a division would cost more than their work.
    if ((frames_ & (frames_ - 1)) == 0) return static_cast<int>(frame & (frames_ - 1));
    const int slot = static_cast<int>(frame % frames_);
    return slot < 0 ? slot + frames_ : slot;
  }

  int frames_;
  int frame_size_;
  Floats values_;
};

}  // namespace mimikopi
