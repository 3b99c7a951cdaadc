#include "network/weights.hpp"

#include <cstdint>

#include "kernels/maths.hpp"
#include "kernels/require.hpp"

namespace mimikopi {
namespace {

// What the largest weight becomes when it is packed.
constexpr float kLargestWeightScale = 16384;
// The past that one stream keeps, in floats.
constexpr int64_t kLargestState = 8 << 20;

Floats PadRows(const Floats& values, int columns) {
  Floats padded;
  for (auto row = values.begin(); row != values.end(); row += columns) {
    padded.insert(padded.end(), row, row + columns);
    padded.resize(PadToLanes(Size(padded)));
  }
  return padded;
}

}  // namespace

Weights::Weights(const NetworkShape& shape, float expected_activation)
    : delay_frames_(shape.delay_frames), first_channels_(shape.first_channels) {
  CheckLayout(shape);
  AddTensor(shape, shape.positions, shape.channels);
  for (const LayerShape& layer : shape.layers) {
    AddLayer(layer, shape.ChannelsOf(layer.source), expected_activation);
    AddTensor(shape, layer.positions, PadToLanes(layer.channels));
  }
  int64_t state = 0;
  for (const Tensor& tensor : tensors_) state += (tensor.past_frames + 1LL) * tensor.frame_size();
  Require(state <= kLargestState, "it needs over 32 MB for each stream");
}

int Weights::FirstChannel(const std::string& name, int count) const {
  const auto found = first_channels_.find(name);
  Require(found != first_channels_.end(), "it has no output " + name);
  Require(IsWithin(found->second, 0, layers_.back().shape.channels - count),
          "its output " + name + " lies outside the last layer");
  return found->second;
}

void Weights::RequireSizes(int input_positions, int input_channels, int output_positions) const {
  Require(tensors_[0].positions == input_positions && tensors_[0].stride == input_channels,
          "its input must have " + std::to_string(input_positions) + " positions of " +
              std::to_string(input_channels) + " channels");
  Require(tensors_.back().positions == output_positions,
          "its outputs must have " + std::to_string(output_positions) + " positions");
}

void Weights::AddTensor(const NetworkShape& shape, int positions, int stride) {
  int past = 0;
  int reach = 0;
  for (const LayerShape& reader : shape.layers) {
    if (reader.skip_source == Size(tensors_)) past = std::max(past, reader.skip_delay);
    if (reader.source != Size(tensors_)) continue;
    past = std::max(past, reader.pools() ? 0 : reader.delays.back());
    for (const int shift : reader.shifts) {
      reach =
          std::max({reach, -shift, (reader.positions - 1) * reader.stride + shift + 1 - positions});
    }
  }
  tensors_.push_back({positions, stride, reach * stride, past});
}

void Weights::AddLayer(const LayerShape& shape, int depth, float expected_activation) {
  Layer& layer = layers_.emplace_back(Layer{shape});
  if (shape.is_memory()) return;
  const int stride = tensors_[shape.source].stride;
  std::vector<Tap>& taps = layer.taps;
  for (const int delay : shape.delays) {
    for (const int shift : shape.pools() ? std::vector<int>{0} : shape.shifts) {
      const bool adjoins = !taps.empty() && taps.back().delay == delay &&
                           taps.back().offset + taps.back().length == shift * stride;
      if (!adjoins) taps.push_back({delay, shift * stride, 0});
      taps.back().length += depth;
    }
  }
  layer.shape.weights = PadRows(shape.weights, shape.channels);
  layer.shape.bias = PadRows(shape.bias, shape.channels);
  if (BestKernels().pack != nullptr && !shape.pools() && depth % kLanes == 0)
    Pack(layer, expected_activation);
}

void Weights::Pack(Layer& layer, float expected_activation) {
  const Floats& weights = layer.shape.weights;
  const int columns = PadToLanes(layer.shape.channels);
  Floats paired(weights.size());
  Floats sums(columns, 1);
  float largest = 1;
  for (int at = 0; at < Size(weights); ++at) {
    const int input = at / columns;
    paired[(input / 2 * columns + at % columns) * 2 + input % 2] = weights[at];
    largest = std::max(largest, std::abs(weights[at]));
    sums[at % columns] += std::abs(weights[at]);
  }
  // The weights' scale times the largest activation must stay below this, rounding allowed for.
  const float room = 2e9F / (kActivationScale * *std::max_element(sums.begin(), sums.end()));
  const float scale = std::min(kLargestWeightScale / largest, room / expected_activation);
  layer.packed.resize(weights.size() / 2);
  BestKernels().pack(paired.data(), Size(paired), scale, layer.packed.data());
  layer.packed_unit = 1 / (scale * kActivationScale);
  layer.packed_limit = std::min(room / scale, INT16_MAX / kActivationScale);
}

}  // namespace mimikopi
