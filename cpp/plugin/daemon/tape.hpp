// What a stream has heard, and which stretch of it is the clip. Times are on the stream's clock.
#pragma once

#include <algorithm>
#include <deque>
#include <iterator>
#include <limits>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace mimikopi::plugin {

constexpr double kUnendedS = std::numeric_limits<double>::infinity();

struct Stretch {
  double start_s = 0, end_s = kUnendedS;
  int notes = 0;
  bool is_pass = false;  // or else all that was heard while the host stood still

  [[nodiscard]] bool Holds(double time_s) const { return time_s >= start_s && time_s < end_s; }
  [[nodiscard]] bool IsLike(const Stretch& other) const {
    return start_s == other.start_s && notes == other.notes && is_pass == other.is_pass;
  }
};

class Tape {
 public:
  struct Mark {
    double start_s, end_s;
    int key, velocity;
    size_t name;  // of its part, or of its piece
    bool is_hit;
  };
  struct Sight {
    double start_s, end_s;
    std::vector<Mark> marks;
    std::vector<std::string> parts, pieces;
    std::string chord;
  };

  // Parts that are named here keep their order, and so their colours.
  void Clear(std::vector<std::string> parts) {
    const std::lock_guard lock(mutex_);
    state_ = {};
    state_.parts = std::move(parts);
  }

  // `is_running` is false once the host has stopped giving audio.
  void Advance(double now_s, bool is_running) {
    const std::lock_guard lock(mutex_);
    state_.now_s = now_s;
    state_.is_running = is_running;
  }

  void Begin(const std::string& name, int key, int velocity, double time_s, bool is_hit) {
    const std::lock_guard lock(mutex_);
    auto& names = is_hit ? state_.pieces : state_.parts;
    const size_t index = std::find(names.begin(), names.end(), name) - names.begin();
    if (index == kMostNames) return;
    if (index == names.size()) names.push_back(name);
    state_.marks.push_back({time_s, is_hit ? time_s : kUnendedS, key, velocity, index, is_hit});
    if (state_.marks.size() > kMostMarks) state_.marks.pop_front();
    ++state_.all.notes;
    for (Round& round : state_.rounds) round.stretch.notes += round.stretch.Holds(time_s + kEarlyS);
  }

  void End(const std::string& part, int key, double time_s) {
    const std::lock_guard lock(mutex_);
    const auto mark = std::find_if(state_.marks.rbegin(), state_.marks.rend(), [&](const Mark& m) {
      return !m.is_hit && m.key == key && state_.parts[m.name] == part;
    });
    if (mark != state_.marks.rend()) mark->end_s = time_s;
  }

  void SetChord(const std::string& label) {
    const std::lock_guard lock(mutex_);
    state_.chord = label;
  }

  void EndPass(double time_s) {
    const std::lock_guard lock(mutex_);
    if (IsPlaying()) state_.rounds.back().stretch.end_s = time_s;
  }

  void BeginPass(double time_s, double rewound_s) {
    const std::lock_guard lock(mutex_);
    auto& rounds = state_.rounds;
    if (rounds.size() == kMostRounds) rounds.erase(rounds.begin() + (LastWhole() == rounds.data()));
    const auto is_in = [time_s](const Mark& mark) { return mark.start_s + kEarlyS >= time_s; };
    const auto notes = std::count_if(state_.marks.begin(), state_.marks.end(), is_in);
    rounds.push_back({{time_s, kUnendedS, static_cast<int>(notes), true}, rewound_s});
  }

  // The last pass with notes; or, if there is none, all that was heard, once it has come to rest.
  [[nodiscard]] std::optional<Stretch> Clip() const {
    const std::lock_guard lock(mutex_);
    return ClipNow();
  }

  // While something is being played, the last `span_s`; otherwise the clip.
  [[nodiscard]] Sight Look(double span_s) const {
    const std::lock_guard lock(mutex_);
    Sight sight{state_.now_s - span_s, state_.now_s, {}, state_.parts, state_.pieces, state_.chord};
    if (const auto clip = ClipNow(); clip && IsAtRest(kLookRestS)) {
      sight.start_s = clip->is_pass ? clip->start_s : state_.marks.front().start_s;
      sight.end_s = clip->is_pass ? clip->end_s : state_.marks.back().start_s + kClipRestS;
    }
    std::copy_if(state_.marks.begin(), state_.marks.end(), std::back_inserter(sight.marks),
                 [&sight](const Mark& mark) {
                   return mark.end_s + kEarlyS >= sight.start_s && mark.start_s < sight.end_s;
                 });
    return sight;
  }

 private:
  static constexpr size_t kMostMarks = 20000, kMostNames = 64, kMostRounds = 16;
  // A note this long before a pass belongs to it, here as in the daemon.
  static constexpr double kEarlyS = 0.03;
  static constexpr double kClipRestS = 1.5, kLookRestS = 3;
  // A host may end a round of its loop a block early.
  static constexpr double kLoopSlackS = 0.25;

  struct Round {
    Stretch stretch;
    double rewound_s;
  };
  struct State {
    std::deque<Mark> marks;
    std::vector<std::string> parts, pieces;
    std::string chord;
    std::vector<Round> rounds;
    Stretch all;
    double now_s = 0;
    bool is_running = false;
  };

  [[nodiscard]] bool IsPlaying() const {
    return !state_.rounds.empty() && state_.rounds.back().stretch.end_s == kUnendedS;
  }

  [[nodiscard]] bool IsAtRest(double for_s) const {
    if (!state_.is_running || state_.marks.empty()) return true;
    const double last_s = state_.marks.back().start_s;
    const bool is_of_a_pass = !state_.rounds.empty() && last_s < state_.rounds.back().stretch.end_s;
    return !IsPlaying() && (is_of_a_pass || state_.now_s > last_s + for_s);
  }

  // A round of a loop that was stopped half way does not replace the one before, which covers it.
  [[nodiscard]] const Round* LastWhole() const {
    const Round* last = nullptr;
    for (const Round& round : state_.rounds) {
      const Stretch& own = round.stretch;
      if (own.notes == 0 || (own.end_s == kUnendedS && state_.is_running)) continue;
      const bool repeats =
          last != nullptr && last + 1 == &round &&
          round.rewound_s < last->stretch.end_s - last->stretch.start_s + kLoopSlackS;
      const double length_s = std::min(own.end_s, state_.now_s) - own.start_s;
      if (!repeats || length_s > round.rewound_s - kLoopSlackS) last = &round;
    }
    return last;
  }

  [[nodiscard]] std::optional<Stretch> ClipNow() const {
    const Round* round = LastWhole();
    if (round == nullptr && (state_.all.notes == 0 || !IsAtRest(kClipRestS))) return std::nullopt;
    Stretch clip = round != nullptr ? round->stretch : state_.all;
    clip.end_s = std::min(clip.end_s, state_.now_s);
    return clip;
  }

  mutable std::mutex mutex_;
  State state_;
};

}  // namespace mimikopi::plugin
