#include "check.hpp"

int main() {
  int failed = 0;
  for (const check::Test& test : check::tests) {
    check::faults = 0;
    test.body();
    if (check::faults == 0) continue;
    std::printf("FAILED %s\n", test.name);
    ++failed;
  }
  std::printf("%s: %d passed, %d failed\n", mimikopi::BestKernels().name,
              static_cast<int>(check::tests.size()) - failed, failed);
  return failed == 0 ? 0 : 1;
}
