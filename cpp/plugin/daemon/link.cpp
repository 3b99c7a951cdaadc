#include "plugin/daemon/link.hpp"

#include "plugin/system/programs.hpp"

namespace mimikopi::plugin {
namespace {

using std::chrono::milliseconds;
using std::chrono::seconds;

// A host that scans runs less audio than this, and for less long.
constexpr milliseconds kLongestScan{500};
constexpr seconds kLongestStart{15};

// Instances share a daemon, so only one of them starts it, and not again while it may be coming.
bool IsTurnToStart(int port) {
  static std::mutex mutex;
  static std::map<int, std::chrono::steady_clock::time_point> started;
  const std::lock_guard lock(mutex);
  const auto now = std::chrono::steady_clock::now();
  if (started.count(port) > 0 && now - started[port] < kLongestStart) return false;
  started[port] = now;
  return true;
}

}  // namespace

Link::~Link() {
  shared_.stopping = true;
  shared_.exchange.audio.wake_signal().Notify();
  thread_.join();
}

void Link::Run() {
  Exchange& exchange = shared_.exchange;
  while (!shared_.stopping && exchange.audio.written_frames() == 0 && !shared_.board.has_window) {
    exchange.audio.WaitFor(1, 0.25);
  }
  while (!shared_.stopping) {
    const auto began = Clock::now();
    try {
      feed_.DropOld();
      // A stream that fails as soon as it opens must not be reopened without pause.
      if (Attempt() && Clock::now() - began > milliseconds(100)) continue;
    } catch (const std::exception& error) {
      exchange.is_hopeless = true;
      shared_.board.Show(Board::Status::kFailed, "", error.what());
    }
    Rest(exchange.is_hopeless ? milliseconds(1000) : milliseconds(100));
  }
}

bool Link::Attempt() {
  const int port = PortOf(feed_.values());
  Socket socket(port, shared_.stopping);
  shared_.exchange.is_absent = !socket.is_open();
  if (!socket.is_open()) {
    Summon(port);
    return false;
  }
  sought_since_.reset();
  const bool was_open = Session(shared_, feed_, socket, last_stream_).Run();
  shared_.exchange.is_hopeless = !was_open;
  return was_open;
}

void Link::Summon(int port) {
  Exchange& exchange = shared_.exchange;
  if (!sought_since_) sought_since_ = Clock::now();
  const auto sought = Clock::now() - *sought_since_;
  const bool has_run =
      sought > kLongestScan && feed_.frame() > exchange.rate_hz * kLongestScan.count() / 1000;
  if (!has_run && !exchange.needs_daemon && !shared_.board.has_window) return;
  const std::optional<std::filesystem::path> program = FindDaemon();
  exchange.is_hopeless = !program || sought > kLongestStart;
  if (!program) {
    sought_since_ = Clock::now() - kLongestScan;
    shared_.board.Show(Board::Status::kMissing);
    return;
  }
  if (IsTurnToStart(port)) StartDaemon(*program, port);
  if (exchange.is_hopeless) {
    shared_.board.Show(
        Board::Status::kFailed, "",
        "The daemon does not start. To see why, run this in a terminal: mimikopi serve --port " +
            std::to_string(port));
  } else {
    shared_.board.Show(Board::Status::kStarting);
  }
}

void Link::Rest(Clock::duration span) {
  for (const auto end = Clock::now() + span; Clock::now() < end && !shared_.stopping;) {
    std::this_thread::sleep_for(milliseconds(20));
    feed_.DropOld();
  }
}

}  // namespace mimikopi::plugin
