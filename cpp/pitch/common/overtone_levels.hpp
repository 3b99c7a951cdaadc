// The recent levels of each key's first four harmonics.
#pragma once

#include <array>

#include "pitch/common/keys.hpp"
#include "spectral/front_end.hpp"

namespace mimikopi {

class OvertoneLevels {
 public:
  void Hear(int64_t frame, const FrontEnd& front_end) {
    const float* bands_db = front_end.level_db(kMiddleView);
    float* keys_db = levels_db_[frame];
    for (int row = 0; row < kRows; ++row, bands_db += kBandsPerKey) {
      keys_db[row] = std::max({bands_db[0], bands_db[1], bands_db[2]});
    }
  }

  // The loudest that the harmonics together get, from frame `first` to frame `last`.
  [[nodiscard]] float LoudestDb(int64_t first, int64_t last, int row) const {
    float loudest = 0;
    for (int64_t frame = first; frame <= last; ++frame) {
      float power = 0;
      for (const int interval : kHarmonicSemitones) {
        const int harmonic = row + interval;
        if (harmonic >= 0 && harmonic < kRows) power += DbPower(levels_db_[frame][harmonic]);
      }
      loudest = std::max(loudest, power);
    }
    return PowerDb(loudest);
  }

 private:
  static constexpr std::array<int, 4> kHarmonicSemitones{0, 12, 19, 24};
  static constexpr int kRows = kKeys + 10;

  FrameHistory levels_db_{64, kRows, -160};
};

}  // namespace mimikopi
