#include "plugin/system/socket.hpp"

#include <array>
#include <thread>

#ifdef _WIN32
#include <winsock2.h>
#include <ws2tcpip.h>
#else
#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#endif

namespace mimikopi::plugin {
namespace {

constexpr int kMomentMs = 100;
constexpr int kMostStalledMoments = 100;

#ifdef MSG_NOSIGNAL
constexpr int kSendFlags = MSG_NOSIGNAL;
#else
constexpr int kSendFlags = 0;
#endif

#ifdef _WIN32
using Handle = SOCKET;
Handle NewSocket() {
  WSADATA data;
  WSAStartup(MAKEWORD(2, 2), &data);
  const Handle handle = WSASocketW(AF_INET, SOCK_STREAM, 0, nullptr, 0,
                                   WSA_FLAG_OVERLAPPED | WSA_FLAG_NO_HANDLE_INHERIT);
  u_long on = 1;
  ioctlsocket(handle, FIONBIO, &on);
  return handle;
}
void Release(Handle handle) {
  closesocket(handle);
  WSACleanup();
}
int Poll(pollfd& wanted) { return WSAPoll(&wanted, 1, kMomentMs); }
bool MustWait() { return WSAGetLastError() == WSAEWOULDBLOCK; }
#else
using Handle = int;
Handle NewSocket() {
  const Handle handle = socket(AF_INET, SOCK_STREAM, 0);
  fcntl(handle, F_SETFD, FD_CLOEXEC);
  fcntl(handle, F_SETFL, O_NONBLOCK);
  return handle;
}
void Release(Handle handle) { close(handle); }
int Poll(pollfd& wanted) { return poll(&wanted, 1, kMomentMs); }
bool MustWait() { return errno == EAGAIN || errno == EINTR || errno == EINPROGRESS; }
#endif

void SwitchOn(Handle handle, int level, int option) {
  const int on = 1;
  setsockopt(handle, level, option, reinterpret_cast<const char*>(&on), sizeof on);
}

}  // namespace

Socket::Socket(int port, const std::atomic<bool>& stopping)
    : stopping_(stopping), handle_(static_cast<intptr_t>(NewSocket())) {
  const auto handle = static_cast<Handle>(handle_);
  SwitchOn(handle, IPPROTO_TCP, TCP_NODELAY);
#ifdef SO_NOSIGPIPE
  SwitchOn(handle, SOL_SOCKET, SO_NOSIGPIPE);
#endif
  sockaddr_in address{};
  address.sin_family = AF_INET;
  address.sin_port = htons(static_cast<uint16_t>(port));
  address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  auto* any = reinterpret_cast<sockaddr*>(&address);
  if (connect(handle, any, sizeof address) != 0 && !(MustWait() && Await(POLLOUT))) return;
  socklen_t size = sizeof address;
  if (getpeername(handle, any, &size) != 0 || getsockname(handle, any, &size) != 0) return;
  // A socket that is dealt the very port that it calls connects to itself.
  is_open_ = ntohs(address.sin_port) != port;
}

Socket::~Socket() { Release(static_cast<Handle>(handle_)); }

void Socket::Send(std::string_view bytes) {
  for (int stalled = 0; is_open_ && !bytes.empty();) {
    const auto sent = send(static_cast<Handle>(handle_), bytes.data(),
                           static_cast<int>(bytes.size()), kSendFlags);
    if (sent > 0) {
      bytes.remove_prefix(sent);
    } else if (!MustWait() || stopping_ || (!Await(POLLOUT) && ++stalled > kMostStalledMoments)) {
      Close();
    }
  }
}

void Socket::Receive(std::string& bytes) {
  if (!is_open_ || !Await(POLLIN)) return;
  std::array<char, 16384> buffer;
  const auto size = recv(static_cast<Handle>(handle_), buffer.data(), buffer.size(), 0);
  if (size > 0) {
    bytes.append(buffer.data(), size);
  } else if (size == 0 || !MustWait()) {
    Close();
  }
}

void Socket::Finish() {
  constexpr int kSending = 1;
  shutdown(static_cast<Handle>(handle_), kSending);
  for (int waited_ms = 0; is_open_ && waited_ms < 3 * kMomentMs; ++waited_ms) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  Close();
}

void Socket::Close() {
  constexpr int kBothWays = 2;
  if (is_open_.exchange(false)) shutdown(static_cast<Handle>(handle_), kBothWays);
}

bool Socket::Await(short event) const {
  pollfd wanted{static_cast<Handle>(handle_), event, 0};
  return Poll(wanted) > 0;
}

}  // namespace mimikopi::plugin
