#include "kernels/maths.hpp"
#include "parts/tracker.hpp"

namespace mimikopi {
namespace {

// A player may move or change instrument, so old notes fade from the means.
constexpr float kLongestMemoryNotes = 60;
// In the confidence interval, each note counts as this many observations.
constexpr float kSamplesPerNote = 4;
// Log likelihood ratio for each unit of squared distance between player embeddings.
constexpr float kEmbeddingScale = 1.0F;

template <typename Array>
float SquaredDistance(const Array& left, const Array& right) {
  float sum = 0;
  for (int at = 0; at < Size(left); ++at) sum += Square(left[at] - right[at]);
  return sum;
}

// The paper's confidence correction: a probability that rests on few notes is taken at the end of
// its 95% interval that says least.
float ShrunkByCount(float log_ratio, float count) {
  const float probability = Sigmoid(std::abs(log_ratio));
  const float least = std::max(
      probability - 1.96F * std::sqrt(probability * (1 - probability) / (count * kSamplesPerNote)),
      0.5F);
  return std::copysign(Logit(least), log_ratio);
}

}  // namespace

void Player::Add(const HeardNote& note) {
  count = std::min(count + 1, kLongestMemoryNotes);
  for (int at = 0; at < kEmbeddingSize; ++at)
    embedding[at] += (note.embedding[at] - embedding[at]) / count;
  for (int at = 0; at < 2; ++at) direction[at] += (note.direction[at] - direction[at]) / count;
}

void Stage::Add(const HeardNote& note) {
  all_.Add(note);
  for (int at = 0; at < 2; ++at) {
    variance_[at] += (Square(note.direction[at] - all_.direction[at]) - variance_[at]) / all_.count;
  }
}

float Stage::Similarity(const Player& player, const HeardNote& note) const {
  if (player.count == 0) return 0;
  const float nearer = SquaredDistance(note.embedding, all_.embedding) -
                       SquaredDistance(note.embedding, player.embedding);
  return ShrunkByCount(std::clamp(kEmbeddingScale * nearer, -3.0F, 3.0F), player.count);
}

float Stage::Direction(const Player& player, const HeardNote& note) const {
  if (player.count == 0) return 0;
  float log_ratio = 0;
  for (int at = 0; at < 2; ++at) {
    const float spread = 1 + variance_[at];
    log_ratio +=
        0.5F * (std::log(spread) + Square(note.direction[at] - all_.direction[at]) / spread -
                Square(note.direction[at] - player.direction[at]));
  }
  // Now and then all of a note's harmonics are covered by another's, and its direction is wrong.
  return ShrunkByCount(std::log(0.1F + 0.9F * std::exp(std::min(log_ratio, 3.0F))), player.count);
}

float Transition(int earlier_key, int last_key, int key) {
  // The baseline of the ratio: every key within two octaves is equally likely.
  constexpr float kAnyKeyProbability = 1.0F / 24;
  // Steps tend to go on in their direction, and leaps to turn back.
  const auto before = static_cast<float>(std::clamp(last_key - earlier_key, -12, 12));
  const float expected = earlier_key == 0 ? 0 : before * (std::abs(before) > 4 ? -0.35F : 0.15F);
  const float surprise = std::max(std::abs(static_cast<float>(key - last_key) - expected), 1.5F);
  const auto laplace = [surprise](float scale) {
    return std::exp(-surprise / scale) / (2 * scale);
  };
  return std::log((0.8F * laplace(2.2F) + 0.2F * laplace(7)) / kAnyKeyProbability);
}

}  // namespace mimikopi
