// What the window shows, and what it asks for. The audio callback never touches it.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <utility>

#include "plugin/daemon/tape.hpp"

namespace mimikopi::plugin {

struct Clip {
  std::string mode;
  Stretch stretch;
  std::string smf;
};

class Board {
 public:
  enum class Status : uint8_t { kLooking, kStarting, kMissing, kFailed, kConnected };
  enum class Wish : uint8_t { kNothing, kPage, kEditor };
  struct View {
    Status status = Status::kLooking;
    std::string stream;
    std::string problem;
    std::shared_ptr<const Clip> clip;  // it outlasts its stream
  };

  [[nodiscard]] View view() const {
    const std::lock_guard lock(mutex_);
    return view_;
  }

  void Show(Status status, std::string stream = "", std::string problem = "") {
    const std::lock_guard lock(mutex_);
    view_ = {status, std::move(stream), std::move(problem), view_.clip};
  }

  void ShowProblem(std::string problem) {
    const std::lock_guard lock(mutex_);
    view_.problem = std::move(problem);
  }

  void Offer(Clip clip) {
    auto offered = std::make_shared<const Clip>(std::move(clip));
    const std::lock_guard lock(mutex_);
    view_.clip = std::move(offered);
  }

  Tape tape;
  std::atomic<bool> has_window{false};
  std::atomic<bool> is_fetching_clip{false};
  std::atomic<Wish> wish{Wish::kNothing};

 private:
  mutable std::mutex mutex_;
  View view_;
};

}  // namespace mimikopi::plugin
