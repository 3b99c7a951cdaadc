// A network as its model file describes it: causal convolutions along time and frequency.
// server/training/fitting/graph.py defines the same layers for training.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "kernels/kernels.hpp"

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

  [[nodiscard]] bool is_memory() const { return !retentions.empty(); }
  [[nodiscard]] bool pools() const { return shifts.empty(); }
  [[nodiscard]] bool skips() const { return skip_delay >= 0; }
};

struct NetworkShape {
  int positions;
  int channels;
  std::vector<LayerShape> layers;  // the last is the output
  // How far back the output speaks of; 0 for one that gives the ages of recent onsets.
  int delay_frames;
  std::map<std::string, int> first_channels{};  // of the output, by name

  // Tensor 0 is the input, and tensor n what the nth layer gives.
  [[nodiscard]] int PositionsOf(int tensor) const {
    return tensor == 0 ? positions : layers[tensor - 1].positions;
  }
  [[nodiscard]] int ChannelsOf(int tensor) const {
    return tensor == 0 ? channels : layers[tensor - 1].channels;
  }
};

// Throws std::invalid_argument unless every layer fits those that it reads.
void CheckLayout(const NetworkShape& shape);

}  // namespace mimikopi
