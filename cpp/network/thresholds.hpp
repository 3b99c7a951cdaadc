// The numbers that a model file gives one decoder, by name. docs/models.md lists them.
#pragma once

#include <map>
#include <string>
#include <utility>

#include "kernels/require.hpp"

namespace mimikopi {

class Thresholds {
 public:
  explicit Thresholds(std::map<std::string, float> values) : values_(std::move(values)) {}

  // Each throws std::invalid_argument if the number is missing or out of its range.
  [[nodiscard]] float Share(const std::string& name) const { return Number(name, 0, 1); }
  [[nodiscard]] float Weight(const std::string& name) const { return Number(name, 0, 20); }
  [[nodiscard]] float Frames(const std::string& name) const { return Number(name, 0, 20); }
  [[nodiscard]] bool Switch(const std::string& name) const { return Share(name) > 0; }

 private:
  [[nodiscard]] float Number(const std::string& name, float low, float high) const {
    const auto found = values_.find(name);
    Require(found != values_.end(), "it has no threshold " + name);
    Require(IsWithin(found->second, low, high), "its threshold " + name + " is out of range");
    return found->second;
  }

  std::map<std::string, float> values_;
};

}  // namespace mimikopi
