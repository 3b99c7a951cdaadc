// A network's weights, checked and arranged for the kernels. They never change, so every stream
// that listens with them shares one copy.
#pragma once

#include "network/layout.hpp"

namespace mimikopi {

class Weights {
 public:
  // Packed activations count in steps of one over this.
  static constexpr float kActivationScale = 256;

  // Each frame has zeros on both sides, for the shifts that reach past its ends.
  struct Tensor {
    int positions;
    int stride;
    int margin;
    int past_frames;  // that its readers need
    [[nodiscard]] int frame_size() const { return positions * stride + 2 * margin; }
  };
  struct Tap {
    int delay;
    int offset;
    int length;
  };
  struct Layer {
    LayerShape shape;  // with its rows of weights and bias padded to whole vectors
    std::vector<Tap> taps{};
    // The weights as pairs of 16-bit integers, where the processor is faster with those.
    Floats packed{};
    float packed_unit = 0;
    // With a larger activation than this, the integers could overflow.
    float packed_limit = 0;
  };

  // Throws std::invalid_argument, which says what is wrong, as do the two functions below.
  // The packed weights' scale is lowered until the 32-bit sums have room for activations of
  // `expected_activation`. So a larger one makes the weights coarser.
  explicit Weights(const NetworkShape& shape, float expected_activation = 32);

  // Where the output of this name begins; it has `count` channels.
  [[nodiscard]] int FirstChannel(const std::string& name, int count = 1) const;
  void RequireSizes(int input_positions, int input_channels, int output_positions) const;

  [[nodiscard]] const std::vector<Tensor>& tensors() const { return tensors_; }
  [[nodiscard]] const std::vector<Layer>& layers() const { return layers_; }
  [[nodiscard]] int delay_frames() const { return delay_frames_; }
  [[nodiscard]] bool is_live() const { return delay_frames_ == 0; }

 private:
  void AddTensor(const NetworkShape& shape, int positions, int stride);
  void AddLayer(const LayerShape& shape, int depth, float expected_activation);
  static void Pack(Layer& layer, float expected_activation);

  int delay_frames_;
  std::map<std::string, int> first_channels_;
  std::vector<Tensor> tensors_;
  std::vector<Layer> layers_;
};

}  // namespace mimikopi
