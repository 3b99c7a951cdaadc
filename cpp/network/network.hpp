// One stream's run through a network, a frame or a batch of frames at a time.
#pragma once

#include <memory>

#include "network/weights.hpp"
#include "stream/history.hpp"

namespace mimikopi {

class Network {
 public:
  // Starts as if it had heard silence for ever.
  Network(std::shared_ptr<const Weights> weights, int batch_frames);

  // Room for the next frame, [position][channel].
  float* Push() { return tensors_[0].At(pushed_++); }
  [[nodiscard]] bool full() const { return pushed_ - computed_ >= batch_frames_; }
  void Compute();

  // One of the frames that the last Compute made. Its values lie within 100 of zero.
  [[nodiscard]] const float* Output(int64_t frame, int position = 0) const {
    const Tensor& last = tensors_.back();
    return last.frames[frame] + last.margin + position * last.stride;
  }
  [[nodiscard]] int64_t computed() const { return computed_; }
  [[nodiscard]] const Weights& weights() const { return *weights_; }
  [[nodiscard]] int delay_frames() const { return weights_->delay_frames(); }
  // How often a layer was computed in floats, because an activation was too large for 16 bits.
  [[nodiscard]] int64_t unpacked_products() const { return unpacked_products_; }

 private:
  struct Tensor {
    int positions;
    int stride;
    int margin;
    FrameHistory frames;
    float* At(int64_t frame) { return frames[frame] + margin; }
  };
  struct LayerState {
    // What the layer reads in place of its source: that one's maxima, or a packed copy of it.
    Tensor derived;
    // The first frame that no longer reads an activation too large to be packed.
    int64_t packable_from = 0;
    // Of a memory, [position][channel]: the fading sums of the weights, and the means.
    Floats weight_sums{}, means{};
  };

  [[nodiscard]] LayerState StateOf(const Weights::Layer& layer) const;
  void Settle(int index);
  void Pool(int index, int64_t frame);
  int Pack(int index, int64_t frame, int frames);
  void Remember(int index, int64_t frame);
  [[nodiscard]] int FramesAtOnce(int index, int64_t frame, int most_frames) const;
  int Apply(int index, int64_t frame, int most_frames);

  std::shared_ptr<const Weights> weights_;
  int batch_frames_;
  std::vector<Tensor> tensors_;
  std::vector<LayerState> states_;
  std::vector<Segment> segments_;
  int64_t pushed_ = 0;
  int64_t computed_ = 0;
  int64_t unpacked_products_ = 0;
};

}  // namespace mimikopi
