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
    // Without VNNI, AVX-512 multiplies no faster than AVX2.
    const bool has_vnni = available.has(xsimd::avx512vnni<xsimd::avx512bw>{});
    return wanted != "avx2" && has_vnni ? avx512::kKernels : avx2::kKernels;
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
