// The plug-in's window. Everything that it does not show is on the control page.
#include <cmath>
#include <functional>

#include "DistrhoUI.hpp"
#include "plugin/plugin.hpp"

namespace mimikopi::plugin {
namespace {

using DGL_NAMESPACE::Color;
using Status = Board::Status;

constexpr float kWidth = DISTRHO_UI_DEFAULT_WIDTH, kHeight = DISTRHO_UI_DEFAULT_HEIGHT;
constexpr float kMargin = 16, kGap = 6, kInner = kWidth - 2 * kMargin;
constexpr float kFloorDb = -70, kFallDbPerS = 40;
constexpr float kFlashS = 0.3F;

// The control page's dark colours.
const Color kPage(0x17, 0x1a, 0x21), kWell(0x2b, 0x30, 0x3b), kText(0xe4, 0xe7, 0xee),
    kFaint(0x94, 0x9c, 0xad), kAccent(0xf2, 0xa9, 0x3b), kGood(0x3e, 0xcf, 0x9a),
    kBad(0xff, 0x7a, 0x70);

struct Box {
  float x, y, width, height;
};

std::string Headline(const Board::View& view) {
  switch (view.status) {
    case Status::kConnected:
      return "Connected, as " + view.stream;
    case Status::kStarting:
      return "Starting the daemon";
    case Status::kMissing:
      return "The daemon was not found";
    case Status::kFailed:
      return "Not connected";
    default:
      return "Looking for the daemon";
  }
}

std::string Advice(const Board::View& view, const Exchange& exchange) {
  if (view.status == Status::kMissing) {
    return "To install it, run this in mimikopi's folder:\n"
           "uv tool install \".[pictures,score]\"\n"
           "If it is installed, start it yourself: mimikopi serve";
  }
  const int lost = exchange.lost_blocks + exchange.lost_messages;
  if (!view.problem.empty() || lost + exchange.late_notes == 0) return view.problem;
  return "The daemon fell behind: " + std::to_string(exchange.late_notes) +
         " notes came late, and " + std::to_string(lost) + " blocks or messages were lost.";
}

class Window final : public DISTRHO::UI {
 public:
  Window()
      : UI(kWidth, kHeight), shared_(static_cast<Effect*>(getPluginInstancePointer())->shared()) {
    loadSharedResources();
    const double scale = getScaleFactor();
    setSize(static_cast<uint>(kWidth * scale), static_cast<uint>(kHeight * scale));
    shared_.board.has_window = true;
  }

 private:
  using Clock = std::chrono::steady_clock;

  void parameterChanged(uint32_t /*index*/, float /*value*/) override {}
  void stateChanged(const char* /*key*/, const char* /*value*/) override {}

  void uiIdle() override {
    const float passed_s = std::chrono::duration<float>(Clock::now() - drawn_).count();
    if (passed_s < 0.04F) return;
    drawn_ = Clock::now();
    const float peak_db = 20 * std::log10(shared_.exchange.peak.exchange(0) + 1e-9F);
    level_db_ = std::clamp(std::max(peak_db, level_db_ - kFallDbPerS * passed_s), kFloorDb, 0.0F);
    repaint();
  }

  void onNanoDisplay() override {
    const Board::View view = shared_.board.view();
    const bool is_connected = view.status == Status::kConnected;
    const bool is_stuck = view.status == Status::kMissing || view.status == Status::kFailed;
    buttons_.clear();
    scale(Zoom(), Zoom());
    Fill({0, 0, kWidth, kHeight}, kPage, 0);
    Label(kMargin, 27, "mimikopi", kText, ALIGN_LEFT, 22);
    Label(kWidth - kMargin - 18, 28, Headline(view), kFaint, ALIGN_RIGHT);
    Fill({kWidth - kMargin - 10, 23, 10, 10}, is_connected ? kGood : is_stuck ? kBad : kAccent, 5);
    Choices(kMode, 52);
    Choices(kTiming, 88);
    Meter({kMargin, 132, kInner, 12});
    Heard(view, 158);
    fontSize(14);
    fillColor(is_stuck ? kText : kAccent);
    textAlign(ALIGN_LEFT | ALIGN_TOP);
    if (const std::string advice = Advice(view, shared_.exchange); !advice.empty()) {
      textBox(kMargin, 198, kInner, advice.c_str(), nullptr);
    }
    const Box page{kMargin, kHeight - kMargin - 34, kInner, 34};
    Button(page, "Open the control page", kWell, is_connected ? kText : kFaint);
    if (is_connected) buttons_.emplace_back(page, [this] { shared_.board.wants_page = true; });
  }

  bool onMouse(const MouseEvent& event) override {
    if (!event.press || event.button != 1) return false;
    const double x = event.pos.getX() / Zoom();
    const double y = event.pos.getY() / Zoom();
    for (const auto& [box, press] : buttons_) {
      if (x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height) press();
    }
    return true;
  }

  [[nodiscard]] float Zoom() const { return static_cast<float>(getWidth()) / kWidth; }

  void Fill(const Box& box, const Color& color, float radius = 5) {
    beginPath();
    roundedRect(box.x, box.y, box.width, box.height, radius);
    fillColor(color);
    fill();
  }

  void Label(float x, float y, const std::string& words, const Color& color, int side,
             float size = 14) {
    fontSize(size);
    fillColor(color);
    textAlign(side | ALIGN_MIDDLE);
    if (!words.empty()) text(x, y, words.c_str(), nullptr);
  }

  void Button(const Box& box, const std::string& words, const Color& ground, const Color& ink) {
    Fill(box, ground);
    Label(box.x + box.width / 2, box.y + box.height / 2, words, ink, ALIGN_CENTER);
  }

  void Choices(ParameterId id, float y) {
    const auto& labels = ParameterSpecs()[id].labels;
    const float pitch = (kInner + kGap) / static_cast<float>(labels.size());
    for (size_t index = 0; index < labels.size(); ++index) {
      const auto value = static_cast<float>(index);
      const bool is_chosen = shared_.exchange.parameters[id] == value;
      const Box box{kMargin + value * pitch, y, pitch - kGap, 30};
      Button(box, labels[index], is_chosen ? kAccent : kWell, is_chosen ? kPage : kText);
      buttons_.emplace_back(box, [this, id, value] {
        editParameter(id, true);
        setParameterValue(id, value);
        editParameter(id, false);
      });
    }
  }

  void Meter(const Box& box) {
    const auto reach = [&box](float level_db) { return box.width * (1 - level_db / kFloorDb); };
    Fill(box, kWell, 3);
    Fill({box.x, box.y, reach(level_db_), box.height}, level_db_ < -0.1F ? kGood : kBad, 3);
    if (const float gate_db = shared_.exchange.parameters[kGate]; gate_db > kFloorDb) {
      Fill({box.x + reach(gate_db) - 1, box.y - 3, 2, box.height + 6}, kAccent, 0);
    }
  }

  void Heard(const Board::View& view, float y) {
    float x = kMargin;
    for (const Board::Heard& heard : view.heard) {
      DGL_NAMESPACE::Rectangle<float> bounds;
      fontSize(14);
      const float width = textBounds(0, 0, (heard.label + " ").c_str(), nullptr, bounds) + 14;
      if (x + width > kWidth - kMargin) break;
      const float age = std::chrono::duration<float>(Clock::now() - heard.when).count() / kFlashS;
      Button({x, y, width, 28}, heard.label, Color(kGood, kWell, std::min(age, 1.0F)),
             age < 0.5F ? kPage : kText);
      x += width + kGap;
    }
  }

  Shared& shared_;
  std::vector<std::pair<Box, std::function<void()>>> buttons_;
  Clock::time_point drawn_;
  float level_db_ = kFloorDb;
};

}  // namespace
}  // namespace mimikopi::plugin

DISTRHO::UI* DISTRHO::createUI() { return new mimikopi::plugin::Window(); }
