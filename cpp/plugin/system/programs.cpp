#include "plugin/system/programs.hpp"

#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

#ifdef _WIN32
#include <windows.h>
// It needs the one above.
#include <shellapi.h>
#else
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#endif
#endif

namespace mimikopi::plugin {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

#ifdef _WIN32
constexpr const char* kHome = "USERPROFILE";
constexpr const char* kProgram = "mimikopi.exe";
constexpr wchar_t kSeparator = L';';

// The host may use another C runtime, and each keeps a copy of the environment of its own.
fs::path Variable(const fs::path& name) {
  constexpr DWORD kLongest = 32767;
  std::wstring value(kLongest, L'\0');
  value.resize(GetEnvironmentVariableW(name.c_str(), value.data(), kLongest));
  return value;
}

// The arguments need no quotes.
void Start(const fs::path& program, const Words& arguments) {
  std::wstring line = L'"' + program.native() + L'"';
  for (const std::string& word : arguments) line += L' ' + fs::path(word).native();
  STARTUPINFOW startup{};
  startup.cb = sizeof startup;
  PROCESS_INFORMATION process{};
  const fs::path home = Variable(kHome);
  if (CreateProcessW(nullptr, line.data(), nullptr, nullptr, FALSE, CREATE_NO_WINDOW, nullptr,
                     home.empty() ? nullptr : home.c_str(), &startup, &process)) {
    CloseHandle(process.hThread);
    CloseHandle(process.hProcess);
  }
}

void Browse(const std::string& url) {
  ShellExecuteA(nullptr, "open", url.c_str(), nullptr, nullptr, SW_SHOWNORMAL);
}
#else
constexpr const char* kHome = "HOME";
constexpr const char* kProgram = "mimikopi";
constexpr char kSeparator = ':';

fs::path Variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

// Without those by which a host points to its own libraries and Python.
std::vector<char*> Environment() {
  std::vector<char*> kept;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text(*entry);
    const auto is = [text](const char* start) { return text.rfind(start, 0) == 0; };
    if (!is("LD_") && !is("DYLD_") && !is("PYTHONHOME=") && !is("PYTHONPATH="))
      kept.push_back(*entry);
  }
  kept.push_back(nullptr);
  return kept;
}

void Start(const fs::path& program, const Words& arguments) {
  // The shell leaves it to the system, so the host is not left with a child to wait for.
  Words words{"/bin/sh", "-c", "cd; \"$@\" </dev/null >/dev/null 2>&1 &", "sh", program};
  words.insert(words.end(), arguments.begin(), arguments.end());
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_setsigmask(&attributes, &none);
  short flags = POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK;
#ifdef __APPLE__
  flags |= POSIX_SPAWN_CLOEXEC_DEFAULT;
#else
  std::error_code ignored;
  for (const fs::path& open : fs::directory_iterator("/proc/self/fd", ignored)) {
    if (const int file = std::stoi(open.filename()); file > STDERR_FILENO) {
      posix_spawn_file_actions_addclose(&files, file);
    }
  }
#endif
  posix_spawnattr_setflags(&attributes, flags);
  pid_t shell = 0;
  if (posix_spawn(&shell, pointers[0], &files, &attributes, pointers.data(),
                  Environment().data()) == 0) {
    waitpid(shell, nullptr, 0);
  }
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
}

void Browse(const std::string& url) {
#ifdef __APPLE__
  Start("open", {url});
#else
  Start("xdg-open", {url});
#endif
}
#endif

}  // namespace

int UsualPort() {
  constexpr int kDefaultPort = 7770;
  const long port = std::strtol(Variable("MIMIKOPI_PORT").u8string().c_str(), nullptr, 10);
  return port > 0 && port < 65536 ? static_cast<int>(port) : kDefaultPort;
}

bool IsInArdour() { return !Variable("ARDOUR_DLL_PATH").empty(); }

std::optional<fs::path> FindDaemon() {
  std::vector<fs::path> candidates{Variable("MIMIKOPI_COMMAND")};
  if (candidates[0].empty()) {
    std::basic_istringstream<fs::path::value_type> folders(Variable("PATH").native());
    for (fs::path::string_type folder; std::getline(folders, folder, kSeparator);) {
      candidates.push_back(fs::path(folder) / kProgram);
    }
    // A host that was started from the desktop has not the terminal's PATH.
    for (const fs::path& folder : {Variable(kHome) / ".local" / "bin",
                                   fs::path("/opt/homebrew/bin"), fs::path("/usr/local/bin")}) {
      candidates.push_back(folder / kProgram);
    }
  }
  for (const fs::path& candidate : candidates) {
    std::error_code ignored;
    if (candidate.is_absolute() && fs::is_regular_file(candidate, ignored)) return candidate;
  }
  return std::nullopt;
}

void StartDaemon(const fs::path& program, int port) {
  Start(program, {"serve", "--quiet", "--port", std::to_string(port), "--stop-when-idle", "60"});
}

void OpenPage(int port, const std::string& fragment) {
  Browse("http://127.0.0.1:" + std::to_string(port) + "/" + fragment);
}

fs::path ClipsFolder() {
  const fs::path given = Variable("MIMIKOPI_CLIPS");
  return fs::absolute(given.empty() ? Variable(kHome) / "Music" / "mimikopi" : given);
}

void ShowInFileManager(const fs::path& file) {
#if defined(_WIN32)
  // No path on Windows has a quotation mark.
  const std::wstring words = L"/select,\"" + file.native() + L'"';
  ShellExecuteW(nullptr, L"open", L"explorer.exe", words.c_str(), nullptr, SW_SHOWNORMAL);
#elif defined(__APPLE__)
  Start("open", {"-R", file});
#else
  Start("xdg-open", {file.parent_path()});
#endif
}

}  // namespace mimikopi::plugin
