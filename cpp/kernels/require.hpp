// For what comes from a model file, which anyone may have written.
#pragma once

#include <stdexcept>
#include <string>

namespace mimikopi {

inline void Require(bool holds, const std::string& complaint) {
  if (!holds) throw std::invalid_argument(complaint);
}

// Not a number lies within nothing.
template <typename T>
bool IsWithin(T value, T low, T high) {
  return value >= low && value <= high;
}

}  // namespace mimikopi
