// Starts other programs, which outlive the host and inherit none of its devices.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace mimikopi::plugin {

// $MIMIKOPI_PORT, or else the daemon's default.
int UsualPort();
// Whether that is the host. It differs from others in its transport and in its latency.
bool IsInArdour();
// $MIMIKOPI_COMMAND if that is set; else on the PATH, or where pipx, uv and Homebrew put it.
std::optional<std::filesystem::path> FindDaemon();
void StartDaemon(const std::filesystem::path& program, int port);
// In the browser. The address is this machine's, whatever the daemon said.
void OpenPage(int port, const std::string& fragment);
// $MIMIKOPI_CLIPS, or else Music/mimikopi in the home folder.
std::filesystem::path ClipsFolder();
void ShowInFileManager(const std::filesystem::path& file);

}  // namespace mimikopi::plugin
