// How hard was a live hit? It is compared with the same piece's earlier hits, and most in the bands
// where those have agreed best, which are the ones that other drums and players leave alone.
#pragma once

#include "drums/hybrid/candidate.hpp"
#include "spectral/spectrum.hpp"

namespace mimikopi {

class LiveLevels {
 public:
  explicit LiveLevels(const ViewShape& shape);

  // The stroke has the network's guess of the level, and the audio is heard up to `end`.
  float Measure(const AudioHistory& audio, int64_t end, const Stroke& stroke);

 private:
  using Bands = std::array<float, kDrumBands>;
  struct Attack {
    Bands level_db;
    Bands clarity;  // from 0 to 1: how far it stands above what rang before
  };
  struct Template {
    Bands shape_db;  // less the hit's level
    Bands variance;  // in dB squared, of the hits from that shape
    float hits = 0;
  };

  Attack Hear(const AudioHistory& audio, int64_t onset, int64_t end);
  static float Fit(const Template& known, const Attack& attack, const Stroke& stroke);

  View view_;
  std::array<Template, kPieces> templates_{};
};

}  // namespace mimikopi
