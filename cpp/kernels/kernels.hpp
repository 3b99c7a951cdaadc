// The inner loops, in the widest instruction set that this processor has.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <vector>

namespace mimikopi {

// The widest vector, in floats. Lengths that kernels take are multiples of it.
constexpr int kLanes = 16;
constexpr int PadToLanes(int count) { return (count + kLanes - 1) / kLanes * kLanes; }

// A vector load that straddles two cache lines costs double.
template <typename T>
struct CacheLineAllocator {
  using value_type = T;
  static constexpr std::align_val_t kAlignment{64};
  CacheLineAllocator() = default;
  template <typename U>
  CacheLineAllocator(const CacheLineAllocator<U>& /*other*/) {}
  T* allocate(size_t count) { return static_cast<T*>(operator new(count * sizeof(T), kAlignment)); }
  void deallocate(T* block, size_t /*count*/) { operator delete(block, kAlignment); }
  bool operator==(const CacheLineAllocator& /*other*/) const { return true; }
  bool operator!=(const CacheLineAllocator& /*other*/) const { return false; }
};
using Floats = std::vector<float, CacheLineAllocator<float>>;

// Where an inner product finds its input and its weights.
struct Span {
  int input;
  int weights;
  int length;
};

struct Segment {
  const float* start;
  int length;
};

// out[row] = f(bias[row] + weights * (the row's segments, joined)) + skip[row]
// A row's result does not depend on how many rows are computed with it.
struct Product {
  const Segment* segments;
  int segment_count;
  int rows;
  int row_stride;
  int columns;
  const float* weights;  // [input][column]
  const float* bias;
  int bias_stride;
  bool relu;
  const float* skip;  // or null
  float* out;
  // If not zero, each float of the segments and weights holds two 16-bit integers, for two
  // successive inputs, and their sums are multiplied by this. Needs `Kernels::pack`.
  float packed_unit = 0;
};

// One frame of running means, each weighted by e to the power of another channel.
struct Memory {
  const float* source;  // [position][the powers, then the values]
  int source_stride;
  int positions;
  int channels;
  const float* retentions;
  float log_limit;
  float* weight_sums;  // [position][channel], as are the means
  float* means;
  float* out;  // the means again, with each position padded to whole vectors
};

class RealFft {
 public:
  virtual ~RealFft() = default;
  // Bins 0 to size / 2 of the windowed samples.
  virtual void Transform(const float* samples, const float* window, float* real, float* imag) = 0;
};

struct Kernels {
  const char* name;
  void (*multiply)(const Product& product);
  // Scales and rounds `length` floats into half as many packed ones, and returns the largest
  // magnitude among them before scaling. Null where packing is no faster.
  float (*pack)(const float* values, int length, float scale, float* out);
  // Of each column. There may be any number of them.
  void (*maxima)(const float* values, int rows, int columns, float* out);
  // out[row] = skip[row] + what out[0] was
  void (*spread)(const float* skip, int rows, int columns, float* out);
  void (*remember)(const Memory& memory);
  float (*dot)(const float* left, const float* right, int length);
  // A result does not depend on how many are computed with it.
  void (*inner_products)(const Span* spans, int count, const float* input, const float* weights,
                         float* out);
  void (*power)(const float* real, const float* imag, int length, float* out);
  void (*decibels)(const float* power, int length, float* out);
  // `size` is a power of two, 64 or more.
  std::unique_ptr<RealFft> (*make_fft)(int size);
};

// The environment variable MIMIKOPI_SIMD (baseline, avx2) can ask for a plainer set.
const Kernels& BestKernels();

inline float Dot(const float* left, const float* right, int length) {
  return BestKernels().dot(left, right, length);
}

}  // namespace mimikopi
