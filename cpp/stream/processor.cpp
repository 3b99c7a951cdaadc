#include "stream/processor.hpp"

#include <stdexcept>

#include "kernels/denormal_guard.hpp"

namespace mimikopi {
namespace {

Source Checked(const Source& source) {
  if (source.rate_hz < 4000 || source.rate_hz > 768000 || source.channels < 1) {
    throw std::invalid_argument("the rate must be 4 to 768 kHz, with one channel or more");
  }
  return source;
}

}  // namespace

Processor::Processor(const Source& source, int rate_hz, int hop, int kept_samples)
    : source_(Checked(source)),
      hop_(hop),
      hop_s_(static_cast<double>(hop) / rate_hz),
      piece_(std::min(source.rate_hz / 25, AudioHistory::kLongestAppend)),
      downmixer_(source.rate_hz, source.channels),
      resampler_(source.rate_hz, rate_hz),
      audio_(kept_samples + hop),
      gate_(rate_hz, hop, source.is_file),
      mono_(piece_) {}

void Processor::Feed(int count) {
  resampler_.Process(mono_.data(), count, audio_);
  for (; (steps_ + 1) * hop_ <= audio_.end(); ++steps_) {
    gate_.Hear(audio_, options.gate_db);
    Step(steps_);
  }
}

int64_t Processor::frames_until_due() const {
  const int64_t due_step = (steps_ / steps_per_decision() + 1) * steps_per_decision();
  return resampler_.InputsFor(due_step * hop_ - audio_.end());
}

void Processor::Process(const float* frames, int64_t count) {
  const int64_t skipped = std::min(ahead_, count);
  ahead_ -= skipped;
  if (skipped < count) Hear(frames + skipped * source_.channels, count - skipped);
}

void Processor::ProcessAhead(const float* frames, int64_t count) {
  ahead_ += count;
  Hear(frames, count);
}

void Processor::Hear(const float* frames, int64_t count) {
  if (std::isfinite(end_s_)) return;
  const DenormalGuard guard;
  for (int64_t done = 0; done < count; done += piece_) {
    const int length = static_cast<int>(std::min<int64_t>(piece_, count - done));
    downmixer_.Process(frames + done * source_.channels, source_.channels, length, mono_.data());
    Feed(length);
  }
  heard_ += count;
  CatchUp();
}

void Processor::Flush() {
  if (std::isfinite(end_s_)) return;
  const DenormalGuard guard;
  end_s_ = static_cast<double>(heard_) / source_.rate_hz;
  std::fill(mono_.begin(), mono_.end(), 0.0F);
  for (int left = Round((latency_s() + 0.2) * source_.rate_hz); left > 0; left -= piece_) {
    Feed(piece_);
  }
  CatchUp();
  Finish();
}

}  // namespace mimikopi
