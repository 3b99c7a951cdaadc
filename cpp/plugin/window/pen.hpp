// Boxes and words, in the control page's dark colours.
#pragma once

#include <array>
#include <string>

#include "NanoVG.hpp"

namespace mimikopi::plugin {

using DGL_NAMESPACE::Color;
using DGL_NAMESPACE::NanoVG;

const Color kPage(0x17, 0x1a, 0x21), kWell(0x2b, 0x30, 0x3b), kPaper(0x0f, 0x11, 0x16),
    kText(0xe4, 0xe7, 0xee), kFaint(0x94, 0x9c, 0xad), kAccent(0xf2, 0xa9, 0x3b),
    kGood(0x3e, 0xcf, 0x9a), kBad(0xff, 0x7a, 0x70), kHits(0xcc, 0x79, 0xa7);
const std::array<Color, 5> kPartColours{{{0x56, 0xb4, 0xe9},
                                         {0xe6, 0x9f, 0x00},
                                         {0x00, 0xb3, 0x86},
                                         {0xd5, 0x5e, 0x00},
                                         {0xc9, 0xbd, 0x2a}}};

struct Box {
  float x, y, width, height;

  [[nodiscard]] float right() const { return x + width; }
  [[nodiscard]] float bottom() const { return y + height; }
  [[nodiscard]] float middle() const { return y + height / 2; }
  [[nodiscard]] bool Holds(float at_x, float at_y) const {
    return at_x >= x && at_x < right() && at_y >= y && at_y < bottom();
  }
};

struct Pen {
  void Fill(const Box& box, const Color& color, float radius = 5) const {
    canvas.beginPath();
    canvas.roundedRect(box.x, box.y, box.width, box.height, radius);
    canvas.fillColor(color);
    canvas.fill();
  }

  void Label(float x, float y, const std::string& words, const Color& color,
             int side = NanoVG::ALIGN_LEFT, float size = 14) const {
    canvas.fontSize(size);
    canvas.fillColor(color);
    canvas.textAlign(side | NanoVG::ALIGN_MIDDLE);
    if (!words.empty()) canvas.text(x, y, words.c_str(), nullptr);
  }

  void Button(const Box& box, const std::string& words, const Color& ground,
              const Color& ink) const {
    Fill(box, ground);
    Label(box.x + box.width / 2, box.middle(), words, ink, NanoVG::ALIGN_CENTER);
  }

  // On a panel of its own, along the bottom of the box.
  void Notice(const Box& box, const std::string& words, const Color& ink) const {
    constexpr float kPadding = 8;
    std::array<float, 4> bounds{};
    canvas.fontSize(14);
    canvas.textAlign(NanoVG::ALIGN_LEFT | NanoVG::ALIGN_TOP);
    canvas.textBoxBounds(0, 0, box.width - 2 * kPadding, words.c_str(), nullptr, bounds.data());
    const float height = bounds[3] - bounds[1] + 2 * kPadding;
    Fill({box.x, box.bottom() - height, box.width, height}, kWell);
    canvas.fillColor(ink);
    canvas.textBox(box.x + kPadding, box.bottom() - height + kPadding, box.width - 2 * kPadding,
                   words.c_str(), nullptr);
  }

  NanoVG& canvas;
};

}  // namespace mimikopi::plugin
