// How hard was each piece hit, when several sound at once? Fits a template for each piece and a
// gain for each hit to a stretch of the recording, by turns.
#pragma once

#include "drums/hybrid/candidate.hpp"

namespace mimikopi {

class LevelFitter {
 public:
  explicit LevelFitter(float fitted_share) : fitted_share_(fitted_share) {}

  void Learn(const Candidates& candidates);
  // Replaces the network's guess of the level, for the pieces that have a template.
  void Measure(Candidate& candidate) const;

 private:
  static constexpr int kCells = Candidate::kPowerCells;
  using Cells = std::array<float, kCells>;
  using Gains = std::array<float, kPieces>;  // 0 for a piece that was not struck
  // A cell's error in dB and the number one, each over the power that was predicted for it.
  struct Misfit {
    Cells pull, share;
  };

  [[nodiscard]] static Gains Struck(const Candidate& candidate);
  [[nodiscard]] Misfit Compare(const Candidate& candidate, const Gains& gains) const;
  void Improve(const Candidate& candidate, Gains& gains) const;
  void Start(const Candidates& candidates, const std::vector<Gains>& gains);

  float fitted_share_;
  std::array<Cells, kPieces> templates_{};
  std::array<float, kPieces> hits_{};
  // From a gain to the network's scale, which is the same for all pieces and stretches.
  std::array<float, kPieces> offsets_db_{};
};

}  // namespace mimikopi
