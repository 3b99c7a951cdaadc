// Lets an audio callback wake a thread without taking a lock.
#pragma once

#include <atomic>
#include <cstdint>

#if defined(_WIN32)
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#elif defined(__APPLE__)
#include <dispatch/dispatch.h>
#else
#include <semaphore.h>

#include <ctime>
#endif

namespace mimikopi::realtime {

// C++17 has no semaphore, and a condition variable needs a mutex. Any thread notifies; one waits.
class WakeSignal {
 public:
  WakeSignal(const WakeSignal&) = delete;
  WakeSignal& operator=(const WakeSignal&) = delete;

  void Notify() {
    if (!notified_.exchange(true)) Post();
  }

  // Returns at once if it was notified since the last wait.
  void Wait(double timeout_s) {
    if (Take(timeout_s)) notified_.exchange(false);
  }

#if defined(_WIN32)
  WakeSignal() : semaphore_(CreateSemaphoreW(nullptr, 0, 1, nullptr)) {}
  ~WakeSignal() { CloseHandle(semaphore_); }

 private:
  void Post() { ReleaseSemaphore(semaphore_, 1, nullptr); }
  bool Take(double timeout_s) {
    return WaitForSingleObject(semaphore_, static_cast<DWORD>(timeout_s * 1e3)) == WAIT_OBJECT_0;
  }
  HANDLE semaphore_;
#elif defined(__APPLE__)
  WakeSignal() : semaphore_(dispatch_semaphore_create(0)) {}
  ~WakeSignal() { dispatch_release(semaphore_); }

 private:
  void Post() { dispatch_semaphore_signal(semaphore_); }
  bool Take(double timeout_s) {
    const auto deadline = dispatch_time(DISPATCH_TIME_NOW, static_cast<int64_t>(timeout_s * 1e9));
    return dispatch_semaphore_wait(semaphore_, deadline) == 0;
  }
  dispatch_semaphore_t semaphore_;
#else
  WakeSignal() { sem_init(&semaphore_, 0, 0); }
  ~WakeSignal() { sem_destroy(&semaphore_); }

 private:
  void Post() { sem_post(&semaphore_); }
  bool Take(double timeout_s) {
    constexpr int64_t kSecondNs = 1000000000;
    timespec deadline{};
    clock_gettime(CLOCK_REALTIME, &deadline);
    const int64_t ns = deadline.tv_nsec + static_cast<int64_t>(timeout_s * 1e9);
    deadline.tv_sec += static_cast<time_t>(ns / kSecondNs);
    deadline.tv_nsec = static_cast<long>(ns % kSecondNs);
    return sem_timedwait(&semaphore_, &deadline) == 0;
  }
  sem_t semaphore_{};
#endif

  std::atomic<bool> notified_{false};
};

}  // namespace mimikopi::realtime
