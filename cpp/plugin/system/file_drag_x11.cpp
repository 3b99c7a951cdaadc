// The source's side of XDND, version 5. It has a thread and a connection of its own, since a host
// may wait for the file's name on the window's thread; and XCB, since an error in Xlib ends the
// host.
#if !defined(_WIN32) && !defined(__APPLE__)
#include <xcb/xcb.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <string>

#include "plugin/system/file_drag.hpp"

namespace mimikopi::plugin {
namespace {

using Clock = std::chrono::steady_clock;

constexpr uint32_t kVersion = 5;
constexpr std::chrono::milliseconds kStep{15}, kLongestAnswer{1000}, kLongestDrop{30000};
// A chip in the accent colour goes along, beside the pointer so as not to hide what is under it.
constexpr int kChipWidthPx = 36, kChipHeightPx = 14, kChipOffsetPx = 14;
constexpr uint32_t kChipColour = 0xf2a93b;

template <typename Reply>
auto Owned(Reply* reply) {
  return std::unique_ptr<Reply, decltype(&std::free)>(reply, &std::free);
}

std::string UriListOf(const std::filesystem::path& file) {
  constexpr const char* kDigits = "0123456789ABCDEF";
  std::string uri = "file://";
  for (const unsigned char byte : file.native()) {
    const bool is_letter = (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
    if (is_letter || std::strchr("0123456789/-._~", byte) != nullptr) {
      uri += static_cast<char>(byte);
    } else {
      uri += {'%', kDigits[byte >> 4], kDigits[byte & 15]};
    }
  }
  return uri + "\r\n";
}

class Source {
 public:
  Source(xcb_connection_t* server, xcb_window_t root, std::string uris)
      : server_(server), root_(root), window_(xcb_generate_id(server)), uris_(std::move(uris)) {
    const std::array<uint32_t, 2> look{kChipColour, 1};
    xcb_create_window(server_, XCB_COPY_FROM_PARENT, window_, root_, -kChipWidthPx, 0, kChipWidthPx,
                      kChipHeightPx, 0, XCB_WINDOW_CLASS_INPUT_OUTPUT, XCB_COPY_FROM_PARENT,
                      XCB_CW_BACK_PIXEL | XCB_CW_OVERRIDE_REDIRECT, look.data());
    xcb_map_window(server_, window_);
    xcb_set_selection_owner(server_, window_, Atom("XdndSelection"), XCB_CURRENT_TIME);
  }

  void Run(const std::atomic<bool>& stopping) {
    const auto serve_while = [&](Clock::duration longest, const auto& condition) {
      for (const auto end = Clock::now() + longest; !stopping && Clock::now() < end && condition();)
        Serve();
    };
    serve_while(std::chrono::hours(1), [this] { return FollowPointer(); });
    xcb_unmap_window(server_, window_);
    serve_while(kLongestAnswer, [this] { return awaits_status_; });
    if (target_ == XCB_NONE) return;
    Tell(is_accepted_ && !stopping ? "XdndDrop" : "XdndLeave", {});
    serve_while(kLongestDrop, [this] { return is_accepted_ && !is_finished_; });
  }

 private:
  xcb_atom_t Atom(const char* name) const {
    const auto asked = xcb_intern_atom(server_, 0, std::strlen(name), name);
    const auto reply = Owned(xcb_intern_atom_reply(server_, asked, nullptr));
    return reply ? reply->atom : 0;
  }

  [[nodiscard]] auto PointerIn(xcb_window_t window) const {
    return Owned(xcb_query_pointer_reply(server_, xcb_query_pointer(server_, window), nullptr));
  }

  // 0 if the window takes no drops.
  [[nodiscard]] uint32_t VersionOf(xcb_window_t window) const {
    const auto asked = xcb_get_property(server_, 0, window, aware_, XCB_ATOM_ATOM, 0, 1);
    const auto reply = Owned(xcb_get_property_reply(server_, asked, nullptr));
    if (!reply || xcb_get_property_value_length(reply.get()) < 4) return 0;
    return *static_cast<const uint32_t*>(xcb_get_property_value(reply.get()));
  }

  // False once the button is up.
  bool FollowPointer() {
    const auto pointer = PointerIn(root_);
    if (!pointer) return false;
    const std::array<int32_t, 2> beside{pointer->root_x + kChipOffsetPx,
                                        pointer->root_y + kChipOffsetPx};
    xcb_configure_window(server_, window_, XCB_CONFIG_WINDOW_X | XCB_CONFIG_WINDOW_Y,
                         beside.data());
    xcb_window_t under = pointer->child;
    while (under != XCB_NONE && VersionOf(under) == 0) {
      const auto inner = PointerIn(under);
      under = inner ? inner->child : 0;
    }
    if (under != target_) Enter(under);
    const uint32_t place = static_cast<uint32_t>(pointer->root_x) << 16 | pointer->root_y;
    if (target_ != XCB_NONE && !awaits_status_ && (place != told_place_ || !is_accepted_)) {
      Tell("XdndPosition", {0, place, XCB_CURRENT_TIME, copy_});
      awaits_status_ = true;
      told_place_ = place;
    }
    return (pointer->mask & XCB_BUTTON_MASK_1) != 0;
  }

  void Enter(xcb_window_t window) {
    if (target_ != XCB_NONE) Tell("XdndLeave", {});
    target_ = window;
    is_accepted_ = awaits_status_ = false;
    if (target_ == XCB_NONE) return;
    Tell("XdndEnter", {std::min(VersionOf(target_), kVersion) << 24, uri_list_, 0, 0});
  }

  void Tell(const char* type, const std::array<uint32_t, 4>& words) const {
    xcb_client_message_event_t message{XCB_CLIENT_MESSAGE, 32, 0, target_, Atom(type), {}};
    message.data.data32[0] = window_;
    std::copy(words.begin(), words.end(), message.data.data32 + 1);
    Send(target_, message);
  }

  template <typename Event>
  void Send(xcb_window_t window, const Event& event) const {
    std::array<char, 32> padded{};
    std::memcpy(padded.data(), &event, sizeof event);
    xcb_send_event(server_, 0, window, XCB_EVENT_MASK_NO_EVENT, padded.data());
    xcb_flush(server_);
  }

  void Serve() {
    std::this_thread::sleep_for(kStep);
    while (const auto event = Owned(xcb_poll_for_event(server_))) {
      const int kind = event->response_type & 0x7f;
      if (kind == XCB_SELECTION_REQUEST)
        Answer(*reinterpret_cast<const xcb_selection_request_event_t*>(event.get()));
      if (kind == XCB_CLIENT_MESSAGE)
        Hear(*reinterpret_cast<const xcb_client_message_event_t*>(event.get()));
    }
  }

  void Hear(const xcb_client_message_event_t& message) {
    if (message.data.data32[0] != target_) return;
    is_finished_ |= message.type == finished_;
    if (message.type != status_) return;
    awaits_status_ = false;
    is_accepted_ = (message.data.data32[1] & 1) != 0;
  }

  void Answer(const xcb_selection_request_event_t& request) const {
    xcb_atom_t property = request.property != XCB_NONE ? request.property : request.target;
    if (request.target == uri_list_) {
      xcb_change_property(server_, XCB_PROP_MODE_REPLACE, request.requestor, property, uri_list_, 8,
                          uris_.size(), uris_.data());
    } else if (request.target == Atom("TARGETS")) {
      xcb_change_property(server_, XCB_PROP_MODE_REPLACE, request.requestor, property,
                          XCB_ATOM_ATOM, 32, 1, &uri_list_);
    } else {
      property = XCB_NONE;
    }
    Send(request.requestor,
         xcb_selection_notify_event_t{XCB_SELECTION_NOTIFY, 0, 0, request.time, request.requestor,
                                      request.selection, request.target, property});
  }

  xcb_connection_t* const server_;
  const xcb_window_t root_, window_;
  const std::string uris_;
  const xcb_atom_t aware_ = Atom("XdndAware"), status_ = Atom("XdndStatus"),
                   finished_ = Atom("XdndFinished"), copy_ = Atom("XdndActionCopy"),
                   uri_list_ = Atom("text/uri-list");
  xcb_window_t target_ = XCB_NONE;
  uint32_t told_place_ = 0;
  bool awaits_status_ = false, is_accepted_ = false, is_finished_ = false;
};

}  // namespace

FileDrag::FileDrag(const std::filesystem::path& file)
    : thread_([this, uris = UriListOf(file)] {
        int number = 0;
        xcb_connection_t* server = xcb_connect(nullptr, &number);
        if (xcb_connection_has_error(server) == 0) {
          xcb_screen_iterator_t screens = xcb_setup_roots_iterator(xcb_get_setup(server));
          while (number-- > 0) xcb_screen_next(&screens);
          Source(server, screens.data->root, uris).Run(stopping_);
        }
        xcb_disconnect(server);
      }) {}

}  // namespace mimikopi::plugin
#endif
