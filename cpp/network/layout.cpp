#include "network/layout.hpp"

#include <cstdint>
#include <functional>

#include "kernels/maths.hpp"
#include "kernels/require.hpp"

namespace mimikopi {
namespace {

// docs/models.md states these limits.
constexpr int kMostLayers = 256;
constexpr int kMostPositions = 256;
constexpr int kMostChannels = 1024;
constexpr int kLongestDelayFrames = 512;
constexpr int64_t kMostProductsPerFrame = 50'000'000;
constexpr float kLargestWeight = 1e4F;

bool Ascends(const std::vector<int>& taps, int low, int high) {
  return taps.empty() ||
         (taps.front() >= low && taps.back() <= high &&
          std::adjacent_find(taps.begin(), taps.end(), std::greater_equal()) == taps.end());
}

bool AreWithin(const Floats& values, float low, float high) {
  return std::all_of(values.begin(), values.end(),
                     [=](float value) { return IsWithin(value, low, high); });
}

// Returns the layer's multiplications for each frame.
int64_t CheckLayer(const NetworkShape& shape, int index) {
  const LayerShape& layer = shape.layers[index];
  const auto require = [index](bool holds, const char* complaint) {
    Require(holds, "layer " + std::to_string(index + 1) + " " + complaint);
  };
  require(IsWithin(layer.source, 0, index) && IsWithin(layer.skip_source, 0, index),
          "reads one that does not come before it");
  require(IsWithin(layer.positions, 1, kMostPositions) &&
              IsWithin(layer.channels, 1, kMostChannels) && IsWithin(layer.stride, 1, 16),
          "has a size that is out of range");
  require(!layer.delays.empty() && Ascends(layer.delays, 0, kLongestDelayFrames) &&
              layer.skip_delay <= kLongestDelayFrames &&
              Ascends(layer.shifts, -kMostPositions, kMostPositions),
          "has delays or shifts that are out of order or out of range");
  const int depth = shape.ChannelsOf(layer.source);
  if (layer.is_memory()) {
    require(depth == 2 * layer.channels && Size(layer.retentions) == layer.channels &&
                layer.positions == shape.PositionsOf(layer.source) && !layer.skips() &&
                AreWithin(layer.retentions, 0, 0.99999F),
            "is a memory that does not fit its source");
    return 0;
  }
  const int64_t weights = int64_t{depth} * layer.channels * Size(layer.delays) *
                          (layer.pools() ? 1 : Size(layer.shifts));
  const int rows = layer.pools() ? 1 : layer.positions;
  require(Size(layer.weights) == weights &&
              (Size(layer.bias) == layer.channels || Size(layer.bias) == rows * layer.channels),
          "has weights that do not fit its shape");
  require(AreWithin(layer.weights, -kLargestWeight, kLargestWeight) &&
              AreWithin(layer.bias, -kLargestWeight, kLargestWeight),
          "has a weight that is too large or no number");
  if (layer.skips()) {
    require(layer.skip_source > 0 && shape.PositionsOf(layer.skip_source) == layer.positions &&
                shape.ChannelsOf(layer.skip_source) == layer.channels,
            "skips to a layer of another shape");
  } else {
    require(rows == layer.positions, "pools, and so needs one position or a skip");
  }
  return weights * rows;
}

}  // namespace

void CheckLayout(const NetworkShape& shape) {
  Require(
      IsWithin(shape.positions, 1, kMostPositions) && IsWithin(shape.channels, 1, kMostChannels),
      "its input has a size that is out of range");
  Require(IsWithin(Size(shape.layers), 1, kMostLayers), "an output needs 1 to 256 layers");
  int64_t products = 0;
  for (int index = 0; index < Size(shape.layers); ++index) products += CheckLayer(shape, index);
  Require(products <= kMostProductsPerFrame, "it needs over 50 million multiplications a frame");
}

}  // namespace mimikopi
