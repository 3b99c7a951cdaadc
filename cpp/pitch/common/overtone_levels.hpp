// The recent levels of each key's first four harmonics.
#pragma once

#include "pitch/common/note_finder.hpp"

namespace mimikopi {

struct Attack {
  float rise_db;   // of the harmonics, leaning on the fundamental
  float level_db;  // of the loudest, against the recent peak
};

class OvertoneLevels {
 public:
  void Hear(const PitchFrame& frame) {
    const float* bands_db = frame.front_end.level_db(kMiddleView);
    float* keys_db = levels_db_[frame.index];
    for (int row = 0; row < kRows; ++row, bands_db += kBandsPerKey) {
      keys_db[row] = std::max({bands_db[0], bands_db[1], bands_db[2]});
    }
    keys_db[kRows] = frame.front_end.peak_db();
  }

  // The five frames after `frame` must have been heard.
  [[nodiscard]] Attack AttackAt(int64_t frame, int row) const {
    constexpr float kMostRiseDb = 15;
    std::array<float, 4> rises_db{};
    int count = 0;
    float top_db = -HUGE_VALF;
    for (const int interval : {0, 12, 19, 24}) {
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

 private:
  static constexpr int kRows = kKeys + 10;

  FrameHistory levels_db_{64, kRows + 1, -160};  // and the peak
};

}  // namespace mimikopi
