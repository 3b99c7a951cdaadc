// A real FFT of one frame, in the vectors of one instruction set.
#include <cmath>
#include <cstdint>
#include <new>
#include <pythonic/numpy/fft/pocketfft.hpp>

#include "kernels/vectors.hpp"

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

struct Backwards {
  static constexpr uint32_t get(size_t lane, size_t width) { return width - 1 - lane; }
};

// For AVX-512, xsimd's own goes through memory a float at a time.
void Transpose(Vector* square) {
  if constexpr (kWidth < 16) {
    xsimd::transpose(square, square + kWidth);
  } else {
    MIMIKOPI_UNROLL
    for (int round = 1; round < kWidth; round *= 2) {
      Vector next[kWidth];
      MIMIKOPI_UNROLL
      for (int pair = 0; pair < kWidth / 2; ++pair) {
        next[pair] = Lanes<0>(square + 2 * pair);
        next[pair + kWidth / 2] = Lanes<1>(square + 2 * pair);
      }
      MIMIKOPI_UNROLL
      for (int row = 0; row < kWidth; ++row) square[row] = next[row];
    }
  }
}

constexpr int BitsReversed(int lane) {
  int reversed = 0;
  for (int bit = 1; bit < kWidth; bit *= 2) reversed = 2 * reversed + lane / bit % 2;
  return reversed;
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
    int row = 0;
    for (; row + kWidth <= rows_ / 2; row += kWidth) JoinRows(row, real, imag);
    for (; row <= rows_ / 2; ++row) JoinRow(row, real, imag);
  }

 private:
  static void AppendTurns(int step, int period, Floats& table) {
    const double angle = -6.283185307179586 * step / period;
    for (int n = 0; n < kWidth; ++n) table.push_back(static_cast<float>(std::cos(angle * n)));
    for (int n = 0; n < kWidth; ++n) table.push_back(static_cast<float>(std::sin(angle * n)));
  }

  void Twiddle(int row, Vector& real, Vector& imag) const {
    // pocketfft's order is r0, r1, i1, r2, i2 and so on, with no i for the first and last row.
    const Vector x = Load(lanes_.data() + (row == 0 ? 0 : (2 * row - 1) * kWidth));
    const Vector y = row == 0 || 2 * row == rows_ ? Vector(0.0F) : Load(&lanes_[2 * row * kWidth]);
    const Vector cosine = Load(&twiddles_[2 * row * kWidth]);
    const Vector sine = Load(&twiddles_[(2 * row + 1) * kWidth]);
    real = x * cosine - y * sine;
    imag = x * sine + y * cosine;
  }

  // Radix 2, in place, so that the results lie in the order of their reversed bits.
  template <int kHalf>
  void Butterflies(Vector* xs, Vector* ys) const {
    const float* cosines = &joins_[2 * kWidth];
    const float* sines = &joins_[3 * kWidth];
    MIMIKOPI_UNROLL
    for (int pair = 0; pair < kWidth / 2; ++pair) {
      const int first = pair / kHalf * 2 * kHalf + pair % kHalf;
      const int second = first + kHalf;
      const int turn = pair % kHalf * (kWidth / 2 / kHalf);
      const Vector x = xs[first] - xs[second];
      const Vector y = ys[first] - ys[second];
      xs[first] += xs[second];
      ys[first] += ys[second];
      xs[second] = turn == 0 ? x : x * cosines[turn] - y * sines[turn];
      ys[second] = turn == 0 ? y : x * sines[turn] + y * cosines[turn];
    }
    if constexpr (kHalf > 1) Butterflies<kHalf / 2>(xs, ys);
  }

  // As many rows as there are lanes, which then hold neighbouring bins.
  void JoinRows(int first_row, float* real, float* imag) const {
    Vector xs[kWidth];
    Vector ys[kWidth];
    for (int row = 0; row < kWidth; ++row) Twiddle(first_row + row, xs[row], ys[row]);
    Transpose(xs);
    Transpose(ys);
    Butterflies<kWidth / 2>(xs, ys);
    MIMIKOPI_UNROLL
    for (int lane = 0; lane < kWidth; ++lane) {
      const int bin = first_row + lane * rows_;
      const int from = BitsReversed(lane);
      if (2 * lane < kWidth) {
        xs[from].store_unaligned(real + bin);
        ys[from].store_unaligned(imag + bin);
      } else {
        const int mirrored = size_ - bin - (kWidth - 1);
        xsimd::swizzle(xs[from], kOrder<Backwards>).store_unaligned(real + mirrored);
        xsimd::swizzle(-ys[from], kOrder<Backwards>).store_unaligned(imag + mirrored);
      }
    }
  }

  void JoinRow(int row, float* real, float* imag) const {
    Vector x;
    Vector y;
    Twiddle(row, x, y);
    float xs[kWidth];
    float ys[kWidth];
    x.store_unaligned(xs);
    y.store_unaligned(ys);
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

}  // namespace

std::unique_ptr<RealFft> MakeFft(int size) { return std::make_unique<LaneFft>(size); }

}  // namespace mimikopi::MIMIKOPI_SET
