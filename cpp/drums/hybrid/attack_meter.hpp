// The level of a live hit, from the same few milliseconds after every attack. The network's frames
// fall anywhere in an attack, which blurs its own early guess.
#pragma once

#include "drums/hybrid/candidate.hpp"
#include "drums/learned/attack_windows.hpp"

namespace mimikopi {

class AttackMeter {
 public:
  explicit AttackMeter(const AttackWindow& window) : length_(window.end), view_(window.view) {}

  // The attack lies near `near`, and the audio is known up to `end`.
  float LevelDb(const AudioHistory& audio, int64_t near, int64_t end, int family) {
    const int64_t latest = std::min<int64_t>(near + kDrumHop, end);
    const int64_t attack =
        std::min(PlaceAttack(audio, latest - 2 * kDrumHop, latest), end - length_);
    std::array<float, kDrumBands> before{};
    std::array<float, kDrumBands> after{};
    view_.Measure(audio, attack - Sound::kLeadSamples / 2, before.data());
    view_.Measure(audio, attack + length_, after.data());
    float added = 0;
    for (int band = kFamilyBands[family][0]; band < kFamilyBands[family][1]; ++band) {
      added += std::max(after[band] - before[band], 0.1F * after[band]);
    }
    return PowerDb(added);
  }

  [[nodiscard]] double length_s() const { return static_cast<double>(length_) / kDrumRateHz; }

 private:
  int length_;
  View view_;
};

}  // namespace mimikopi
