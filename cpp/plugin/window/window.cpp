// The plug-in's window. Everything that it does not show is on the control page.
#include <cmath>
#include <functional>

#include "DistrhoUI.hpp"
#include "plugin/plugin.hpp"
#include "plugin/window/clip_files.hpp"
#include "plugin/window/roll.hpp"

namespace mimikopi::plugin {
namespace {

using Status = Board::Status;

constexpr float kWidth = DISTRHO_UI_DEFAULT_WIDTH, kHeight = DISTRHO_UI_DEFAULT_HEIGHT;
constexpr float kMargin = 16, kGap = 6, kInner = kWidth - 2 * kMargin;
constexpr Box kRoll{kMargin, 150, kInner, 222};
constexpr float kFloorDb = -70, kFallDbPerS = 40;
constexpr double kRollS = 8;
constexpr float kDragPx = 5;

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

std::string ClipLabel(const Board::View& view, bool is_fetching) {
  if (is_fetching) return "Making the clip";
  if (!view.clip) return "Play, then stop, for a clip";
  const int notes = view.clip->stretch.notes;
  return std::string(FileDrag::kIsPossible ? "Drag the clip: " : "The clip: ") +
         std::to_string(notes) + (view.clip->mode == "drums" ? " hit" : " note") +
         (notes == 1 ? "" : "s");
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
  ~Window() override { shared_.board.has_window = false; }
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;

 private:
  using Clock = std::chrono::steady_clock;
  // What a press on a box begins. `move` gets the pointer from the press until the release.
  struct Handle {
    Box box;
    std::function<void(float x, float y)> move;
    std::optional<ParameterId> parameter;
  };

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
    handles_.clear();
    scale(Zoom(), Zoom());
    pen_.Fill({0, 0, kWidth, kHeight}, kPage, 0);
    pen_.Label(kMargin, 27, "mimikopi", kText, ALIGN_LEFT, 22);
    pen_.Label(kWidth - kMargin - 18, 28, Headline(view), kFaint, ALIGN_RIGHT);
    pen_.Fill({kWidth - kMargin - 10, 23, 10, 10}, is_connected ? kGood
                                                   : is_stuck   ? kBad
                                                                : kAccent);
    Choices(kMode, {kMargin, 50, 384, 30});
    Choices(kTiming, {kMargin + 404, 50, kInner - 404, 30});
    Sensitivity({kMargin + 86, 96, kInner - 146, 12});
    Gate({kMargin + 86, 124, kInner - 146, 12});
    Roll(pen_, shared_.board.tape.Look(kRollS), kRoll).Draw();
    if (const std::string advice = Advice(view, shared_.exchange); !advice.empty()) {
      pen_.Notice(kRoll, advice, is_stuck ? kText : kAccent);
    } else if (const std::string path = files_.PathOf(view.clip); !path.empty()) {
      pen_.Notice(kRoll, "Saved as " + path, kText);
    }
    ClipRow(view, kRoll.bottom() + 8);
  }

  bool onMouse(const MouseEvent& event) override {
    if (event.button != 1) return false;
    LetGo();
    pressed_x_ = static_cast<float>(event.pos.getX()) / Zoom();
    pressed_y_ = static_cast<float>(event.pos.getY()) / Zoom();
    for (const Handle& handle : handles_) {
      if (event.press && handle.box.Holds(pressed_x_, pressed_y_)) held_ = handle;
    }
    if (held_ && held_->parameter) editParameter(*held_->parameter, true);
    Move(pressed_x_, pressed_y_);
    return true;
  }

  bool onMotion(const MotionEvent& event) override {
    Move(static_cast<float>(event.pos.getX()) / Zoom(),
         static_cast<float>(event.pos.getY()) / Zoom());
    return true;
  }

  void Move(float x, float y) {
    // A copy, since it may let go of itself.
    if (const auto move = held_ ? held_->move : nullptr) move(x, y);
  }

  void LetGo() {
    if (held_ && held_->parameter) editParameter(*held_->parameter, false);
    held_.reset();
  }

  [[nodiscard]] float Zoom() const { return static_cast<float>(getWidth()) / kWidth; }

  void OnPress(const Box& box, const std::function<void()>& work,
               std::optional<ParameterId> parameter = std::nullopt) {
    const auto once = [this, work](float /*x*/, float /*y*/) {
      work();
      LetGo();
    };
    handles_.push_back({box, once, parameter});
  }

  void Choices(ParameterId id, const Box& row) {
    const auto& labels = ParameterSpecs()[id].labels;
    const float pitch = (row.width + kGap) / static_cast<float>(labels.size());
    for (size_t index = 0; index < labels.size(); ++index) {
      const auto value = static_cast<float>(index);
      const bool is_chosen = shared_.exchange.parameters[id] == value;
      const Box box{row.x + value * pitch, row.y, pitch - kGap, row.height};
      pen_.Button(box, labels[index], is_chosen ? kAccent : kWell, is_chosen ? kPage : kText);
      OnPress(box, [this, id, value] { setParameterValue(id, value); }, id);
    }
  }

  // Its knob lies at `share` of the way, and `value_at` gives the parameter for a share.
  void Slider(ParameterId id, const Box& box, float share, const std::string& figure,
              float (*value_at)(float)) {
    pen_.Label(kMargin, box.middle(), ParameterSpecs()[id].name, kFaint);
    pen_.Label(kWidth - kMargin, box.middle(), figure, kText, ALIGN_RIGHT);
    pen_.Fill({box.x + share * box.width - 4, box.y - 4, 8, box.height + 8}, kAccent, 3);
    const auto turn = [this, id, box, value_at](float x, float /*y*/) {
      setParameterValue(id, value_at(std::clamp((x - box.x) / box.width, 0.0F, 1.0F)));
    };
    handles_.push_back({{box.x - 8, box.y - 7, box.width + 16, box.height + 14}, turn, id});
  }

  void Sensitivity(const Box& box) {
    const float value = shared_.exchange.parameters[kSensitivity];
    const long hundredths = std::lround(100 * value);
    const std::string figure =
        std::to_string(hundredths / 100) + "." + std::to_string(100 + hundredths % 100).substr(1);
    pen_.Fill(box, kWell, 3);
    Slider(kSensitivity, box, value, figure,
           [](float share) { return std::round(50 * share) / 50; });
  }

  // On the level meter. At its left end the gate is off.
  void Gate(const Box& box) {
    const auto share_of = [](float level_db) { return std::max(1 - level_db / kFloorDb, 0.0F); };
    const float gate_db = shared_.exchange.parameters[kGate];
    const bool is_off = gate_db == ParameterSpecs()[kGate].least;
    const Color& colour = level_db_ > -0.1F ? kBad : level_db_ < gate_db ? kFaint : kGood;
    pen_.Fill(box, kWell, 3);
    if (level_db_ > kFloorDb)
      pen_.Fill({box.x, box.y, box.width * share_of(level_db_), box.height}, colour, 3);
    Slider(kGate, box, share_of(gate_db),
           is_off ? "off" : std::to_string(std::lround(gate_db)) + " dB", [](float share) {
             return share > 0 ? std::round(kFloorDb * (1 - share)) : ParameterSpecs()[kGate].least;
           });
  }

  void ClipRow(const Board::View& view, float y) {
    Board& board = shared_.board;
    const bool is_connected = view.status == Status::kConnected;
    const bool is_fetching = board.is_fetching_clip;
    const auto clip = is_fetching ? nullptr : view.clip;
    const Box grip{kMargin, y, 250, 34};
    const bool drags = clip && FileDrag::kIsPossible;
    pen_.Button(grip, ClipLabel(view, is_fetching), drags ? kAccent : kPaper,
                drags ? kPage : kFaint);
    const auto drag = [this, clip](float to_x, float to_y) {
      if (std::hypot(to_x - pressed_x_, to_y - pressed_y_) < kDragPx) return;
      LetGo();
      Report(files_.Drag(*clip));
    };
    if (drags) handles_.insert(handles_.end(), {{grip, drag, {}}, {kRoll, drag, {}}});
    float x = grip.right() + kGap;
    const auto button = [&](const char* words, float width, bool is_on, const auto& work) {
      pen_.Button({x, y, width, grip.height}, words, kWell,
                  is_on ? kText : Color(kWell, kFaint, 0.6F));
      if (is_on) OnPress({x, y, width, grip.height}, work);
      x += width + kGap;
    };
    button("Save clip", 96, clip != nullptr, [this, clip] { Report(files_.Save(clip)); });
    button("Edit", 80, is_connected && board.tape.Clip(),
           [&board] { board.wish = Board::Wish::kEditor; });
    button("Control page", kWidth - kMargin - x, is_connected,
           [&board] { board.wish = Board::Wish::kPage; });
  }

  void Report(const std::string& problem) {
    if (!problem.empty() || has_reported_) shared_.board.ShowProblem(problem);
    has_reported_ = !problem.empty();
  }

  Shared& shared_;
  const Pen pen_{*this};
  ClipFiles files_;
  std::vector<Handle> handles_;
  std::optional<Handle> held_;
  float pressed_x_ = 0, pressed_y_ = 0;
  bool has_reported_ = false;
  Clock::time_point drawn_;
  float level_db_ = kFloorDb;
};

}  // namespace
}  // namespace mimikopi::plugin

DISTRHO::UI* DISTRHO::createUI() { return new mimikopi::plugin::Window(); }
