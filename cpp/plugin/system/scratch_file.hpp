// A file in a private folder that lasts as long as this object. Keep it only while it is needed,
// since a host that is killed leaves it behind.
#pragma once

#include <chrono>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <string>

namespace mimikopi::plugin {

class ScratchFile {
 public:
  explicit ScratchFile(const std::string& name) {
    namespace fs = std::filesystem;
    RemoveLeftovers();
    fs::path folder;
    do {
      folder = fs::temp_directory_path() / (kPrefix + std::to_string(std::random_device()()));
    } while (!fs::create_directory(folder));
    fs::permissions(folder, fs::perms::owner_all);
    path_ = folder / name;
  }
  ~ScratchFile() {
    std::error_code ignored;
    std::filesystem::remove_all(path_.parent_path(), ignored);
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;

  [[nodiscard]] std::string path() const { return path_.u8string(); }
  void Write(const std::string& text) const { std::ofstream(path_, std::ios::binary) << text; }
  [[nodiscard]] std::string Read() const {
    std::ifstream file(path_, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
  }

 private:
  static constexpr const char* kPrefix = "mimikopi-plugin-";
  static constexpr std::chrono::minutes kLongestUse{10};

  static void RemoveLeftovers() {
    namespace fs = std::filesystem;
    const auto long_ago = fs::file_time_type::clock::now() - kLongestUse;
    const fs::path::string_type prefix = fs::path(kPrefix).native();
    std::error_code error, ignored;
    for (fs::directory_iterator entry(fs::temp_directory_path(), error), end;
         !error && entry != end; entry.increment(error)) {
      const fs::path& path = entry->path();
      if (path.filename().native().rfind(prefix, 0) != 0) continue;
      if (fs::last_write_time(path, ignored) < long_ago) fs::remove_all(path, ignored);
    }
  }

  std::filesystem::path path_;
};

}  // namespace mimikopi::plugin
