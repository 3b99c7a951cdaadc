// Reads one of Python's blocking sockets, and returns only with what the router does not take.
#pragma once

#include <set>

#include "realtime/osc/audio_router.hpp"

namespace mimikopi::realtime {

class SocketReader {
 public:
  struct Address {
    std::string host;
    int port;
    bool is_ipv6;
    uint32_t flow, scope;
  };

  SocketReader(intptr_t handle, AudioRouter& router) : handle_(handle), router_(router) {}

  // Nothing after an error. The bytes last until the next call.
  std::optional<std::string_view> NextDatagram();
  [[nodiscard]] Address last_sender() const;
  // Whether that sender's audio may take the short way, until it next sends something else.
  void TrustLastSender(bool is_trusted);

  // Call it only between packets that a length stands before. Empty once the connection has gone.
  std::string_view NextFramedBytes();

 private:
  intptr_t handle_;
  AudioRouter& router_;
  std::vector<char> buffer_ = std::vector<char>(1 << 16);
  // Each is the bytes of a socket address.
  std::string last_sender_;
  std::set<std::string> trusted_;
};

}  // namespace mimikopi::realtime
