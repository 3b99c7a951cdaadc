// Decaying filters reach denormal numbers in silence, and those are a hundred times slower.
#pragma once

#include <cstdint>
#if defined(__SSE2__) || defined(_M_X64)
#include <xmmintrin.h>
#endif

namespace mimikopi {

class DenormalGuard {
 public:
  DenormalGuard() : saved_(Read()) { Write(saved_ | kFlushToZero); }
  ~DenormalGuard() { Write(saved_); }
  DenormalGuard(const DenormalGuard&) = delete;
  DenormalGuard& operator=(const DenormalGuard&) = delete;

 private:
#if defined(__SSE2__) || defined(_M_X64)
  static constexpr uint64_t kFlushToZero = 0x8040;
  static uint64_t Read() { return _mm_getcsr(); }
  static void Write(uint64_t flags) { _mm_setcsr(static_cast<unsigned>(flags)); }
#elif defined(__aarch64__)
  static constexpr uint64_t kFlushToZero = 1 << 24;
  static uint64_t Read() {
    uint64_t flags = 0;
    asm volatile("mrs %0, fpcr" : "=r"(flags));
    return flags;
  }
  static void Write(uint64_t flags) { asm volatile("msr fpcr, %0" : : "r"(flags)); }
#else
  static constexpr uint64_t kFlushToZero = 0;
  static uint64_t Read() { return 0; }
  static void Write(uint64_t /*flags*/) {}
#endif
  uint64_t saved_;
};

}  // namespace mimikopi
