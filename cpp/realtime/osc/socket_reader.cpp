#include "realtime/osc/socket_reader.hpp"

#include <array>

#ifdef _WIN32
#include <winsock2.h>
#include <ws2tcpip.h>
#else
#include <arpa/inet.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include <cerrno>
#endif

namespace mimikopi::realtime {
namespace {

constexpr size_t kMostTrusted = 256;

#ifdef _WIN32
using Handle = SOCKET;
bool WasInterrupted() { return false; }
#else
using Handle = int;
bool WasInterrupted() { return errno == EINTR; }
#endif

template <typename SocketAddress>
SocketAddress As(const std::string& bytes) {
  SocketAddress address{};
  std::memcpy(&address, bytes.data(), std::min(bytes.size(), sizeof address));
  return address;
}

std::string HostOf(int family, void* address) {
  std::array<char, INET6_ADDRSTRLEN> text{};
  inet_ntop(family, address, text.data(), text.size());
  return text.data();
}

}  // namespace

std::optional<std::string_view> SocketReader::NextDatagram() {
  while (true) {
    sockaddr_storage sender{};
    socklen_t sender_size = sizeof sender;
    const auto size =
        recvfrom(static_cast<Handle>(handle_), buffer_.data(), static_cast<int>(buffer_.size()), 0,
                 reinterpret_cast<sockaddr*>(&sender), &sender_size);
    if (size < 0) return std::nullopt;
    last_sender_.assign(reinterpret_cast<const char*>(&sender), sender_size);
    const std::string_view packet(buffer_.data(), size);
    if (trusted_.count(last_sender_) == 0 || !router_.Feed(packet, false)) return packet;
  }
}

SocketReader::Address SocketReader::last_sender() const {
  if (auto v6 = As<sockaddr_in6>(last_sender_); v6.sin6_family == AF_INET6) {
    return {HostOf(AF_INET6, &v6.sin6_addr), ntohs(v6.sin6_port), true, ntohl(v6.sin6_flowinfo),
            v6.sin6_scope_id};
  }
  auto v4 = As<sockaddr_in>(last_sender_);
  return {HostOf(AF_INET, &v4.sin_addr), ntohs(v4.sin_port), false, 0, 0};
}

void SocketReader::TrustLastSender(bool is_trusted) {
  if (trusted_.size() >= kMostTrusted) trusted_.clear();
  if (is_trusted) {
    trusted_.insert(last_sender_);
  } else {
    trusted_.erase(last_sender_);
  }
}

std::string_view SocketReader::NextFramedBytes() {
  while (true) {
    const auto size =
        recv(static_cast<Handle>(handle_), buffer_.data(), static_cast<int>(buffer_.size()), 0);
    if (size < 0 && WasInterrupted()) continue;
    if (size <= 0) return {};
    const std::string_view rest = router_.FeedFramed({buffer_.data(), static_cast<size_t>(size)});
    if (!rest.empty()) return rest;
  }
}

}  // namespace mimikopi::realtime
