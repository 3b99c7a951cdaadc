#include "drums/hybrid/similar_hits.hpp"

namespace mimikopi {
namespace {

constexpr int kNeighbours = 8;
// In squared dB. If the nearest neighbour is further than this, the share shrinks.
constexpr float kAlikeDistance = 8000;

using Slice = std::array<float, kDrumBands>;

// Each family is compared mostly on its own bands, so that what plays along matters less.
std::array<Slice, kFamilies> FamilyFilters() {
  // The weight of the other bands.
  constexpr std::array<float, kFamilies> kOutside{0.15F, 0.3F, 0.15F, 0.05F, 0.05F};
  std::array<Slice, kFamilies> filters{};
  for (int family = 0; family < kFamilies; ++family) {
    filters[family].fill(kOutside[family]);
    std::fill(filters[family].begin() + kFamilyBands[family][0],
              filters[family].begin() + kFamilyBands[family][1], 1.0F);
  }
  return filters;
}

template <typename Cells>
void AddSquaredDifferences(const Cells& left, const Cells& right, Slice& squares) {
  for (int first = 0; first < Size(left); first += kDrumBands) {
    for (int band = 0; band < kDrumBands; ++band)
      squares[band] += Square(left[first + band] - right[first + band]);
  }
}

}  // namespace

Candidate SimilarHits::Vote(const Candidate& own, const Candidates& candidates) {
  static const std::array<Slice, kFamilies> kFilters = FamilyFilters();
  for (auto& neighbours : neighbours_) neighbours.clear();
  for (const Candidate& other : candidates) {
    if (&other == &own) continue;
    Slice squares{};
    AddSquaredDifferences(own.level_db, other.level_db, squares);
    AddSquaredDifferences(own.rise_db, other.rise_db, squares);
    for (int family = 0; family < kFamilies; ++family) {
      neighbours_[family].push_back(
          {Dot(squares.data(), kFilters[family].data(), kDrumBands) + 1, &other});
    }
  }
  Candidate decided = own;
  const int count = std::min<int>(kNeighbours, Size(candidates) - 1);
  for (int family = 0; family < kFamilies && count > 0; ++family) {
    std::vector<Neighbour>& neighbours = neighbours_[family];
    std::partial_sort(neighbours.begin(), neighbours.begin() + count, neighbours.end(),
                      [](const Neighbour& left, const Neighbour& right) {
                        return left.distance < right.distance;
                      });
    std::array<float, kPieces> votes{};
    float weights = 0;
    for (int rank = 0; rank < count; ++rank) {
      const float weight = std::exp(1 - neighbours[rank].distance / neighbours[0].distance);
      weights += weight;
      for (int piece = 0; piece < kPieces; ++piece)
        votes[piece] += weight * neighbours[rank].candidate->probability[piece];
    }
    // A sound that is heard only once has nobody to ask.
    const float likeness = std::min(kAlikeDistance / neighbours[0].distance, 1.0F);
    for (int piece = kFirstOfFamily[family]; piece < kFirstOfFamily[family + 1]; ++piece) {
      decided.probability[piece] +=
          vote_share_ * likeness * likeness * (votes[piece] / weights - own.probability[piece]);
    }
  }
  return decided;
}

}  // namespace mimikopi
