// The core's tests run where Python does not: under the sanitizers, and on other processors.
#pragma once

#include <cstdio>
#include <random>
#include <vector>

#include "kernels/kernels.hpp"

namespace check {

struct Test {
  const char* name;
  void (*body)();
};

inline std::vector<Test> tests;
inline int faults = 0;

inline mimikopi::Floats Noise(int count, float level, unsigned seed = 1) {
  std::minstd_rand random(seed);
  mimikopi::Floats values(count);
  for (float& value : values) value = level * (static_cast<float>(random() % 2001) / 1000 - 1);
  return values;
}

}  // namespace check

#define TEST(name)                                                                 \
  static void name();                                                              \
  static const bool name##_listed = (check::tests.push_back({#name, name}), true); \
  static void name()

#define CHECK(condition) \
  (void)((condition) ||  \
         (std::printf("%s:%d: %s\n", __FILE__, __LINE__, #condition), ++check::faults))
