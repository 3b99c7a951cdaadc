#include "drums/hybrid/candidate.hpp"

namespace mimikopi {

void Candidate::Describe(const FrameHistory& powers, float peak_db) {
  constexpr int kLongView = 0;
  constexpr int kShortView = 1;
  // A rise out of silence counts as no more than this.
  constexpr float kMostRiseDb = 15;
  struct Slice {
    int first, frames, view;
  };
  constexpr std::array<Slice, 3> kSlices{
      {{0, 4, kShortView}, {3, 4, kLongView}, {7, 5, kLongView}}};
  const float floor = DbPower(peak_db - 75);
  for (int slice = 0; slice < Size(kSlices); ++slice) {
    const auto [first, frames, view] = kSlices[slice];
    float* heard = &level_db[slice * kDrumBands];
    std::fill_n(heard, kDrumBands, floor);
    for (int after = first; after < first + frames; ++after) {
      const float* power = powers[frame + after] + view * kDrumBands;
      for (int band = 0; band < kDrumBands; ++band)
        heard[band] += power[band] / static_cast<float>(frames);
    }
    const float* earlier[] = {powers[frame - 3] + view * kDrumBands,
                              powers[frame - 2] + view * kDrumBands};
    for (int band = 0; band < kDrumBands; ++band) {
      background[slice * kDrumBands + band] =
          std::min(0.45F * (earlier[0][band] + earlier[1][band]) + floor, heard[band]);
    }
  }
  BestKernels().decibels(level_db.data(), kPowerCells, level_db.data());
  BestKernels().decibels(background.data(), kRiseCells, rise_db.data());
  for (int cell = 0; cell < kRiseCells; ++cell)
    rise_db[cell] = std::min(level_db[cell] - rise_db[cell], kMostRiseDb);
}

}  // namespace mimikopi
