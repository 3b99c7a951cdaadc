#include <cstdlib>
#include <string_view>
#include <xsimd/xsimd.hpp>

#include "kernels/kernels.hpp"

namespace mimikopi {

namespace baseline {
extern const Kernels kKernels;
}
namespace avx2 {
extern const Kernels kKernels;
}
namespace avx512 {
extern const Kernels kKernels;
}

namespace {

const Kernels& Choose() {
#ifdef MIMIKOPI_X86
  const char* variable = std::getenv("MIMIKOPI_SIMD");
  const std::string_view wanted = variable != nullptr ? variable : "";
  const auto available = xsimd::available_architectures();
  if (wanted != "baseline" && available.has(xsimd::fma3<xsimd::avx2>{})) {
    return wanted != "avx2" && available.has(xsimd::avx512f{}) ? avx512::kKernels : avx2::kKernels;
  }
#endif
  return baseline::kKernels;
}

}  // namespace

const Kernels& BestKernels() {
  static const Kernels& chosen = Choose();
  return chosen;
}

}  // namespace mimikopi
