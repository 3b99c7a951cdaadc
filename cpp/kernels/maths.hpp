// Scalar helpers.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace mimikopi {

constexpr double kPi = 3.141592653589793;

template <typename Container>
int Size(const Container& container) {
  return static_cast<int>(container.size());
}

inline int Round(double value) { return static_cast<int>(std::lround(value)); }
inline float Square(float value) { return value * value; }
inline float Sigmoid(float logit) { return 1 / (1 + std::exp(-std::max(logit, -30.0F))); }
inline float Logit(float probability) {
  return std::log((probability + 1e-4F) / (1 - probability + 1e-4F));
}
inline float PowerDb(float power) { return 10 * std::log10(power + 1e-16F); }
inline float DbPower(float level_db) { return std::exp(level_db * 0.23025851F); }
inline float KeyHz(float key) { return 440 * std::exp2((key - 69) / 12); }
inline float HzKey(float hz) { return 69 + 12 * std::log2(hz / 440); }

// Where the parabola through three evenly spaced points has its top, from -0.5 to 0.5.
inline float VertexOffset(float before, float top, float after) {
  const float bend = before - 2 * top + after;
  return bend < 0 ? std::clamp(0.5F * (before - after) / bend, -0.5F, 0.5F) : 0;
}

// Reorders the values, of which there must be one at least.
template <typename Iterator>
float Quantile(Iterator first, Iterator last, float share) {
  const Iterator chosen = first + Round(share * static_cast<float>(last - first - 1));
  std::nth_element(first, chosen, last);
  return *chosen;
}

}  // namespace mimikopi
