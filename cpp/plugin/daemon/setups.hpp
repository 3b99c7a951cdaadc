// The state in the host's project: for each mode, the set-up that /save wrote. See docs/daw.md.
#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <sstream>

#include "plugin/parameters.hpp"

namespace mimikopi::plugin {

struct Setup {
  // The parameters when it was saved. Only those that have moved since then override it.
  Settings parameters;
  std::string toml;
};

class Setups {
 public:
  [[nodiscard]] std::string Text(int mode) const {
    const std::lock_guard lock(mutex_);
    return texts_[mode];
  }

  // From the host. It is kept to the letter, even if it cannot be read.
  void Restore(int mode, const std::string& text) {
    const std::lock_guard lock(mutex_);
    if (texts_[mode] == text) return;
    texts_[mode] = text;
    ++restores_[mode];
  }

  [[nodiscard]] int restores(int mode) const { return restores_[mode]; }

  // None if it comes from a newer version.
  [[nodiscard]] std::optional<Setup> Read(int mode) const {
    std::istringstream lines(Text(mode));
    std::string line;
    if (std::getline(lines, line) && line != kHeading) return std::nullopt;
    Setup setup;
    while (std::getline(lines, line) && !line.empty()) {
      const size_t space = line.find(' ');
      setup.parameters[line.substr(0, space)] = line.substr(space + 1);
    }
    std::getline(lines, setup.toml, '\0');
    return setup;
  }

  // Unless the host has restored another since the count of `restores` was taken.
  void Keep(int mode, const Setup& setup, int restores) {
    std::ostringstream text;
    text << kHeading << '\n';
    for (const auto& [name, word] : setup.parameters) text << name << ' ' << word << '\n';
    text << '\n' << setup.toml;
    const std::lock_guard lock(mutex_);
    if (restores == restores_[mode]) texts_[mode] = text.str();
  }

 private:
  static constexpr const char* kHeading = "mimikopi plug-in state 1";

  mutable std::mutex mutex_;
  std::array<std::string, kModes.size()> texts_;
  std::array<std::atomic<int>, kModes.size()> restores_{};
};

}  // namespace mimikopi::plugin
