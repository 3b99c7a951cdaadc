// A TCP connection to a port of this machine. One thread may send while another receives.
#pragma once

#include <atomic>
#include <cstdint>
#include <string>
#include <string_view>

namespace mimikopi::plugin {

class Socket {
 public:
  // Once `stopping` is set, nothing here waits for more than a moment.
  Socket(int port, const std::atomic<bool>& stopping);
  ~Socket();
  Socket(const Socket&) = delete;
  Socket& operator=(const Socket&) = delete;

  [[nodiscard]] bool is_open() const { return is_open_; }
  // Closes the connection if the other end takes nothing for some seconds.
  void Send(std::string_view bytes);
  // Appends what comes within a moment.
  void Receive(std::string& bytes);
  // Lets the other end read all that was sent, and hang up first if it is quick.
  void Finish();
  void Close();

 private:
  [[nodiscard]] bool Await(short event) const;

  const std::atomic<bool>& stopping_;
  intptr_t handle_ = -1;
  std::atomic<bool> is_open_{false};
};

}  // namespace mimikopi::plugin
