// The parameters that a stream has been sent, and those that it has taken.
#pragma once

#include <algorithm>
#include <deque>
#include <mutex>
#include <optional>
#include <utility>

#include "plugin/parameters.hpp"

namespace mimikopi::plugin {

class SentSettings {
 public:
  // The stream has these, by /open or /load.
  void Reset(const Settings& settings) { sent_ = taken_ = settings; }

  // What to /set, in groups that each get an answer, so that one refusal loses nothing else.
  std::vector<Settings> Changes(const Settings& now) {
    const std::lock_guard lock(mutex_);
    const auto has_lookahead = [](const Settings& group) { return group.count("lookahead") > 0; };
    const bool is_busy = std::any_of(unanswered_.begin(), unanswered_.end(), has_lookahead);
    std::map<std::string, Settings> groups;
    for (const auto& [name, word] : now) {
      // It can take a second, so the values that a knob passes meanwhile are left out.
      if (name == "lookahead" && is_busy) continue;
      // A range moves in one piece, or its ends could cross on the way.
      if (std::exchange(sent_[name], word) != word)
        groups[name == "highest" ? "lowest" : name][name] = word;
    }
    std::vector<Settings> changes;
    for (const auto& [name, group] : groups) {
      changes.push_back(group);
      unanswered_.push_back(group);
    }
    return changes;
  }

  // Answers come in order, and on another thread.
  void Answer(bool is_taken) {
    const std::lock_guard lock(mutex_);
    if (unanswered_.empty()) return;
    if (is_taken) {
      for (const auto& [name, word] : unanswered_.front()) taken_[name] = word;
    }
    unanswered_.pop_front();
  }

  // None while an answer is still to come.
  [[nodiscard]] std::optional<Settings> taken() const {
    const std::lock_guard lock(mutex_);
    return unanswered_.empty() ? std::optional(taken_) : std::nullopt;
  }

 private:
  mutable std::mutex mutex_;
  Settings sent_, taken_;
  std::deque<Settings> unanswered_;
};

}  // namespace mimikopi::plugin
