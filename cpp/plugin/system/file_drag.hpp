// Drags a file out of the window. Each system has its own file_drag_*.cpp.
#pragma once

#include <atomic>
#include <filesystem>
#include <thread>

namespace mimikopi::plugin {

class FileDrag {
 public:
#ifdef __APPLE__
  static constexpr bool kIsPossible = false;
#else
  static constexpr bool kIsPossible = true;
#endif

  // While the left button is down. On Windows it returns only after the drop.
  explicit FileDrag(const std::filesystem::path& file);
  ~FileDrag() {
    stopping_ = true;
    if (thread_.joinable()) thread_.join();
  }
  FileDrag(const FileDrag&) = delete;
  FileDrag& operator=(const FileDrag&) = delete;

 private:
  std::atomic<bool> stopping_{false};
  std::thread thread_;
};

#ifdef __APPLE__
inline FileDrag::FileDrag(const std::filesystem::path& /*file*/) {}
#endif

}  // namespace mimikopi::plugin
