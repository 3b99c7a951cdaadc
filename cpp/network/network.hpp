// Causal convolutions along time and frequency, a frame or a batch of frames at a time.
// server/training/fitting/graph.py defines the same layers for training.
#pragma once

#include <vector>

#include "stream/history.hpp"

namespace mimikopi {

// out[t, p] = f(bias + sum of w * source[t - delay, p * stride + shift]) + skipped[t - skip_delay]
// With no shifts, the layer reads the maximum over all positions.
// With retentions it has no weights, and keeps running means: see training/fitting/memory.py.
struct LayerShape {
  int source;  // 0 is the input, and n the nth layer
  int positions;
  int channels;
  std::vector<int> delays;
  std::vector<int> shifts;
  int stride;
  bool relu;
  int skip_delay;  // or negative for no skip
  Floats weights;  // [delay][shift][channel in][channel out]
  Floats bias;     // [1 or position][channel out]
  int skip_source = source;
  Floats retentions{};  // the share of each channel's past that survives a frame
};

struct NetworkShape {
  int positions;
  int channels;
  std::vector<LayerShape> layers;  // the last is the output
  // How far back the output speaks of; 0 for one that gives the ages of recent onsets.
  int delay_frames;
};

class Network {
 public:
  // Starts as if it had heard silence for ever.
  Network(const NetworkShape& shape, int batch_frames);

  // Room for the next frame, [position][channel].
  float* Push() { return tensors_[0].At(pushed_++); }
  [[nodiscard]] bool full() const { return pushed_ - computed_ >= batch_frames_; }
  void Compute();

  // One of the frames that the last Compute made.
  [[nodiscard]] const float* Output(int64_t frame, int position = 0) const {
    const Tensor& last = tensors_.back();
    return last.frames[frame] + last.margin + position * last.stride;
  }
  [[nodiscard]] int64_t computed() const { return computed_; }
  [[nodiscard]] int delay_frames() const { return delay_frames_; }

 private:
  // Each frame has zeros on both sides, for the shifts that reach past its ends.
  struct Tensor {
    int positions;
    int stride;
    int margin;
    FrameHistory frames;
    float* At(int64_t frame) { return frames[frame] + margin; }
  };
  struct Tap {
    int delay;
    int offset;
    int length;
  };
  struct Layer {
    LayerShape shape;
    std::vector<Tap> taps;
    // What it reads in place of its source: that one's maxima, or a packed copy of it.
    Tensor derived;
    float packed_unit = 0;
    // Of a memory, [position][channel]: the fading sums of the weights, and the means.
    Floats weight_sums{}, means{};
  };

  void AddTensor(const NetworkShape& shape, int positions, int stride);
  void AddLayer(const NetworkShape& shape, const LayerShape& layer);
  void PackLayer(Layer& layer);
  void Settle(int index);
  void Derive(Layer& layer, int64_t frame);
  void Remember(int index, int64_t frame);
  int Apply(int index, int64_t frame, int most_frames);

  int batch_frames_;
  int delay_frames_;
  std::vector<Tensor> tensors_;
  std::vector<Layer> layers_;
  std::vector<Segment> segments_;
  int64_t pushed_ = 0;
  int64_t computed_ = 0;
};

}  // namespace mimikopi
