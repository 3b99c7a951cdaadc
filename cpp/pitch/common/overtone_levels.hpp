// The recent levels of each key's first four harmonics.
#pragma once

#include <array>

#include "pitch/common/keys.hpp"
#include "spectral/front_end.hpp"

namespace mimikopi {

struct Attack {
  float rise_db;   // of the harmonics, leaning on the fundamental
  float level_db;  // of the loudest, against the recent peak
};

class OvertoneLevels {
 public:
  void Hear(int64_t frame, const FrontEnd& front_end) {
    const float* bands_db = front_end.level_db(kMiddleView);
    float* keys_db = levels_db_[frame];
    for (int row = 0; row < kRows; ++row, bands_db += kBandsPerKey) {
      keys_db[row] = std::max({bands_db[0], bands_db[1], bands_db[2]});
    }
    keys_db[kRows] = front_end.peak_db();
  }

  // The five frames after `frame` must have been heard.
  [[nodiscard]] Attack AttackAt(int64_t frame, int row) const {
    // No harmonic's rise counts for more than this.
    constexpr float kMostRiseDb = 15;
    std::array<float, 4> rises_db{};
    int count = 0;
    float top_db = -HUGE_VALF;
    for (const int interval : kHarmonicSemitones) {
      if (row + interval >= kRows) break;
      float before_db = HUGE_VALF;
      float after_db = -HUGE_VALF;
      for (int step = 0; step < 4; ++step) {
        before_db = std::min(before_db, levels_db_[frame - 2 + step][row + interval]);
        after_db = std::max(after_db, levels_db_[frame + 2 + step][row + interval]);
      }
      rises_db[count++] = std::min(after_db - before_db, kMostRiseDb);
      top_db = std::max(top_db, after_db);
    }
    const float fundamental_db = rises_db[0];
    const float low_db = Quantile(rises_db.begin(), rises_db.begin() + count, 0.34F);
    const float high_db = Quantile(rises_db.begin(), rises_db.begin() + count, 0.66F);
    return {(fundamental_db + 2 * (low_db + high_db)) / 5, top_db - levels_db_[frame + 5][kRows]};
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

  FrameHistory levels_db_{64, kRows + 1, -160};  // and the peak
};

}  // namespace mimikopi
