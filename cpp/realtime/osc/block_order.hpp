// Puts numbered blocks from an unreliable network back in order.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace mimikopi::realtime {

// The first block may have any number. A counter that starts again, or leaps further than the
// longest loss, carries on without a gap.
class BlockOrder {
 public:
  struct Counts {
    int64_t lost = 0, repeated = 0, reordered = 0, repeated_in_a_row = 0;
  };

  // `lose` is told the size in bytes of what is missing, judged by the block before it.
  BlockOrder(std::function<void(std::string_view)> deliver, std::function<void(int64_t)> lose,
             int64_t patience_bytes, int64_t longest_loss_bytes)
      : deliver_(std::move(deliver)),
        lose_(std::move(lose)),
        patience_bytes_(patience_bytes),
        longest_loss_bytes_(longest_loss_bytes) {}

  [[nodiscard]] const Counts& counts() const { return counts_; }

  // The block is not empty.
  void Add(int64_t number, std::string_view block) {
    number = std::clamp(number, -kLargestNumber, kLargestNumber);
    if (!expected_ || (number == *expected_ && early_.empty())) return PassOn(number, block);
    const int64_t ahead = Distance(*expected_, number);
    if (std::abs(ahead) > kNearBlocks) return AddFar(number, block);
    if (ahead < 0 || early_.count(place_ + ahead) != 0) {
      ++counts_.repeated;
      ++counts_.repeated_in_a_row;
      return;
    }
    counts_.reordered += early_.upper_bound(place_ + ahead) != early_.end() ? 1 : 0;
    early_[place_ + ahead] = {number, std::string(block)};
    PassOnReady();
    const int64_t patience = patience_bytes_ / static_cast<int64_t>(block.size());
    while (static_cast<int64_t>(early_.size()) > std::max(kPatienceBlocks, patience)) {
      GiveUpOnFirstGap();
    }
  }

  // Stops waiting for missing blocks.
  void Settle() {
    while (!early_.empty()) GiveUpOnFirstGap();
  }

 private:
  using Block = std::pair<int64_t, std::string>;

  // A counter may wrap at any multiple of this.
  static constexpr int64_t kWrap = 1 << 16;
  // A number further than this from the expected one counts only once its successor follows.
  static constexpr int64_t kNearBlocks = 256;
  // A missing block is waited for until more than this many later ones have come.
  static constexpr int64_t kPatienceBlocks = 4;
  static constexpr int64_t kLargestNumber = int64_t{1} << 60;

  // The short way round, if one of the two has only just wrapped.
  static int64_t Distance(int64_t start, int64_t end) {
    const auto [low, high] = std::minmax(start, end);
    const int64_t before_wrap = -high & (kWrap - 1);
    if (low < 0 || low > kNearBlocks || high < kWrap - kNearBlocks || before_wrap > kNearBlocks) {
      return end - start;
    }
    return ((end - start + kWrap / 2) & (kWrap - 1)) - kWrap / 2;
  }

  void AddFar(int64_t number, std::string_view block) {
    const std::optional<Block> stray = std::exchange(stray_, Block{number, block});
    const int64_t after_stray = stray ? Distance(stray->first, number) : 0;
    if (!stray || after_stray <= 0 || after_stray > kPatienceBlocks) {
      ++counts_.repeated;
      return;
    }
    --counts_.repeated;
    stray_.reset();
    Settle();
    const int64_t missing = stray->first - expected_.value_or(0);
    if (missing > 0 && missing <= longest_loss_bytes_ / block_bytes_) Skip(missing);
    PassOn(stray->first, stray->second);
    Add(number, block);
  }

  void GiveUpOnFirstGap() {
    Skip(early_.begin()->first - place_);
    PassOnReady();
  }

  void Skip(int64_t blocks) {
    counts_.lost += blocks;
    place_ += blocks;
    lose_(blocks * block_bytes_);
  }

  void PassOnReady() {
    while (const auto ready = early_.extract(place_)) {
      PassOn(ready.mapped().first, ready.mapped().second);
    }
  }

  void PassOn(int64_t number, std::string_view block) {
    expected_ = number + 1;
    counts_.repeated_in_a_row = 0;
    ++place_;
    block_bytes_ = static_cast<int64_t>(block.size());
    deliver_(block);
  }

  std::function<void(std::string_view)> deliver_;
  std::function<void(int64_t)> lose_;
  int64_t patience_bytes_, longest_loss_bytes_;
  std::optional<int64_t> expected_;
  int64_t place_ = 0;  // of the expected block, never wrapping
  int64_t block_bytes_ = 1;
  std::map<int64_t, Block> early_;  // by place
  std::optional<Block> stray_;
  Counts counts_;
};

}  // namespace mimikopi::realtime
