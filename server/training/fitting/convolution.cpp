// A layer and its gradients, a few rows at a time so that they stay in the cache. On layers as
// narrow as ours, PyTorch's convolutions and matrix products are two to three times slower.
// convolution.py compiles this for the processor at hand.
#include <algorithm>
#include <cstdint>
#include <vector>

namespace {

#ifdef __AVX512F__
constexpr int kWidth = 16;
#else
constexpr int kWidth = 8;
#endif
constexpr int64_t kChunkRows = 96;
using Vector = float __attribute__((vector_size(kWidth * 4), aligned(4), may_alias));

Vector& At(float* values) { return *reinterpret_cast<Vector*>(values); }
const Vector& At(const float* values) { return *reinterpret_cast<const Vector*>(values); }

// out[row][column] += sum of left[row * row_step + n * inner_step] * right[n][column]
struct Product {
  const float* left;
  int64_t row_step, inner_step;
  const float* right;
  float* out;
  int64_t rows, inner, columns;
  bool adds;  // or else `out` is overwritten
};

template <int kRows, int kVectors>
void Tile(const Product& product, int64_t first_row, int64_t column) {
  const auto [all_left, row_step, inner_step, all_right, all_out, rows, inner, columns, adds] =
      product;
  float* out = all_out + first_row * columns + column;
  const float* left = all_left + first_row * row_step;
  const float* right = all_right + column;
  Vector sums[kRows * kVectors] = {};
  for (int64_t step = 0; step < inner; ++step, left += inner_step, right += columns) {
#pragma GCC unroll 16
    for (int at = 0; at < kRows * kVectors; ++at) {
      sums[at] += left[at / kVectors * row_step] * At(right + at % kVectors * kWidth);
    }
  }
#pragma GCC unroll 16
  for (int at = 0; at < kRows * kVectors; ++at) {
    Vector& place = At(out + at / kVectors * columns + at % kVectors * kWidth);
    place = adds ? place + sums[at] : sums[at];
  }
}

template <int kVectors>
void Columns(const Product& product, int64_t column) {
  int64_t row = 0;
  for (; row + 6 <= product.rows; row += 6) Tile<6, kVectors>(product, row, column);
  for (; row + 4 <= product.rows; row += 4) Tile<4, kVectors>(product, row, column);
  for (; row < product.rows; ++row) Tile<1, kVectors>(product, row, column);
}

void Multiply(const Product& product) {
  int64_t column = 0;
  for (; column + 2 * kWidth <= product.columns; column += 2 * kWidth) Columns<2>(product, column);
  if (column < product.columns) Columns<1>(product, column);
}

// Tensors are [frame][example][position][channel]; a row is one position's channels.
struct Shape {
  int64_t frames, examples, heard_positions, positions, depth, channels, stride;
  int64_t relu, skip_delay, delay_count, shift_count;
  const int64_t* delays;
  const int64_t* shifts;

  [[nodiscard]] int64_t rows() const { return frames * examples * positions; }
  [[nodiscard]] int64_t inner() const { return delay_count * shift_count * depth; }
  // The first frame stands for all the time before it.
  [[nodiscard]] int64_t SkippedRow(int64_t row) const {
    const int64_t frame_rows = examples * positions;
    return row >= skip_delay * frame_rows ? row - skip_delay * frame_rows : row % frame_rows;
  }

  // Visits the stretches that these rows read: where among their taps, where in the source
  // (negative beyond its edges), and how many floats.
  template <typename Visit>
  void EachTap(int64_t first_row, int64_t count, const Visit& visit) const {
    const bool adjoin = shifts[shift_count - 1] - shifts[0] == shift_count - 1;
    int64_t position = first_row % positions;
    int64_t line = first_row / positions;
    for (int64_t place = 0; count > 0; --count) {
      const int64_t centre = position * stride;
      const bool whole =
          adjoin && centre + shifts[0] >= 0 && centre + shifts[shift_count - 1] < heard_positions;
      const int64_t step = whole ? shift_count : 1;
      for (int64_t tap = 0; tap < delay_count; ++tap) {
        const int64_t back = delays[tap] * examples;
        const int64_t start = (line >= back ? line - back : line % examples) * heard_positions;
        for (int64_t shift = 0; shift < shift_count; shift += step, place += step * depth) {
          const int64_t heard = centre + shifts[shift];
          visit(place, heard >= 0 && heard < heard_positions ? (start + heard) * depth : -1,
                step * depth);
        }
      }
      if (++position < positions) continue;
      position = 0;
      ++line;
    }
  }
};

void Gather(const Shape& shape, const float* source, int64_t first, int64_t count, float* taps) {
  shape.EachTap(first, count, [=](int64_t place, int64_t from, int64_t length) {
    int64_t at = 0;
    for (; at + kWidth <= length; at += kWidth) {
      At(taps + place + at) = from < 0 ? Vector{} : At(source + from + at);
    }
    for (; at < length; ++at) taps[place + at] = from < 0 ? 0 : source[from + at];
  });
}

void Add(const float* values, int64_t length, float* sums) {
  for (int64_t at = 0; at < length; at += kWidth) At(sums + at) += At(values + at);
}

}  // namespace

// `weight` is [tap and channel in][channel out], `bias` [position][channel out], and `skipped` may
// be null. The channels out are a multiple of 16.
extern "C" void Forward(const Shape* layer, const float* source, const float* skipped,
                        const float* weight, const float* bias, float* out) {
  const Shape shape = *layer;
  const int64_t channels = shape.channels;
  std::vector<float> taps(kChunkRows * shape.inner());
  for (int64_t first = 0; first < shape.rows(); first += kChunkRows) {
    const int64_t count = std::min(kChunkRows, shape.rows() - first);
    Gather(shape, source, first, count, taps.data());
    Multiply({taps.data(), shape.inner(), 1, weight, out + first * channels, count, shape.inner(),
              channels, false});
    int64_t position = first % shape.positions;
    for (int64_t row = first; row < first + count; ++row) {
      float* result = out + row * channels;
      for (int64_t at = 0; at < channels; at += kWidth) {
        const Vector sum = At(result + at) + At(bias + position * channels + at);
        At(result + at) = shape.relu != 0 ? (sum > 0 ? sum : Vector{}) : sum;
      }
      if (skipped != nullptr) Add(skipped + shape.SkippedRow(row) * channels, channels, result);
      if (++position == shape.positions) position = 0;
    }
  }
}

// Adds to the gradients. `to_source` may be null; if not, the channels in are a multiple of 16.
extern "C" void Backward(const Shape* layer, const float* source, const float* skipped,
                         const float* transposed_weight, const float* out, const float* slope,
                         float* to_source, float* to_skipped, float* to_weight, float* to_bias) {
  const Shape shape = *layer;
  const int64_t channels = shape.channels;
  std::vector<float> taps(kChunkRows * shape.inner());
  std::vector<float> passed(kChunkRows * channels);
  for (int64_t first = 0; first < shape.rows(); first += kChunkRows) {
    const int64_t count = std::min(kChunkRows, shape.rows() - first);
    int64_t position = first % shape.positions;
    for (int64_t row = first; row < first + count; ++row) {
      const int64_t earlier = skipped == nullptr ? 0 : shape.SkippedRow(row) * channels;
      for (int64_t at = 0; at < channels; at += kWidth) {
        Vector part = At(slope + row * channels + at);
        if (skipped != nullptr) At(to_skipped + earlier + at) += part;
        if (shape.relu != 0) {
          const Vector floor = skipped == nullptr ? Vector{} : At(skipped + earlier + at);
          part = At(out + row * channels + at) > floor ? part : Vector{};
        }
        At(&passed[(row - first) * channels + at]) = part;
        At(to_bias + position * channels + at) += part;
      }
      if (++position == shape.positions) position = 0;
    }
    Gather(shape, source, first, count, taps.data());
    Multiply({taps.data(), 1, shape.inner(), passed.data(), to_weight, shape.inner(), count,
              channels, true});
    if (to_source == nullptr) continue;
    Multiply({passed.data(), channels, 1, transposed_weight, taps.data(), count, channels,
              shape.inner(), false});
    shape.EachTap(first, count, [&](int64_t place, int64_t from, int64_t length) {
      if (from >= 0) Add(&taps[place], length, to_source + from);
    });
  }
}
