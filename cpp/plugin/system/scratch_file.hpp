// A file in a private folder that lasts as long as this object.
#pragma once

#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <string>

namespace mimikopi::plugin {

class ScratchFile {
 public:
  explicit ScratchFile(const char* name) {
    namespace fs = std::filesystem;
    fs::path folder;
    do {
      folder = fs::temp_directory_path() / ("mimikopi-" + std::to_string(std::random_device()()));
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
  std::filesystem::path path_;
};

}  // namespace mimikopi::plugin
