// One connection to the daemon, with one stream on it.
#pragma once

#include <chrono>

#include "plugin/daemon/board.hpp"
#include "plugin/daemon/feed.hpp"
#include "plugin/daemon/osc.hpp"
#include "plugin/daemon/setups.hpp"
#include "plugin/system/scratch_file.hpp"
#include "plugin/system/socket.hpp"

namespace mimikopi::plugin {

struct Shared {
  Exchange exchange;
  Setups setups;
  Board board;
  std::atomic<bool> stopping{false};
};

class Session {
 public:
  Session(Shared& shared, Feed& feed, Socket& socket);
  // Returns once the daemon has gone, or another stream is needed. False if none could be opened.
  bool Run();

 private:
  using Clock = std::chrono::steady_clock;

  // These run on the thread that called Run.
  std::string Open();
  std::string Load();
  std::string Call(const Message& command);
  [[nodiscard]] bool IsCurrent() const;
  void Pump();
  void Follow(const Cue& cue);
  void Poll();
  void Send(const Message& message) { socket_.Send(Framed(message)); }

  // These run on a thread of their own, once the stream is open.
  std::vector<Message> Receive();
  void Hear(const Message& message);
  void HearMidi(const Message& message);
  void HearError(const Message& message);
  void KeepSetup();

  Shared& shared_;
  Exchange& exchange_;
  Feed& feed_;
  Socket& socket_;
  const int mode_, port_, rate_hz_, restores_;
  const ScratchFile file_{"set-up.toml"};
  std::string name_;
  std::string unread_;
  Settings settings_;
  int64_t first_frame_ = 0, synced_frame_ = -1;
  std::atomic<int64_t> sent_frame_{0};
  int32_t sequence_ = 0;
  Clock::time_point polled_;
  std::atomic<int> unanswered_polls_{0};

  std::atomic<int> changes_{0};
  int polled_changes_ = 0, saved_changes_ = 0;
  // While it is set, `saving_` belongs to the receiving thread.
  std::atomic<bool> is_saving_{false};
  Settings saving_;
  bool may_save_ = true;
};

}  // namespace mimikopi::plugin
