#include "network/network.hpp"

#include <functional>
#include <stdexcept>

#include "check.hpp"
#include "kernels/maths.hpp"

using namespace mimikopi;

namespace {

constexpr int kWidth = 32;

// One layer that reads its input now and three frames ago.
NetworkShape OneLayer(const Floats& weights) {
  return {1, kWidth, {{0, 1, 16, {0, 3}, {0}, 1, false, -1, weights, Floats(16)}}, 0};
}

Floats Outputs(const NetworkShape& shape, const Floats& input, int batch_frames) {
  Network network(std::make_shared<Weights>(shape), batch_frames);
  Floats outputs;
  for (int frame = 0; frame * kWidth < Size(input); ++frame) {
    std::copy_n(&input[frame * kWidth], kWidth, network.Push());
    if (!network.full()) continue;
    const int64_t first = network.computed();
    network.Compute();
    for (int64_t done = first; done < network.computed(); ++done)
      outputs.push_back(*network.Output(done));
  }
  return outputs;
}

void CheckExact(const Floats& weights, const Floats& input) {
  const Floats outputs = Outputs(OneLayer(weights), input, 1);
  CHECK(outputs == Outputs(OneLayer(weights), input, 8));
  for (int frame = 0; frame < Size(outputs); ++frame) {
    double sum = 0;
    for (int at = 0; at < 2 * kWidth; ++at) {
      const int heard = frame - at / kWidth * 3;
      if (heard >= 0) sum += weights[at * 16] * input[heard * kWidth + at % kWidth];
    }
    CHECK(std::abs(outputs[frame] - std::clamp(sum, -100.0, 100.0)) < 0.02);
  }
}

bool IsRefused(const std::function<void(LayerShape&)>& spoil) {
  NetworkShape shape = OneLayer(Floats(2 * kWidth * 16));
  spoil(shape.layers[0]);
  try {
    const Weights weights(shape);
  } catch (const std::invalid_argument&) {
    return true;
  }
  return false;
}

}  // namespace

TEST(ActivationsBeyondSixteenBitsGiveTheRightResult) {
  Floats input = check::Noise(40 * kWidth, 1);
  for (const int frame : {5, 6, 19, 32}) input[frame * kWidth + frame % kWidth] = -900;
  CheckExact(check::Noise(2 * kWidth * 16, 0.05F, 2), input);
}

TEST(SumsBeyondThirtyTwoBitsKeepTheirSign) {
  for (const float level : {20.0F, 31.0F, 60.0F, 120.0F})
    CheckExact(Floats(2 * kWidth * 16, 1), Floats(16 * kWidth, level));
}

TEST(MaximaAndMemoriesTakeChannelsThatFillNoWholeVector) {
  constexpr int kPositions = 3, kChannels = 19, kStride = 2 * kChannels;
  const Floats source = check::Noise(kPositions * kStride, 2);
  const Floats retentions(kChannels, 0.5F);
  Floats maxima(kStride);
  BestKernels().maxima(source.data(), kPositions, kStride, maxima.data());
  for (int at = 0; at < kStride; ++at)
    CHECK(maxima[at] == std::max({source[at], source[kStride + at], source[2 * kStride + at]}));

  Floats sums(kPositions * kChannels, 2);
  Floats means(sums.size());
  Floats out(kPositions * PadToLanes(kChannels));
  BestKernels().remember({source.data(), kStride, kPositions, kChannels, retentions.data(), 1,
                          sums.data(), means.data(), out.data()});
  for (int at = 0; at < Size(means); ++at) {
    const float* heard = &source[at / kChannels * kStride + at % kChannels];
    const float weight = std::exp(std::clamp(*heard, -1.0F, 1.0F));
    CHECK(std::abs(means[at] - heard[kChannels] * weight / (1 + weight)) < 1e-5);
    CHECK(out[at / kChannels * PadToLanes(kChannels) + at % kChannels] == means[at]);
  }
}

TEST(ALayerThatDoesNotFitIsRefused) {
  CHECK(!IsRefused([](LayerShape&) {}));
  CHECK(IsRefused([](LayerShape& layer) { layer.source = 1; }));
  CHECK(IsRefused([](LayerShape& layer) { layer.channels = 17; }));
  CHECK(IsRefused([](LayerShape& layer) { layer.delays = {3, 0}; }));
  CHECK(IsRefused([](LayerShape& layer) { layer.delays = {-1, 0}; }));
  CHECK(IsRefused([](LayerShape& layer) { layer.bias.resize(32); }));
  CHECK(IsRefused([](LayerShape& layer) { layer.skip_delay = 0; }));
  CHECK(IsRefused([](LayerShape& layer) { layer.retentions = Floats(16, 1); }));
  CHECK(IsRefused([](LayerShape& layer) { layer.weights[3] = HUGE_VALF; }));
}
