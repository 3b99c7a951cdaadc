// What may hear a stream's audio as it comes, so that Python need not wake for each frame.
#pragma once

#include <cstdint>

namespace mimikopi::realtime {

class Listener {
 public:
  virtual ~Listener() = default;
  // Interleaved. Returns how many more frames it wants, or 0 if Python must wake now.
  virtual int64_t Hear(const float* frames, int64_t count) = 0;
};

// `read(wanted_frames)` waits, appends what it can to `block`, and says whether more may follow.
template <typename Block, typename Read>
void Gather(Block& block, int64_t channels, int64_t wanted_frames, Listener* listener, Read read) {
  block.clear();
  while (wanted_frames > 0) {
    const auto before = static_cast<int64_t>(block.size());
    const bool may_follow = read(wanted_frames);
    const int64_t count = (static_cast<int64_t>(block.size()) - before) / channels;
    if (count == 0 || listener == nullptr) return;
    wanted_frames = listener->Hear(&block[before], count);
    if (!may_follow) return;
  }
}

}  // namespace mimikopi::realtime
