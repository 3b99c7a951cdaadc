// What the window shows, and what it asks for. The audio callback never touches it.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <deque>
#include <mutex>
#include <string>
#include <utility>

namespace mimikopi::plugin {

class Board {
 public:
  enum class Status : uint8_t { kLooking, kStarting, kMissing, kFailed, kConnected };
  struct Heard {
    std::string label;
    std::chrono::steady_clock::time_point when;
  };
  struct View {
    Status status = Status::kLooking;
    std::string stream;
    std::string problem;
    std::deque<Heard> heard;  // newest first
  };

  [[nodiscard]] View view() const {
    const std::lock_guard lock(mutex_);
    return view_;
  }

  void Show(Status status, std::string stream = "", std::string problem = "") {
    const std::lock_guard lock(mutex_);
    view_ = {status, std::move(stream), std::move(problem), {}};
  }

  void ShowProblem(std::string problem) {
    const std::lock_guard lock(mutex_);
    view_.problem = std::move(problem);
  }

  void ShowHeard(std::string label) {
    const std::lock_guard lock(mutex_);
    view_.heard.push_front({std::move(label), std::chrono::steady_clock::now()});
    if (view_.heard.size() > kMostHeard) view_.heard.pop_back();
  }

  std::atomic<bool> has_window{false};
  std::atomic<bool> wants_page{false};

 private:
  static constexpr size_t kMostHeard = 12;
  mutable std::mutex mutex_;
  View view_;
};

}  // namespace mimikopi::plugin
