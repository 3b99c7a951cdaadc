// The networks' and the spectra's inner loops, in the vectors of one instruction set.
#include <algorithm>
#include <cmath>
#include <cstdint>

#include "kernels/vectors.hpp"

#define MIMIKOPI_QUOTED(word) #word
#define MIMIKOPI_NAME(word) MIMIKOPI_QUOTED(word)

namespace mimikopi::MIMIKOPI_SET {
namespace {

// AVX-512 and NEON have 32 registers to hold sums in; the others have 16.
constexpr int kTileRows = kWidth == 16 || XSIMD_WITH_NEON64 ? 11 : 6;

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
using Register = xsimd::batch<int32_t>::register_type;
#ifdef __GNUC__
// GCC's own register type has 64-bit lanes. With sums in that, it copies and spills each one at
// every turn of the loop.
using Integers = int32_t __attribute__((vector_size(sizeof(Vector))));
#else
using Integers = Register;
#endif

#if defined(__AVX512F__)
Register AddProducts(Register sum, Vector left, Vector right) {
  return _mm512_dpwssd_epi32(sum, _mm512_castps_si512(left), _mm512_castps_si512(right));
}
void StoreShort(Vector values, float* out) {
  _mm256_storeu_ps(out, _mm256_castsi256_ps(_mm512_cvtsepi32_epi16(_mm512_cvtps_epi32(values))));
}
#else
Register AddProducts(Register sum, Vector left, Vector right) {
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
  static Sum Start(const float* /*bias*/) { return Sum{}; }
  static Sum Add(Sum sum, const float* value, const float* weights) {
    return Integers(AddProducts(Register(sum), Vector(*value), Load(weights)));
  }
  static Vector End(Sum sum, const float* bias, float unit) {
    return xsimd::fma(xsimd::to_float(xsimd::batch<int32_t>(Register(sum))), Vector(unit),
                      Load(bias));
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

void Maxima(const float* values, int rows, int columns, float* out) {
  int column = 0;
  for (; column + kWidth <= columns; column += kWidth) {
    Vector largest = Load(values + column);
    for (int row = 1; row < rows; ++row)
      largest = xsimd::max(largest, Load(values + row * columns + column));
    largest.store_unaligned(out + column);
  }
  for (; column < columns; ++column) {
    out[column] = values[column];
    for (int row = 1; row < rows; ++row)
      out[column] = std::max(out[column], values[row * columns + column]);
  }
}

void Spread(const float* skip, int rows, int columns, float* out) {
  for (int column = 0; column < columns; column += kWidth) {
    const Vector shared = Load(out + column);
    for (int at = column; at < rows * columns; at += columns)
      (shared + Load(skip + at)).store_unaligned(out + at);
  }
}

void Remember(const Memory& memory) {
  const int channels = memory.channels;
  const auto update = [&](int position, int channel, auto load, auto store) {
    const float* logs = memory.source + position * memory.source_stride + channel;
    const int kept = position * channels + channel;
    const Vector limit(memory.log_limit);
    const Vector weight = xsimd::exp(xsimd::clip(load(logs), -limit, limit));
    const Vector sum = load(memory.weight_sums + kept) * load(memory.retentions + channel) + weight;
    Vector mean = load(memory.means + kept);
    mean += (load(logs + channels) - mean) * weight / sum;
    store(sum, memory.weight_sums + kept);
    store(mean, memory.means + kept);
    store(mean, memory.out + position * PadToLanes(channels) + channel);
  };
  for (int position = 0; position < memory.positions; ++position) {
    int channel = 0;
    for (; channel + kWidth <= channels; channel += kWidth)
      update(position, channel, Load, [](Vector all, float* to) { all.store_unaligned(to); });
    for (; channel < channels; ++channel) {
      update(
          position, channel, [](const float* from) { return Vector(*from); },
          [](Vector all, float* to) { *to = all.get(0); });
    }
  }
}

// Of spans that are equally long. One alone would wait for its own sum at each turn.
template <int kSpans>
void Products(const Span* spans, const float* input, const float* weights, Vector* out) {
  Vector sums[kSpans];
  std::fill_n(sums, kSpans, Vector(0.0F));
  for (ptrdiff_t at = 0; at < spans->length; at += kWidth) {
    MIMIKOPI_UNROLL
    for (int n = 0; n < kSpans; ++n) {
      sums[n] = xsimd::fma(Load(input + spans[n].input + at), Load(weights + spans[n].weights + at),
                           sums[n]);
    }
  }
  MIMIKOPI_UNROLL
  for (int n = 0; n < kSpans; ++n) out[n] = sums[n];
}

float Dot(const float* left, const float* right, int length) {
  const Span span{0, 0, length};
  Vector sum;
  Products<1>(&span, left, right, &sum);
  return xsimd::reduce_add(sum);
}

// Of the lanes of kWidth vectors, which it overwrites. For AVX-512, xsimd's own are out of order.
Vector Totals(Vector* sums) {
  if constexpr (kWidth < 16) {
    return xsimd::haddp(sums);
  } else {
    MIMIKOPI_UNROLL
    for (int pairs = kWidth / 2; pairs > 0; pairs /= 2) {
      MIMIKOPI_UNROLL
      for (int pair = 0; pair < pairs; ++pair)
        sums[pair] = Lanes<0>(sums + 2 * pair) + Lanes<1>(sums + 2 * pair);
    }
    return sums[0];
  }
}

// Adding up a vector's lanes costs more than a short span's products, unless many are done at once.
void InnerProducts(const Span* spans, int count, const float* input, const float* weights,
                   float* out) {
  constexpr int kTogether = 4;
  for (int first = 0; first < count; first += kWidth) {
    const int some = std::min(count - first, kWidth);
    Vector sums[kWidth];
    for (int index = 0; index < some;) {
      const Span* span = spans + first + index;
      const auto is_as_long = [span](const Span& other) { return other.length == span->length; };
      if (index + kTogether <= some && std::all_of(span + 1, span + kTogether, is_as_long)) {
        Products<kTogether>(span, input, weights, sums + index);
        index += kTogether;
      } else {
        Products<1>(span, input, weights, sums + index++);
      }
    }
    if (some == kWidth) {
      Totals(sums).store_unaligned(out + first);
    } else {
      float totals[kWidth];
      std::fill(sums + some, sums + kWidth, Vector(0.0F));
      Totals(sums).store_unaligned(totals);
      std::copy_n(totals, some, out + first);
    }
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

}  // namespace

extern const Kernels kKernels;
const Kernels kKernels{MIMIKOPI_NAME(MIMIKOPI_SET),
                       Multiply,
                       kPack,
                       Maxima,
                       Spread,
                       Remember,
                       Dot,
                       InnerProducts,
                       Power,
                       Decibels,
                       MakeFft};

}  // namespace mimikopi::MIMIKOPI_SET
