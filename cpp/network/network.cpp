#include "network/network.hpp"

#include <stdexcept>

#include "kernels/maths.hpp"

namespace mimikopi {
namespace {

Floats PadRows(const Floats& values, int columns) {
  Floats padded;
  for (auto row = values.begin(); row != values.end(); row += columns) {
    padded.insert(padded.end(), row, row + columns);
    padded.resize(PadToLanes(Size(padded)));
  }
  return padded;
}

// Packed activations reach to 128, in steps of one over this.
constexpr float kActivationScale = 256;
// What the largest weight becomes, which leaves the 32-bit sums room up to 1024 times it.
constexpr float kLargestWeightScale = 8192;
// A memory weighs a frame by e to a power within this of 0; shapes.py has the same.
constexpr float kMemoryWeightLimit = 10;

}  // namespace

Network::Network(const NetworkShape& shape, int batch_frames)
    : batch_frames_(batch_frames), delay_frames_(shape.delay_frames) {
  AddTensor(shape, shape.positions, shape.channels);
  for (const LayerShape& layer : shape.layers) {
    AddLayer(shape, layer);
    AddTensor(shape, layer.positions, PadToLanes(layer.channels));
    Settle(Size(layers_) - 1);
  }
}

void Network::AddTensor(const NetworkShape& shape, int positions, int stride) {
  int past = 0;
  int reach = 0;
  for (const LayerShape& reader : shape.layers) {
    if (reader.skip_source == Size(tensors_)) past = std::max(past, reader.skip_delay);
    if (reader.source != Size(tensors_)) continue;
    past = std::max(past, reader.shifts.empty() ? 0 : reader.delays.back());
    for (const int shift : reader.shifts) {
      reach =
          std::max({reach, -shift, (reader.positions - 1) * reader.stride + shift + 1 - positions});
    }
  }
  // Whole batches, so that a batch seldom wraps around.
  const int frames = (past + 2 * batch_frames_ - 1) / batch_frames_ * batch_frames_;
  tensors_.push_back(
      {positions, stride, reach * stride, {frames, (positions + 2 * reach) * stride}});
}

void Network::AddLayer(const NetworkShape& shape, const LayerShape& layer) {
  const int stride = tensors_.at(layer.source).stride;
  const int depth = layer.source == 0 ? shape.channels : shape.layers[layer.source - 1].channels;
  if (!layer.retentions.empty()) {
    if (depth != 2 * layer.channels || Size(layer.retentions) != layer.channels) {
      throw std::invalid_argument("a memory needs a weight and a value for each mean");
    }
    const Floats empty(layer.positions * layer.channels);
    layers_.push_back({layer, {}, {1, stride, 0, {1, stride}}, 0, empty, empty});
    return;
  }
  const std::vector<int> shifts = layer.shifts.empty() ? std::vector<int>{0} : layer.shifts;
  if (Size(layer.weights) != Size(layer.delays) * Size(shifts) * depth * layer.channels) {
    throw std::invalid_argument("a layer's weights do not fit its shape");
  }
  std::vector<Tap> taps;
  for (const int delay : layer.delays) {
    for (const int shift : shifts) {
      const bool adjoins = !taps.empty() && taps.back().delay == delay &&
                           taps.back().offset + taps.back().length == shift * stride;
      if (!adjoins) taps.push_back({delay, shift * stride, 0});
      taps.back().length += depth;
    }
  }
  segments_.resize(std::max(segments_.size(), taps.size()));
  const int pooled_frames = layer.shifts.empty() ? layer.delays.back() + 1 : 1;
  layers_.push_back({layer, taps, {1, stride, 0, {pooled_frames, stride}}});
  layers_.back().shape.weights = PadRows(layer.weights, layer.channels);
  layers_.back().shape.bias = PadRows(layer.bias, layer.channels);
  if (BestKernels().pack != nullptr && !layer.shifts.empty() && depth == stride &&
      depth % kLanes == 0) {
    PackLayer(layers_.back());
  }
}

void Network::PackLayer(Layer& layer) {
  const Tensor& source = tensors_[layer.shape.source];
  // A layer with one position takes a whole batch of frames at once.
  const int frames =
      layer.shape.positions == 1 ? source.frames.frames() : layer.shape.delays.back() + 1;
  layer.derived = {source.positions,
                   source.stride / 2,
                   source.margin / 2,
                   {frames, source.frames.frame_size() / 2}};
  for (Tap& tap : layer.taps) tap = {tap.delay, tap.offset / 2, tap.length / 2};
  Floats& weights = layer.shape.weights;
  const int columns = PadToLanes(layer.shape.channels);
  Floats paired(weights.size());
  float largest = 1;
  for (int at = 0; at < Size(weights); ++at) {
    const int input = at / columns;
    paired[(input / 2 * columns + at % columns) * 2 + input % 2] = weights[at];
    largest = std::max(largest, std::abs(weights[at]));
  }
  const float scale = kLargestWeightScale / largest;
  weights.resize(weights.size() / 2);
  BestKernels().pack(paired.data(), Size(paired), scale, weights.data());
  layer.packed_unit = 1 / (scale * kActivationScale);
}

void Network::Settle(int index) {
  Layer& layer = layers_[index];
  for (int frame = 1; frame < layer.derived.frames.frames(); ++frame) Derive(layer, frame);
  Apply(index, 0, 1);
  // One frame from an empty memory gives the right means, and this the sums of all time.
  for (int at = 0; at < Size(layer.weight_sums); ++at) {
    layer.weight_sums[at] /= 1 - layer.shape.retentions[at % layer.shape.channels];
  }
  FrameHistory& out = tensors_[index + 1].frames;
  for (int frame = 1; frame < out.frames(); ++frame)
    std::copy_n(out[0], out.frame_size(), out[frame]);
}

void Network::Derive(Layer& layer, int64_t frame) {
  Tensor& source = tensors_[layer.shape.source];
  const float* row = source.At(frame);
  if (layer.packed_unit != 0) {
    BestKernels().pack(row, source.positions * source.stride, kActivationScale,
                       layer.derived.At(frame));
    return;
  }
  float* maxima = layer.derived.At(frame);
  std::copy_n(row, source.stride, maxima);
  for (int position = 1; position < source.positions; ++position) {
    row += source.stride;
    for (int at = 0; at < source.stride; ++at) maxima[at] = std::max(maxima[at], row[at]);
  }
}

void Network::Remember(int index, int64_t frame) {
  Layer& layer = layers_[index];
  const int channels = layer.shape.channels;
  Tensor& source = tensors_[layer.shape.source];
  Tensor& out = tensors_[index + 1];
  for (int position = 0; position < out.positions; ++position) {
    const float* logs = source.At(frame) + position * source.stride;
    float* sums = &layer.weight_sums[position * channels];
    float* means = &layer.means[position * channels];
    for (int at = 0; at < channels; ++at) {
      const float weight = std::exp(std::clamp(logs[at], -kMemoryWeightLimit, kMemoryWeightLimit));
      sums[at] = sums[at] * layer.shape.retentions[at] + weight;
      means[at] += (logs[channels + at] - means[at]) * weight / sums[at];
    }
    std::copy_n(means, channels, out.At(frame) + position * out.stride);
  }
}

// Returns how many frames it computed. The rows of one product are a frame's positions or,
// where there is only one of those, successive frames.
int Network::Apply(int index, int64_t frame, int most_frames) {
  Layer& layer = layers_[index];
  const LayerShape& shape = layer.shape;
  if (!shape.retentions.empty()) {
    Remember(index, frame);
    return 1;
  }
  const bool pooled = shape.shifts.empty();
  const bool derives = pooled || layer.packed_unit != 0;
  Tensor& source = tensors_[shape.source];
  Tensor& heard = derives ? layer.derived : source;
  Tensor& out = tensors_[index + 1];
  const bool along_time = shape.positions == 1 && !pooled && out.margin == 0;
  int frames = along_time ? std::min(most_frames, out.frames.Run(frame)) : 1;
  for (int tap = 0; tap < Size(layer.taps); ++tap) {
    const auto [delay, offset, length] = layer.taps[tap];
    segments_[tap] = {heard.At(frame - delay) + offset, length};
    frames = std::min(frames, heard.frames.Run(frame - delay));
  }
  const float* skip = nullptr;
  if (shape.skip_delay >= 0) {
    Tensor& skipped = tensors_[shape.skip_source];
    skip = skipped.At(frame - shape.skip_delay);
    frames = std::min(frames, skipped.frames.Run(frame - shape.skip_delay));
  }
  for (int ahead = 0; ahead < frames && derives; ++ahead) Derive(layer, frame + ahead);
  float* result = out.At(frame);
  BestKernels().multiply(
      {segments_.data(), Size(layer.taps), along_time || pooled ? frames : shape.positions,
       along_time ? heard.frames.frame_size() : heard.stride * shape.stride, out.stride,
       shape.weights.data(), shape.bias.data(), Size(shape.bias) > out.stride ? out.stride : 0,
       shape.relu, pooled ? nullptr : skip, result, layer.packed_unit});
  if (pooled && skip != nullptr) {
    // The first position holds what all of them get, so it goes last.
    for (int row = (shape.positions - 1) * out.stride; row >= 0; row -= out.stride) {
      for (int at = 0; at < out.stride; ++at) result[row + at] = result[at] + skip[row + at];
    }
  }
  return frames;
}

void Network::Compute() {
  for (int index = 0; index < Size(layers_); ++index) {
    for (int64_t frame = computed_; frame < pushed_;) {
      frame += Apply(index, frame, static_cast<int>(pushed_ - frame));
    }
  }
  computed_ = pushed_;
}

}  // namespace mimikopi
