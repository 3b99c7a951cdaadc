// A moment at which something may have been hit: the network's probabilities, and the sound itself.
#pragma once

#include <deque>
#include <numeric>

#include "drums/common/kit.hpp"

namespace mimikopi {

// The front end's bands in which each family is mostly heard.
constexpr int kDrumBands = 64;
constexpr std::array<std::array<int, 2>, kFamilies> kFamilyBands{
    {{0, 14}, {9, 52}, {0, 24}, {45, 64}, {37, 64}}};

struct Candidate {
  // The attack, the body and the tail.
  static constexpr int kPowerCells = 3 * kDrumBands;
  static constexpr int kRiseCells = 2 * kDrumBands;

  int64_t frame;
  std::array<float, kPieces>
      probability;  // a family's add up to the probability that it was struck
  std::array<double, kFamilies> time_s;
  std::array<float, kFamilies> family_db;
  std::array<float, kPowerCells> level_db;
  std::array<float, kPowerCells> background;  // the power of what rang before
  std::array<float, kRiseCells> rise_db;

  // `powers` holds the front end's [view][band], from 3 frames before this one to 12 after.
  void Describe(const FrameHistory& powers, float peak_db);

  [[nodiscard]] float FamilyProbability(int family) const {
    return std::accumulate(probability.begin() + kFirstOfFamily[family],
                           probability.begin() + kFirstOfFamily[family + 1], 0.0F);
  }
  [[nodiscard]] int LikeliestPiece(int family) const {
    const float* all = probability.data();
    return static_cast<int>(
        std::max_element(all + kFirstOfFamily[family], all + kFirstOfFamily[family + 1]) - all);
  }
};

using Candidates = std::deque<Candidate>;

}  // namespace mimikopi
