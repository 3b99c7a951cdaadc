// For the files that are compiled once for each instruction set, into the namespace that
// MIMIKOPI_SET names.
#pragma once

#include <xsimd/xsimd.hpp>

#include "kernels/kernels.hpp"

#ifdef __GNUC__
#define MIMIKOPI_UNROLL _Pragma("GCC unroll 16")
#else
#define MIMIKOPI_UNROLL
#endif

namespace mimikopi::MIMIKOPI_SET {

using Vector = xsimd::batch<float>;
constexpr int kWidth = Vector::size;

inline Vector Load(const float* from) { return Vector::load_unaligned(from); }

template <typename Order>
constexpr auto kOrder = xsimd::make_batch_constant<uint32_t, Order, Vector::arch_type>();

template <size_t kFirst>
struct EveryOther {
  static constexpr uint32_t get(size_t lane, size_t /*width*/) { return 2 * lane + kFirst; }
};

// The even or the odd lanes of two vectors.
template <size_t kFirst>
Vector Lanes(const Vector* pair) {
  return xsimd::shuffle(pair[0], pair[1], kOrder<EveryOther<kFirst>>);
}

std::unique_ptr<RealFft> MakeFft(int size);

}  // namespace mimikopi::MIMIKOPI_SET
