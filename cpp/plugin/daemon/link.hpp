// The thread that finds or starts the daemon, and keeps a session with it.
#pragma once

#include <thread>

#include "plugin/daemon/session.hpp"

namespace mimikopi::plugin {

class Link {
 public:
  explicit Link(Shared& shared)
      : shared_(shared), feed_(shared.exchange), thread_([this] { Run(); }) {}
  ~Link();
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;

 private:
  using Clock = std::chrono::steady_clock;

  void Run();
  bool Attempt();
  void Summon(int port);
  void Rest(Clock::duration span);

  Shared& shared_;
  Feed feed_;
  LastStream last_stream_;
  std::optional<Clock::time_point> sought_since_;
  std::thread thread_;
};

}  // namespace mimikopi::plugin
