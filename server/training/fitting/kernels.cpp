// The layers and their gradients. On layers as narrow as ours, PyTorch's own are several times
// slower. kernels.py compiles this for the processor at hand.
#include <algorithm>
#include <cstdint>
#include <vector>

#if defined(MAY_ROUND) && defined(__AVX512BF16__)
#include <immintrin.h>
#define ROUNDS
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace {

#ifdef __AVX512F__
constexpr int kWidth = 16, kTileRows = 8;
#else
constexpr int kWidth = 8, kTileRows = 6;
#endif
constexpr int64_t kChunkRows = 96;
using Vector = float __attribute__((vector_size(kWidth * 4), aligned(4), may_alias));
using Offsets = std::vector<int64_t>;

Vector& At(float* values) { return *reinterpret_cast<Vector*>(values); }
const Vector& At(const float* values) { return *reinterpret_cast<const Vector*>(values); }

// A product's factors are held in words of 32 bits: one float, or two bfloat16 that follow each
// other in the sum. The sums are always floats.
#ifdef ROUNDS
constexpr int kPack = 2;
using Factor = uint16_t;

Vector Accumulate(Vector sum, const float* word, Vector words) {
  return _mm512_dpbf16_ps(sum, (__m512bh)words, (__m512bh)_mm512_set1_ps(*word));
}
void Store(Vector values, Factor* to) {
  _mm256_storeu_si256(reinterpret_cast<__m256i*>(to), (__m256i)_mm512_cvtneps_pbh(values));
}
Vector Paired(Vector first, Vector second) {
  const __m512i order = _mm512_set_epi16(31, 15, 30, 14, 29, 13, 28, 12, 27, 11, 26, 10, 25, 9, 24,
                                         8, 23, 7, 22, 6, 21, 5, 20, 4, 19, 3, 18, 2, 17, 1, 16, 0);
  return (Vector)_mm512_permutexvar_epi16(order, (__m512i)_mm512_cvtne2ps_pbh(second, first));
}
#else
constexpr int kPack = 1;
using Factor = float;

Vector Accumulate(Vector sum, const float* word, Vector words) { return sum + *word * words; }
void Store(Vector values, Factor* to) { At(to) = values; }
Vector Paired(Vector first, Vector /*second*/) { return first; }
#endif

// sum[row][column] = the sum over n of left[rows[row] + steps[n]] * right[n][column]
struct Product {
  const float* left;
  const int64_t* rows;
  int64_t row_count;
  const int64_t* steps;
  int64_t step_count;
  const float* right;
  int64_t columns;
};

template <int kRows, int kVectors, typename Finish>
void Tile(const Product& product, int64_t first_row, int64_t column, const Finish& finish) {
  const float* left[kRows];
  for (int row = 0; row < kRows; ++row) left[row] = product.left + product.rows[first_row + row];
  const float* right = product.right + column;
  Vector sums[kRows * kVectors] = {};
  for (const int64_t *step = product.steps, *end = step + product.step_count; step < end; ++step) {
#pragma GCC unroll 32
    for (int at = 0; at < kRows * kVectors; ++at) {
      sums[at] =
          Accumulate(sums[at], left[at / kVectors] + *step, At(right + at % kVectors * kWidth));
    }
    right += product.columns;
  }
#pragma GCC unroll 32
  for (int at = 0; at < kRows * kVectors; ++at) {
    finish(first_row + at / kVectors, column + at % kVectors * kWidth, sums[at]);
  }
}

template <int kRows, int kVectors, typename Finish>
void Columns(const Product& product, int64_t column, const Finish& finish) {
  int64_t row = 0;
  for (; row + kRows <= product.row_count; row += kRows) {
    Tile<kRows, kVectors>(product, row, column, finish);
  }
  for (; row < product.row_count; ++row) Tile<1, kVectors>(product, row, column, finish);
}

// Hands each vector of sums to finish(row, column, sums).
template <typename Finish>
void Multiply(const Product& product, const Finish& finish) {
  int64_t column = 0;
  for (; column + 2 * kWidth <= product.columns; column += 2 * kWidth) {
    Columns<kTileRows, 2>(product, column, finish);
  }
  if (column < product.columns) Columns<kTileRows, 1>(product, column, finish);
}

// Room for words, on a cache line's edge, that is kept from one call to the next.
class Scratch {
 public:
  float* Words(int64_t count) {
    if (static_cast<int64_t>(words_.size()) < count + 32) words_.resize(count + 32);
    return words_.data() + (-reinterpret_cast<uintptr_t>(words_.data()) % 64) / 4;
  }

 private:
  std::vector<float> words_;
};
thread_local Scratch left_scratch, right_scratch, slope_scratch;

// Tensors are [frame][example][position][channel]; a line is one example's frame, and a row is one
// position's channels.
struct Shape {
  int64_t frames, examples, heard_positions, positions, depth, channels, stride;
  int64_t relu, skip_delay, delay_count, shift_count;
  const int64_t* delays;
  const int64_t* shifts;

  [[nodiscard]] int64_t lines() const { return frames * examples; }
  [[nodiscard]] int64_t taps() const { return delay_count * shift_count; }
  [[nodiscard]] int64_t past_lines() const {
    return *std::max_element(delays, delays + delay_count) * examples;
  }
  // The first frame stands for all the time before it.
  [[nodiscard]] int64_t HeardLine(int64_t line) const {
    return line >= 0 ? line : (line % examples + examples) % examples;
  }
  // Padded lines share the empty rows between them, into which every shift fits.
  [[nodiscard]] int64_t margin() const {
    const auto [lowest, highest] = std::minmax_element(shifts, shifts + shift_count);
    const int64_t spare = heard_positions - 1 - (positions - 1) * stride;
    return std::max({-*lowest, *highest - spare, *highest, spare - *lowest, int64_t{0}});
  }
  [[nodiscard]] int64_t padded() const {
    return margin() + std::max(heard_positions, (positions - 1) * stride + 1);
  }

  // Each tap's words in turn, as seen from a row of padded lines; or from the tap, with `sign` -1.
  [[nodiscard]] Offsets Taps(int64_t words, int64_t sign) const {
    Offsets offsets;
    for (int64_t tap = 0; tap < taps(); ++tap) {
      const int64_t row =
          shifts[tap % shift_count] - delays[tap / shift_count] * examples * padded();
      for (int64_t word = 0; word < words; ++word) offsets.push_back(sign * row * words + word);
    }
    return offsets;
  }
};

// Walks the rows of some lines in chunks, and says where each lies among padded lines.
struct Chunks {
  int64_t line, end_line, positions, line_words, row_words;
  int64_t position = 0, count = 0;
  int64_t lines[kChunkRows] = {}, places[kChunkRows] = {}, offsets[kChunkRows] = {};

  bool Next() {
    for (count = 0; count < kChunkRows && line < end_line; ++count) {
      lines[count] = line;
      places[count] = position;
      offsets[count] = line * line_words + position * row_words;
      if (++position < positions) continue;
      position = 0;
      ++line;
    }
    return count > 0;
  }
};

// Lines `first` to `end`, of `width` values a row, between empty margins. `write(line, to)` fills
// the first `rows` rows of each. The result points at line 0.
template <typename Value, typename Write>
Value* Pad(const Shape& shape, int64_t first, int64_t end, int64_t width, int64_t rows,
           Scratch& scratch, const Write& write) {
  const int64_t margin = shape.margin() * width, length = shape.padded() * width;
  auto* to = reinterpret_cast<Value*>(scratch.Words((end - first) * length + margin));
  std::fill_n(to, margin, 0);
  Value* origin = to + margin - first * length;
  for (int64_t line = first; line < end; ++line) {
    write(line, origin + line * length);
    std::fill(origin + line * length + rows * width, origin + (line + 1) * length, 0);
  }
  return origin;
}

// [step][column] floats as words.
const float* Packed(const float* values, int64_t steps, int64_t columns) {
  float* words = right_scratch.Words(steps / kPack * columns);
  for (int64_t step = 0; step < steps; step += kPack) {
    for (int64_t at = 0; at < columns; at += kWidth) {
      const float* first = values + step * columns + at;
      At(words + step / kPack * columns + at) =
          Paired(At(first), At(first + (kPack - 1) * columns));
    }
  }
  return words;
}

// The slope behind the ReLU, as padded lines of factors and as words that pair each line with the
// one `half` lines later. Adds it to the bias's gradient.
const float* Passed(const Shape& shape, const float* skipped, const float* out, const float* slope,
                    int64_t half, float* paired, float* to_bias) {
  const int64_t channels = shape.channels, length = shape.positions * channels;
  const int64_t past = shape.past_lines(), step = shape.stride * channels;
  const int64_t written = shape.stride == 1 ? shape.positions : 0;
  Factor* factors = Pad<Factor>(shape, -2 * past, shape.lines() + past, channels, written,
                                slope_scratch, [&](int64_t line, Factor* to) {
                                  if (line < 0 || line >= shape.lines()) std::fill_n(to, length, 0);
                                });
  const int64_t line_length = shape.padded() * channels;
  for (int64_t first = 0; first < half; ++first) {
    int64_t earlier[2] = {};
    for (int64_t side = 0; side < kPack; ++side) {
      earlier[side] = shape.HeardLine(first + side * half - shape.skip_delay * shape.examples);
    }
    for (int64_t position = 0, at = 0; position < shape.positions; ++position) {
      for (int64_t channel = 0; channel < channels; channel += kWidth, at += kWidth) {
        Vector parts[2] = {};
#pragma GCC unroll 2
        for (int64_t side = 0; side < kPack; ++side) {
          const int64_t line = first + side * half;
          if (line >= shape.lines()) continue;
          parts[side] = At(slope + line * length + at);
          if (shape.relu != 0) {
            const Vector floor =
                skipped == nullptr ? Vector{} : At(skipped + earlier[side] * length + at);
            parts[side] = At(out + line * length + at) > floor ? parts[side] : Vector{};
          }
          Store(parts[side], factors + line * line_length + position * step + channel);
        }
        At(to_bias + at) += parts[0] + parts[1];
        At(paired + first * length + at) = Paired(parts[0], parts[1]);
      }
    }
  }
  return reinterpret_cast<const float*>(factors);
}

void WeightGradient(const Shape& shape, const float* source, const float* paired, int64_t half,
                    float* to_weight) {
  const int64_t depth = shape.depth, length = shape.heard_positions * depth;
  const auto write = [&](int64_t line, float* to) {
    const float* first = source + shape.HeardLine(line) * length;
    const float* second =
        source + shape.HeardLine(std::min(line + half, shape.lines() - 1)) * length;
    for (int64_t at = 0; at < length; at += kWidth) {
      At(to + at) = Paired(At(first + at), At(second + at));
    }
  };
  const float* heard = Pad<float>(shape, -shape.past_lines(), half, depth, shape.heard_positions,
                                  left_scratch, write);
  const Offsets taps = shape.Taps(depth, 1);
  const int64_t channels = shape.channels;
  for (Chunks chunk{0, half, shape.positions, shape.padded() * depth, shape.stride * depth};
       chunk.Next(); paired += chunk.count * channels) {
    Multiply(
        {heard, taps.data(), shape.taps() * depth, chunk.offsets, chunk.count, paired, channels},
        [=](int64_t row, int64_t column, Vector sums) {
          At(to_weight + row * channels + column) += sums;
        });
  }
}

// A convolution the other way. `through` is added: the slope, if the source is what was skipped.
void SourceGradient(const Shape& shape, const float* passed, const float* transposed_weight,
                    const float* through, float* to_source) {
  const int64_t depth = shape.depth, words = shape.channels / kPack;
  const int64_t length = shape.heard_positions * depth;
  const Offsets taps = shape.Taps(words, -1);
  const float* weight = Packed(transposed_weight, shape.taps() * shape.channels, depth);
  const auto product = [&](const Chunks& chunk) -> Product {
    return {passed, chunk.offsets, chunk.count, taps.data(), shape.taps() * words, weight, depth};
  };
  float* to = to_source;
  for (Chunks chunk{0, shape.lines(), shape.heard_positions, shape.padded() * words, words};
       chunk.Next(); to += chunk.count * depth) {
    const float* added = through == nullptr ? nullptr : through + (to - to_source);
    Multiply(product(chunk), [=](int64_t row, int64_t column, Vector sums) {
      const int64_t at = row * depth + column;
      At(to + at) = added == nullptr ? sums : sums + At(added + at);
    });
  }
  for (Chunks chunk{-shape.past_lines(), 0, shape.heard_positions, shape.padded() * words, words};
       chunk.Next();) {
    float* rows[kChunkRows];
    for (int64_t row = 0; row < chunk.count; ++row) {
      rows[row] =
          to_source + shape.HeardLine(chunk.lines[row]) * length + chunk.places[row] * depth;
    }
    Multiply(product(chunk),
             [&](int64_t row, int64_t column, Vector sums) { At(rows[row] + column) += sums; });
  }
}

}  // namespace

// A tensor that is freed would go back to the system, and every step would pay for its pages again.
extern "C" void KeepFreedMemory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
#endif
}

// `weight` is [tap and channel in][channel out], `bias` [position][channel out], and `skipped` may
// be null. The channels in are even; a line of them, and the channels out, are a multiple of 16.
extern "C" void Forward(const Shape* layer, const float* source, const float* skipped,
                        const float* weight, const float* bias, float* out) {
  const Shape shape = *layer;
  const int64_t channels = shape.channels, words = shape.depth / kPack;
  const int64_t length = shape.heard_positions * shape.depth;
  const auto write = [&](int64_t line, Factor* to) {
    const float* from = source + shape.HeardLine(line) * length;
    for (int64_t at = 0; at < length; at += kWidth) Store(At(from + at), to + at);
  };
  const auto* heard = reinterpret_cast<const float*>(
      Pad<Factor>(shape, -shape.past_lines(), shape.lines(), shape.depth, shape.heard_positions,
                  left_scratch, write));
  const Offsets taps = shape.Taps(words, 1);
  const float* packed = Packed(weight, shape.taps() * shape.depth, channels);
  const bool relu = shape.relu != 0;
  for (Chunks chunk{0, shape.lines(), shape.positions, shape.padded() * words,
                    shape.stride * words};
       chunk.Next(); out += chunk.count * channels) {
    const float* skips[kChunkRows];
    for (int64_t row = 0; skipped != nullptr && row < chunk.count; ++row) {
      const int64_t line = shape.HeardLine(chunk.lines[row] - shape.skip_delay * shape.examples);
      skips[row] = skipped + (line * shape.positions + chunk.places[row]) * channels;
    }
    Multiply(
        {heard, chunk.offsets, chunk.count, taps.data(), shape.taps() * words, packed, channels},
        [=, &chunk, &skips](int64_t row, int64_t column, Vector sums) {
          sums += At(bias + chunk.places[row] * channels + column);
          if (relu) sums = sums > 0 ? sums : Vector{};
          At(out + row * channels + column) =
              skipped == nullptr ? sums : sums + At(skips[row] + column);
        });
  }
}

// Writes `to_source`, and adds to the other gradients. `transposed_weight` is [tap and channel
// out][channel in]. `to_source` may be null; if not, the channels in are a multiple of 16.
extern "C" void Backward(const Shape* layer, const float* source, const float* skipped,
                         const float* transposed_weight, const float* out, const float* slope,
                         const float* through, float* to_source, float* to_weight, float* to_bias) {
  const Shape shape = *layer;
  const int64_t half = (shape.frames + kPack - 1) / kPack * shape.examples;
  float* paired = right_scratch.Words(half * shape.positions * shape.channels);
  const float* passed = Passed(shape, skipped, out, slope, half, paired, to_bias);
  WeightGradient(shape, source, paired, half, to_weight);
  if (to_source != nullptr) SourceGradient(shape, passed, transposed_weight, through, to_source);
}

// A weighted mean that fades. Tensors are [frame][row][...]: `weights` and `means` hold one number
// for each of the `count` means, and `source` twice that, with the values last. `totals` gets the
// fading sums of the weights.
extern "C" void Remember(const int64_t* sizes, const float* shares, const float* weights,
                         const float* source, float* means, float* totals) {
  const int64_t frames = sizes[0], count = sizes[2], length = sizes[1] * count;
  for (int64_t first = 0; first < frames * length; first += count) {
    for (int64_t mean = 0, at = first; mean < count; mean += kWidth, at += kWidth) {
      const Vector value = At(source + 2 * first + count + mean);
      if (first < length) {
        At(totals + at) = At(weights + at);
        At(means + at) = value;
        continue;
      }
      const Vector added = At(shares + mean) * At(weights + at), before = At(means + at - length);
      At(totals + at) = (1 - At(shares + mean)) * At(totals + at - length) + added;
      At(means + at) = before + (value - before) * added / At(totals + at);
    }
  }
}

// `to_source` gets the gradients by the weights' logarithms, where they lie within `limit`, and by
// the values.
extern "C" void RememberBackward(const int64_t* sizes, const float* shares, const float* weights,
                                 const float* source, const float* means, const float* totals,
                                 const float* slope, const float* limit, float* to_source) {
  const int64_t frames = sizes[0], count = sizes[2], length = sizes[1] * count;
  std::vector<float> by_sum(length), by_total(length);
  for (int64_t frame = frames - 1; frame >= 0; --frame) {
    for (int64_t row = 0; row < length; row += count) {
      for (int64_t mean = 0; mean < count; mean += kWidth) {
        const int64_t at = frame * length + row + mean, log_at = 2 * (at - mean) + mean;
        const Vector kept = 1 - At(shares + mean), own = At(slope + at) / At(totals + at);
        const Vector sum = At(&by_sum[row + mean]) = kept * At(&by_sum[row + mean]) + own;
        const Vector total = At(&by_total[row + mean]) =
            kept * At(&by_total[row + mean]) - own * At(means + at);
        const Vector added = frame == 0 ? At(weights + at) : At(shares + mean) * At(weights + at);
        const Vector log = At(source + log_at);
        const Vector by_log = added * (sum * At(source + log_at + count) + total);
        At(to_source + log_at) = log * log <= *limit * *limit ? by_log : Vector{};
        At(to_source + log_at + count) = added * sum;
      }
    }
  }
}

// The position at which each channel is largest. `sizes` are the lines, the
// positions and the channels.
extern "C" void Pool(const int64_t* sizes, const float* source, float* places) {
  const int64_t positions = sizes[1], channels = sizes[2];
  for (int64_t line = 0; line < sizes[0]; ++line) {
    for (int64_t channel = 0; channel < channels; channel += kWidth) {
      const float* first = source + line * positions * channels + channel;
      Vector best = At(first), place = {};
      for (int64_t position = 1; position < positions; ++position) {
        const Vector value = At(first + position * channels);
        place = value > best ? Vector{} + static_cast<float>(position) : place;
        best = value > best ? value : best;
      }
      At(places + line * channels + channel) = place;
    }
  }
}
