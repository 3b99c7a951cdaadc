// Compiled once for each instruction set, into the namespace that MIMIKOPI_SET names.
#include "kernels/kernels.hpp"

#include <cmath>
#include <cstdint>
#include <new>
#include <pythonic/numpy/fft/pocketfft.hpp>
#include <xsimd/xsimd.hpp>

#define MIMIKOPI_QUOTED(word) #word
#define MIMIKOPI_NAME(word) MIMIKOPI_QUOTED(word)
#ifdef __GNUC__
#define MIMIKOPI_UNROLL _Pragma("GCC unroll 16")
#else
#define MIMIKOPI_UNROLL
#endif

// Without vector types of its own, as under MSVC, pocketfft takes its scratch space from malloc,
// which does not align it for AVX.
template <>
xsimd::batch<float>* pocketfft::detail::arr<xsimd::batch<float>>::ralloc(size_t num) {
  using Vector = xsimd::batch<float>;
  return static_cast<Vector*>(
      ::operator new(num * sizeof(Vector), std::align_val_t{alignof(Vector)}));
}

template <>
void pocketfft::detail::arr<xsimd::batch<float>>::dealloc(xsimd::batch<float>* ptr) {
  ::operator delete(ptr, std::align_val_t{alignof(xsimd::batch<float>)});
}

namespace mimikopi::MIMIKOPI_SET {
namespace {

using Vector = xsimd::batch<float>;
constexpr int kWidth = Vector::size;
// AVX-512 and NEON have 32 registers to hold sums in; the others have 16.
constexpr int kTileRows = kWidth == 16 || XSIMD_WITH_NEON64 ? 11 : 6;

Vector Load(const float* from) { return Vector::load_unaligned(from); }

struct FloatSums {
  using Sum = Vector;
  static Sum Start(const float* bias) { return Load(bias); }
  static Sum Add(Sum sum, const float* value, const float* weights) {
    return xsimd::fma(Vector(*value), Load(weights), sum);
  }
  static Vector End(Sum sum, const float* /*bias*/, float /*unit*/) { return sum; }
};

// Short integers are multiplied twice as fast as floats, and are half as much to fetch.
#if defined(__AVX2__)
using Integers = xsimd::batch<int32_t>;

#if defined(__AVX512F__)
Integers AddProducts(Integers sum, Vector left, Vector right) {
  return _mm512_dpwssd_epi32(sum, _mm512_castps_si512(left), _mm512_castps_si512(right));
}
void StoreShort(Vector values, float* out) {
  _mm256_storeu_ps(out, _mm256_castsi256_ps(_mm512_cvtsepi32_epi16(_mm512_cvtps_epi32(values))));
}
#else
Integers AddProducts(Integers sum, Vector left, Vector right) {
  return _mm256_add_epi32(sum,
                          _mm256_madd_epi16(_mm256_castps_si256(left), _mm256_castps_si256(right)));
}
void StoreShort(Vector values, float* out) {
  const __m256i whole = _mm256_cvtps_epi32(values);
  const __m128i low = _mm256_castsi256_si128(whole);
  _mm_storeu_ps(out, _mm_castsi128_ps(_mm_packs_epi32(low, _mm256_extracti128_si256(whole, 1))));
}
#endif

struct PackedSums {
  using Sum = Integers;
  static Sum Start(const float* /*bias*/) { return {0}; }
  static Sum Add(Sum sum, const float* value, const float* weights) {
    return AddProducts(sum, Vector(*value), Load(weights));
  }
  static Vector End(Sum sum, const float* bias, float unit) {
    return xsimd::fma(xsimd::to_float(sum), Vector(unit), Load(bias));
  }
};

float Pack(const float* values, int length, float scale, float* out) {
  Vector largest(0.0F);
  for (int at = 0; at < length; at += kWidth) {
    largest = xsimd::max(largest, xsimd::abs(Load(values + at)));
    StoreShort(Load(values + at) * scale, out + at / 2);
  }
  return xsimd::reduce_max(largest);
}
constexpr auto kPack = Pack;
#else
using PackedSums = FloatSums;
constexpr auto kPack = nullptr;
#endif

// In a live stream the weights have left the cache since the last frame.
template <int kVectors>
void FetchAhead([[maybe_unused]] const float* weights) {
#ifdef __GNUC__
  constexpr uintptr_t kAheadBytes = 4096, kLineBytes = 64;
  MIMIKOPI_UNROLL
  for (uintptr_t at = 0; at < kVectors * sizeof(Vector); at += kLineBytes) {
    // As a number, since it may lie past their end.
    const uintptr_t address = reinterpret_cast<uintptr_t>(weights) + kAheadBytes + at;
    __builtin_prefetch(
        reinterpret_cast<const void*>(address));  // NOLINT(performance-no-int-to-ptr)
  }
#endif
}

template <typename Sums, int kRows, int kVectors>
void Tile(const Product& product, ptrdiff_t first_row, int column) {
  const ptrdiff_t stride = product.row_stride;
  const ptrdiff_t columns = product.columns;
  typename Sums::Sum sums[kRows][kVectors];
  MIMIKOPI_UNROLL
  for (int row = 0; row < kRows; ++row) {
    const float* bias = product.bias + (first_row + row) * product.bias_stride + column;
    MIMIKOPI_UNROLL
    for (int v = 0; v < kVectors; ++v) sums[row][v] = Sums::Start(bias + v * kWidth);
  }
  const float* weights = product.weights + column;
  for (int segment = 0; segment < product.segment_count; ++segment) {
    const float* input = product.segments[segment].start + first_row * stride;
    for (const float* end = input + product.segments[segment].length; input != end; ++input) {
      MIMIKOPI_UNROLL
      for (int row = 0; row < kRows; ++row) {
        MIMIKOPI_UNROLL
        for (int v = 0; v < kVectors; ++v) {
          sums[row][v] = Sums::Add(sums[row][v], input + row * stride, weights + v * kWidth);
        }
      }
      if (kRows == 1) FetchAhead<kVectors>(weights);
      weights += columns;
    }
  }
  const Vector least(product.relu ? 0.0F : -HUGE_VALF);
  const float unit = product.packed_unit;
  const float* skip = product.skip;
  float* out = product.out;
  MIMIKOPI_UNROLL
  for (int row = 0; row < kRows; ++row) {
    const float* bias = product.bias + (first_row + row) * product.bias_stride + column;
    MIMIKOPI_UNROLL
    for (int v = 0; v < kVectors; ++v) {
      const ptrdiff_t place = (first_row + row) * columns + column + v * kWidth;
      Vector result = xsimd::max(Sums::End(sums[row][v], bias + v * kWidth, unit), least);
      if (skip != nullptr) result += Load(skip + place);
      result.store_unaligned(out + place);
    }
  }
}

// Covers as many rows as tiles of this height can, and returns the first row left over.
template <typename Sums, int kRows>
int TileRows(const Product& product, int row) {
  for (; row + kRows <= product.rows; row += kRows) {
    int column = 0;
    for (; column + 2 * kWidth <= product.columns; column += 2 * kWidth) {
      Tile<Sums, kRows, 2>(product, row, column);
    }
    if (column < product.columns) Tile<Sums, kRows, 1>(product, row, column);
  }
  return row;
}

// One row is as wide as can be, so that it reads its weights in their order.
template <typename Sums, int kVectors = 8>
void TileOneRow(const Product& product, int row, int column = 0) {
  for (; column + kVectors * kWidth <= product.columns; column += kVectors * kWidth) {
    Tile<Sums, 1, kVectors>(product, row, column);
  }
  if constexpr (kVectors > 1) TileOneRow<Sums, kVectors - 1>(product, row, column);
}

template <typename Sums>
void MultiplyIn(const Product& product) {
  int row = TileRows<Sums, kTileRows>(product, 0);
  row = TileRows<Sums, 4>(product, row);
  for (; row < product.rows; ++row) TileOneRow<Sums>(product, row);
}

void Multiply(const Product& product) {
  (product.packed_unit == 0 ? MultiplyIn<FloatSums> : MultiplyIn<PackedSums>)(product);
}

void InnerProducts(const Span* spans, int count, const float* input, const float* weights,
                   float* out) {
  for (int index = 0; index < count; ++index) {
    const Span span = spans[index];
    Vector sum(0.0F);
    for (int at = 0; at < span.length; at += kWidth) {
      sum = xsimd::fma(Load(input + span.input + at), Load(weights + span.weights + at), sum);
    }
    out[index] = xsimd::reduce_add(sum);
  }
}

void Power(const float* real, const float* imag, int length, float* out) {
  for (int at = 0; at < length; at += kWidth) {
    (Load(real + at) * Load(real + at) + Load(imag + at) * Load(imag + at))
        .store_unaligned(out + at);
  }
}

void Decibels(const float* power, int length, float* out) {
  constexpr float kDbPerNeper = 4.3429448F;
  for (int at = 0; at < length; at += kWidth) {
    (xsimd::log(Load(power + at) + 1e-16F) * kDbPerNeper).store_unaligned(out + at);
  }
}

// pocketfft vectorises only across transforms, and a live stream has one frame at a time. So
// each lane transforms every kWidth-th sample, and one last Cooley-Tukey step joins the lanes.
class LaneFft final : public RealFft {
 public:
  explicit LaneFft(int size) : size_(size), rows_(size / kWidth), plan_(rows_), lanes_(size) {
    for (int row = 0; row <= rows_ / 2; ++row) AppendTurns(row, size_, twiddles_);
    for (int lane = 0; lane < kWidth; ++lane) AppendTurns(lane, kWidth, joins_);
  }

  void Transform(const float* samples, const float* window, float* real, float* imag) override {
    for (int at = 0; at < size_; at += kWidth) {
      (Load(samples + at) * Load(window + at)).store_aligned(&lanes_[at]);
    }
    plan_.exec(reinterpret_cast<Vector*>(lanes_.data()), 1.0F, true);
    for (int row = 0; row <= rows_ / 2; ++row) JoinRow(row, real, imag);
  }

 private:
  static void AppendTurns(int step, int period, Floats& table) {
    const double angle = -6.283185307179586 * step / period;
    for (int n = 0; n < kWidth; ++n) table.push_back(static_cast<float>(std::cos(angle * n)));
    for (int n = 0; n < kWidth; ++n) table.push_back(static_cast<float>(std::sin(angle * n)));
  }

  void JoinRow(int row, float* real, float* imag) const {
    // pocketfft's order is r0, r1, i1, r2, i2 and so on, with no i for the first and last row.
    const Vector x = Load(lanes_.data() + (row == 0 ? 0 : (2 * row - 1) * kWidth));
    const Vector y = row == 0 || 2 * row == rows_ ? Vector(0.0F) : Load(&lanes_[2 * row * kWidth]);
    const Vector cosine = Load(&twiddles_[2 * row * kWidth]);
    const Vector sine = Load(&twiddles_[(2 * row + 1) * kWidth]);
    float xs[kWidth];
    float ys[kWidth];
    (x * cosine - y * sine).store_unaligned(xs);
    (x * sine + y * cosine).store_unaligned(ys);
    Vector sums[4] = {0.0F, 0.0F, 0.0F, 0.0F};
    MIMIKOPI_UNROLL
    for (int lane = 0; lane < kWidth; ++lane) {
      const Vector join_cosine = Load(&joins_[2 * lane * kWidth]);
      const Vector join_sine = Load(&joins_[(2 * lane + 1) * kWidth]);
      sums[0] = xsimd::fma(Vector(xs[lane]), join_cosine, sums[0]);
      sums[1] = xsimd::fma(Vector(ys[lane]), join_sine, sums[1]);
      sums[2] = xsimd::fma(Vector(xs[lane]), join_sine, sums[2]);
      sums[3] = xsimd::fma(Vector(ys[lane]), join_cosine, sums[3]);
    }
    (sums[0] - sums[1]).store_unaligned(xs);
    (sums[2] + sums[3]).store_unaligned(ys);
    MIMIKOPI_UNROLL
    for (int lane = 0; lane < kWidth; ++lane) {
      const bool mirrored = 2 * lane >= kWidth;
      const int bin = mirrored ? size_ - row - lane * rows_ : row + lane * rows_;
      real[bin] = xs[lane];
      imag[bin] = mirrored ? -ys[lane] : ys[lane];
    }
  }

  int size_;
  int rows_;
  pocketfft::detail::rfftp<float> plan_;
  Floats lanes_, twiddles_, joins_;
};

std::unique_ptr<RealFft> MakeFft(int size) { return std::make_unique<LaneFft>(size); }

}  // namespace

extern const Kernels kKernels;
const Kernels kKernels{
    MIMIKOPI_NAME(MIMIKOPI_SET), Multiply, kPack, InnerProducts, Power, Decibels, MakeFft};

}  // namespace mimikopi::MIMIKOPI_SET
