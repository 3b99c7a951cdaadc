// JACK's notifications. Closing a client cancels the thread that delivers them, which would
// deadlock the process if that thread were inside Python.
#pragma once

#include <atomic>
#include <cstdint>

namespace mimikopi::realtime {

struct JackWatch {
  std::atomic<bool> gone{false};
  std::atomic<uint64_t> xruns{0};

  static void OnShutdown(int /*status*/, const char* /*reason*/, void* context) {
    static_cast<JackWatch*>(context)->gone = true;
  }

  static int OnXrun(void* context) {
    ++static_cast<JackWatch*>(context)->xruns;
    return 0;
  }

  // libjack would print half a dozen lines each time that it finds no server.
  static void OnMessage(const char* /*message*/) {}
};

}  // namespace mimikopi::realtime
