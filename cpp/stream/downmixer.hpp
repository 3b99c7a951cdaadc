// Any channels in, one clean channel out: no NaN, no DC, and no cancelling of opposite phases.
#pragma once

#include <vector>

#include "kernels/maths.hpp"

namespace mimikopi {

class Downmixer {
 public:
  Downmixer(int rate_hz, int channels)
      : dc_step_(static_cast<float>(2 * kPi * kDcCutoffHz / rate_hz)),
        keep_(std::exp(-kReviewSamples / (kMemoryS * static_cast<float>(rate_hz)))),
        channels_(channels) {}

  // `stride` floats lie between one frame and the next.
  void Process(const float* frames, int stride, int count, float* out) {
    if (!started_ && count > 0) {
      for (int index = 0; index < Size(channels_); ++index)
        channels_[index].dc = Clean(frames[index]);
      started_ = true;
    }
    if (channels_.size() == 1) {
      float dc = channels_[0].dc;
      for (int at = 0; at < count; ++at) out[at] = WithoutDc(frames[at * stride], dc);
      channels_[0].dc = dc;
      return;
    }
    for (int at = 0; at < count; ++at) out[at] = Mix(frames + at * stride);
  }

 private:
  static constexpr double kDcCutoffHz = 4;
  // The time constant of the correlation between channels.
  static constexpr float kMemoryS = 1;
  // The channels' polarity is checked once in this many samples.
  static constexpr int kReviewSamples = 32;
  // A larger sample, like NaN, is taken as zero.
  static constexpr float kLoudest = 1e5F;

  struct Channel {
    float dc = 0;
    float gain = 1;
    float sign = 1;
    float power = 0;
    float agreement = 0;  // with the sum of the channels before it
    float earlier_power = 0;
  };

  static float Clean(float sample) { return std::abs(sample) < kLoudest ? sample : 0; }

  float WithoutDc(float sample, float& dc) const {
    // A wild sample would otherwise deafen the level tracking for minutes.
    const float bounded = std::clamp(Clean(sample), -8.0F, 8.0F);
    const float result = bounded - dc;
    dc = dc * (1 - dc_step_) + bounded * dc_step_;
    return result;
  }

  float Mix(const float* frame) {
    float sum = 0;
    for (Channel& channel : channels_) {
      const float sample = WithoutDc(*frame++, channel.dc);
      channel.power += sample * sample;
      channel.agreement += sample * sum;
      channel.earlier_power += sum * sum;
      sum += channel.gain * sample;
    }
    if (++since_review_ == kReviewSamples) Review();
    return sum / static_cast<float>(channels_.size());
  }

  void Review() {
    since_review_ = 0;
    for (Channel& channel : channels_) {
      const float correlation =
          channel.agreement / (std::sqrt(channel.power * channel.earlier_power) + 1e-20F);
      // Spaced microphones disagree on some notes; only a miswired channel disagrees this much.
      if (correlation < -0.9F) channel.sign = -1;
      if (correlation > 0) channel.sign = 1;
      channel.gain += 0.5F * (channel.sign - channel.gain);
      channel.power *= keep_;
      channel.agreement *= keep_;
      channel.earlier_power *= keep_;
    }
  }

  float dc_step_;
  float keep_;
  std::vector<Channel> channels_;
  int since_review_ = 0;
  bool started_ = false;
};

}  // namespace mimikopi
