// A clip on its way out of the window. Both ways return what went wrong, if anything did.
#pragma once

#include <fstream>

#include "plugin/daemon/board.hpp"
#include "plugin/system/file_drag.hpp"
#include "plugin/system/programs.hpp"
#include "plugin/system/scratch_file.hpp"

namespace mimikopi::plugin {

class ClipFiles {
 public:
  // The file stays until the next drag, or until the window closes.
  std::string Drag(const Clip& clip) {
    try {
      drag_.reset();
      dragged_.emplace("mimikopi " + clip.mode + ".mid").Write(clip.smf);
      drag_.emplace(std::filesystem::u8path(dragged_->path()));
      return "";
    } catch (const std::system_error& error) {
      return "The clip cannot be dragged: " + error.code().message();
    }
  }

  // Under a new number, unless this very clip is there already.
  std::string Save(const std::shared_ptr<const Clip>& clip) {
    namespace fs = std::filesystem;
    try {
      if (clip != saved_ || !fs::exists(saved_path_)) {
        saved_.reset();
        fs::create_directories(ClipsFolder());
        int number = 0;
        do {
          saved_path_ = ClipsFolder() / (clip->mode + "-" + std::to_string(++number) + ".mid");
        } while (fs::exists(saved_path_));
        if (!(std::ofstream(saved_path_, std::ios::binary) << clip->smf << std::flush)) {
          fs::remove(saved_path_);
          return "The clip cannot be written to " + saved_path_.u8string();
        }
        saved_ = clip;
      }
      ShowInFileManager(saved_path_);
      return "";
    } catch (const fs::filesystem_error& error) {
      return "The clip cannot be saved in " + error.path1().u8string() + ": " +
             error.code().message();
    }
  }

  // Empty unless that clip has been saved.
  [[nodiscard]] std::string PathOf(const std::shared_ptr<const Clip>& clip) const {
    return clip && clip == saved_ ? saved_path_.u8string() : "";
  }

 private:
  std::optional<ScratchFile> dragged_;
  std::optional<FileDrag> drag_;
  std::shared_ptr<const Clip> saved_;
  std::filesystem::path saved_path_;
};

}  // namespace mimikopi::plugin
