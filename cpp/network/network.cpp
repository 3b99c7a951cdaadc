#include "network/network.hpp"

#include "kernels/maths.hpp"

namespace mimikopi {
namespace {

// A memory weighs a frame by e to a power within this of 0; model_file.py has the same.
constexpr float kMemoryWeightLimit = 10;
// So that no weights can hand the decoders an infinity.
constexpr float kLargestOutput = 100;

}  // namespace

Network::Network(std::shared_ptr<const Weights> weights, int batch_frames)
    : weights_(std::move(weights)), batch_frames_(batch_frames) {
  for (const Weights::Tensor& tensor : weights_->tensors()) {
    // Whole batches, so that a batch seldom wraps around.
    const int frames = (tensor.past_frames + 2 * batch_frames - 1) / batch_frames * batch_frames;
    tensors_.push_back(
        {tensor.positions, tensor.stride, tensor.margin, {frames, tensor.frame_size()}});
  }
  for (const Weights::Layer& layer : weights_->layers()) {
    states_.push_back(StateOf(layer));
    segments_.resize(std::max(segments_.size(), layer.taps.size()));
    Settle(Size(states_) - 1);
  }
}

Network::LayerState Network::StateOf(const Weights::Layer& layer) const {
  const LayerShape& shape = layer.shape;
  const Tensor& source = tensors_[shape.source];
  const int read_frames = shape.delays.back() + 1;
  if (layer.packed_unit != 0) {
    // A layer with one position takes a whole batch of frames at once.
    const int frames = shape.positions == 1 ? source.frames.frames() : read_frames;
    return {{source.positions,
             source.stride / 2,
             source.margin / 2,
             {frames, source.frames.frame_size() / 2}}};
  }
  const Floats empty(shape.is_memory() ? shape.positions * shape.channels : 0);
  return {{1, source.stride, 0, {shape.pools() ? read_frames : 1, source.stride}}, 0, empty, empty};
}

void Network::Settle(int index) {
  const Weights::Layer& layer = weights_->layers()[index];
  LayerState& state = states_[index];
  for (int frame = 1; frame < state.derived.frames.frames(); ++frame) {
    if (layer.packed_unit == 0) {
      Pool(index, -frame);
    } else {
      Pack(index, -frame, 1);
    }
  }
  Apply(index, 0, 1);
  // One frame from an empty memory gives the right means, and this the sums of all time.
  for (int at = 0; at < Size(state.weight_sums); ++at) {
    state.weight_sums[at] /= 1 - layer.shape.retentions[at % layer.shape.channels];
  }
  FrameHistory& out = tensors_[index + 1].frames;
  for (int frame = 1; frame < out.frames(); ++frame)
    std::copy_n(out[0], out.frame_size(), out[frame]);
}

void Network::Pool(int index, int64_t frame) {
  Tensor& source = tensors_[weights_->layers()[index].shape.source];
  BestKernels().maxima(source.At(frame), source.positions, source.stride,
                       states_[index].derived.At(frame));
}

// Returns how many of these frames can be computed from the packed copy. If none can, the first
// has been dealt with all the same.
int Network::Pack(int index, int64_t frame, int frames) {
  const Weights::Layer& layer = weights_->layers()[index];
  LayerState& state = states_[index];
  Tensor& source = tensors_[layer.shape.source];
  for (int ahead = 0; ahead < frames; ++ahead) {
    const float largest =
        BestKernels().pack(source.At(frame + ahead), source.positions * source.stride,
                           Weights::kActivationScale, state.derived.At(frame + ahead));
    if (largest > layer.packed_limit) {
      if (ahead > 0) return ahead;
      state.packable_from = frame + layer.shape.delays.back() + 1;
    }
    if (frame < state.packable_from) return 0;
  }
  return frames;
}

void Network::Remember(int index, int64_t frame) {
  const LayerShape& shape = weights_->layers()[index].shape;
  LayerState& state = states_[index];
  Tensor& source = tensors_[shape.source];
  BestKernels().remember({source.At(frame), source.stride, shape.positions, shape.channels,
                          shape.retentions.data(), kMemoryWeightLimit, state.weight_sums.data(),
                          state.means.data(), tensors_[index + 1].At(frame)});
}

// A layer with one position takes as many frames as lie side by side in all that it touches.
int Network::FramesAtOnce(int index, int64_t frame, int most_frames) const {
  const Weights::Layer& layer = weights_->layers()[index];
  const LayerShape& shape = layer.shape;
  const Tensor& out = tensors_[index + 1];
  if (shape.positions > 1 || shape.pools() || out.margin > 0) return 1;
  int frames = std::min(most_frames, out.frames.Run(frame));
  // A packed copy has as many frames as its source, and so wraps around with it.
  for (const int delay : shape.delays)
    frames = std::min(frames, tensors_[shape.source].frames.Run(frame - delay));
  if (!shape.skips()) return frames;
  const Tensor& skipped = tensors_[shape.skip_source];
  return skipped.margin > 0 ? 1 : std::min(frames, skipped.frames.Run(frame - shape.skip_delay));
}

// Returns how many frames it computed. The rows of one product are a frame's positions or,
// where there is only one of those, successive frames.
int Network::Apply(int index, int64_t frame, int most_frames) {
  const Weights::Layer& layer = weights_->layers()[index];
  const LayerShape& shape = layer.shape;
  if (shape.is_memory()) {
    Remember(index, frame);
    return 1;
  }
  int frames = FramesAtOnce(index, frame, most_frames);
  bool packs = layer.packed_unit != 0;
  if (packs) {
    frames = Pack(index, frame, frames);
    packs = frames > 0;
    frames = std::max(frames, 1);
    unpacked_products_ += packs ? 0 : 1;
  }
  if (shape.pools()) Pool(index, frame);
  Tensor& heard = packs || shape.pools() ? states_[index].derived : tensors_[shape.source];
  const int per_float = packs ? 2 : 1;
  for (int tap = 0; tap < Size(layer.taps); ++tap) {
    const auto [delay, offset, length] = layer.taps[tap];
    segments_[tap] = {heard.At(frame - delay) + offset / per_float, length / per_float};
  }
  Tensor& out = tensors_[index + 1];
  const float* skip =
      shape.skips() ? tensors_[shape.skip_source].At(frame - shape.skip_delay) : nullptr;
  const bool along_time = shape.positions == 1 || shape.pools();
  float* result = out.At(frame);
  BestKernels().multiply({segments_.data(), Size(layer.taps), along_time ? frames : shape.positions,
                          along_time ? heard.frames.frame_size() : heard.stride * shape.stride,
                          out.stride, packs ? layer.packed.data() : shape.weights.data(),
                          shape.bias.data(), Size(shape.bias) > out.stride ? out.stride : 0,
                          shape.relu, shape.pools() ? nullptr : skip, result,
                          packs ? layer.packed_unit : 0});
  if (shape.pools() && skip != nullptr)
    BestKernels().spread(skip, shape.positions, out.stride, result);
  return frames;
}

void Network::Compute() {
  for (int index = 0; index < Size(states_); ++index) {
    for (int64_t frame = computed_; frame < pushed_;) {
      frame += Apply(index, frame, static_cast<int>(pushed_ - frame));
    }
  }
  Tensor& last = tensors_.back();
  for (; computed_ < pushed_; ++computed_) {
    float* values = last.At(computed_);
    // In this order, the comparisons turn what is no number into the lowest value.
    for (int at = 0; at < last.positions * last.stride; ++at)
      values[at] = std::min(kLargestOutput, std::max(-kLargestOutput, values[at]));
  }
}

}  // namespace mimikopi
