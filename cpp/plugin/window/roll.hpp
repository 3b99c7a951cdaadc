// Draws what was heard: a piano roll, a lane for each drum, and the chord.
#pragma once

#include <map>
#include <numeric>

#include "plugin/daemon/tape.hpp"
#include "plugin/window/pen.hpp"

namespace mimikopi::plugin {

class Roll {
 public:
  Roll(const Pen& pen, const Tape::Sight& sight, const Box& box)
      : pen_(pen), sight_(sight), box_(box) {}

  void Draw() const {
    const auto lanes = static_cast<float>(sight_.pieces.size());
    const float lanes_px = sight_.parts.empty() ? std::min(box_.height, kTallestLanePx * lanes)
                                                : std::min(0.45F * box_.height, kLanePx * lanes);
    pen_.Fill(box_, kPaper);
    pen_.canvas.scissor(box_.x, box_.y, box_.width, box_.height);
    if (!sight_.parts.empty()) DrawKeys({box_.x, box_.y, box_.width, box_.height - lanes_px});
    if (lanes > 0) DrawLanes(lanes_px / lanes);
    pen_.canvas.resetScissor();
    if (const std::string name = ChordName(sight_.chord); !name.empty()) {
      const float width = 20 + 14 * static_cast<float>(name.size());
      const Box badge{box_.right() - width - 6, box_.y + 6, width, 32};
      pen_.Fill(badge, kPage);
      pen_.Label(badge.x + width / 2, badge.middle(), name, kAccent, NanoVG::ALIGN_CENTER, 24);
    }
  }

 private:
  static constexpr float kGutterPx = 76, kLanePx = 13, kTallestLanePx = 56;
  static constexpr int kFewestKeys = 24;

  static std::string ChordName(const std::string& label) {
    const std::map<std::string, std::string> written{{"maj", ""},    {"min", "m"},
                                                     {"min7", "m7"}, {"hdim7", "m7b5"},
                                                     {"maj6", "6"},  {"min6", "m6"}};
    const size_t colon = label.find(':');
    if (colon == std::string::npos) return "";
    const std::string quality = label.substr(colon + 1, label.find('/') - colon - 1);
    const auto found = written.find(quality);
    return label.substr(0, colon) + (found != written.end() ? found->second : quality);
  }

  // The usual pieces lie as on the page, and learned ones above them.
  static ptrdiff_t RankOf(const std::string& piece) {
    constexpr std::array<const char*, 11> kUsual{
        "kick",     "snare",        "sidestick",  "clap", "tom_low", "tom_mid",
        "tom_high", "hihat_closed", "hihat_open", "ride", "crash"};
    return std::find(kUsual.begin(), kUsual.end(), piece) - kUsual.begin();
  }

  [[nodiscard]] float X(double time_s) const {
    const double share = (time_s - sight_.start_s) / std::max(sight_.end_s - sight_.start_s, 0.1);
    return box_.x + kGutterPx +
           (box_.width - kGutterPx - 4) * static_cast<float>(std::clamp(share, 0.0, 1.0));
  }

  void DrawKeys(const Box& box) const {
    int low = 127, high = 0;
    for (const Tape::Mark& mark : sight_.marks) {
      if (mark.is_hit) continue;
      low = std::min(low, mark.key);
      high = std::max(high, mark.key);
    }
    if (low > high) low = high = 60;
    // By half octaves, so that the roll seldom moves.
    low = std::max(low - 1, 0) / 6 * 6;
    high = (high + 7) / 6 * 6;
    const int spare = std::max(kFewestKeys - (high - low), 0) / 2;
    low -= spare;
    high += spare;
    const float key_px = box.height / static_cast<float>(high - low);
    const auto top_of = [&](int key) {
      return box.y + static_cast<float>(high - key - 1) * key_px;
    };
    for (int key = std::max(low, 0); key < high; ++key) {
      constexpr int kBlackKeys = 0b010101001010;
      if ((kBlackKeys >> key % 12 & 1) == 0)
        pen_.Fill({box.x, top_of(key), box.width, key_px}, Color(kPaper, kWell, 0.35F), 0);
    }
    for (int key = (std::max(low, 0) + 12) / 12 * 12; key < high - 1; key += 12) {
      pen_.Label(box.x + 6, top_of(key) + key_px / 2, "C" + std::to_string(key / 12 - 1), kFaint,
                 NanoVG::ALIGN_LEFT, 11);
    }
    for (const Tape::Mark& mark : sight_.marks) {
      if (mark.is_hit) continue;
      const float width = std::max(X(mark.end_s) - X(mark.start_s) - 1, 1.5F);
      pen_.Fill({X(mark.start_s), top_of(mark.key), width, std::max(key_px - 1, 2.0F)},
                kPartColours[mark.name % kPartColours.size()], 0);
    }
  }

  void DrawLanes(float lane_px) const {
    const auto& pieces = sight_.pieces;
    std::vector<size_t> order(pieces.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](size_t a, size_t b) { return RankOf(pieces[a]) < RankOf(pieces[b]); });
    std::vector<float> middles(pieces.size());
    float top = box_.bottom();
    for (const size_t piece : order) {
      top -= lane_px;
      middles[piece] = top + lane_px / 2;
      std::string name = pieces[piece];
      std::replace(name.begin(), name.end(), '_', ' ');
      pen_.Fill({box_.x, top, box_.width, 1}, kWell, 0);
      pen_.Label(box_.x + 6, middles[piece], name, kFaint, NanoVG::ALIGN_LEFT, 11);
    }
    for (const Tape::Mark& mark : sight_.marks) {
      if (!mark.is_hit) continue;
      const float height = lane_px * (0.25F + static_cast<float>(mark.velocity) / 220);
      pen_.Fill({X(mark.start_s), middles[mark.name] - height / 2, 3, height}, kHits, 0);
    }
  }

  const Pen& pen_;
  const Tape::Sight& sight_;
  const Box box_;
};

}  // namespace mimikopi::plugin
