// A learned kit as the matcher knows it. Measuring its examples takes a while, so it is done once.
#pragma once

#include <numeric>

#include "drums/learned/attack_windows.hpp"

namespace mimikopi {

struct KitTemplates {
  struct Template {
    int piece;
    Floats power;
    float level_db;
    std::vector<Floats> variants{};  // of single examples, at the same level
  };

  KitTemplates(const Kit& kit, const std::vector<AttackWindow>& shapes) {
    AttackWindows windows(shapes);
    const auto early_power = [&windows](const Floats& cells) {
      return std::accumulate(cells.begin() + windows.cells(1), cells.begin() + windows.cells(2),
                             0.0F);
    };
    for (const Sound& sound : kit) {
      const Floats power = windows.Template(sound);
      sounds.push_back({sound.piece, power, PowerDb(early_power(power))});
      for (const Sound& single : sound.Variants()) {
        Floats& variant = sounds.back().variants.emplace_back(windows.Template(single));
        const float scale = early_power(power) / early_power(variant);
        for (float& cell : variant) cell *= scale;
      }
    }
  }

  std::vector<Template> sounds;
};

}  // namespace mimikopi
