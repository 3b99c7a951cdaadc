// The pitched modes: one front end, and one network if it is wanted, for a finder or several.
#pragma once

#include "pitch/common/pitch_cues.hpp"
#include "pitch/common/tuning.hpp"
#include "pitch/note_writer.hpp"
#include "spectral/specmurt.hpp"

namespace mimikopi {

class NoteDetector final : public Processor {
 public:
  static constexpr int kKeptFrames = 256;

  // `weights` is null for the methods that use no network.
  NoteDetector(const Source& source, const FrontEndShape& shape,
               const std::shared_ptr<const Weights>& weights);

  // Before any audio.
  void AddPart(std::unique_ptr<NoteFinder> finder, Role role);
  [[nodiscard]] double latency_s() const override;
  // Throws if it has no network.
  [[nodiscard]] const Weights& weights() const;
  [[nodiscard]] float tuning_cents() const { return tuning_.cents(); }
  // The front end's levels in dB, [view][band], for the last kKeptFrames frames.
  [[nodiscard]] const FrameHistory& levels() const { return levels_; }

 private:
  void Step(int64_t step) override;
  void Finish() override;
  void Retune();
  void ReportSalience(int64_t step);

  FrontEnd front_end_;
  FrameHistory levels_;
  OvertoneLevels overtones_;
  Tuning tuning_;
  int tuning_bands_;
  int retuning_frames_ = 0;
  PitchCues cues_;
  std::optional<Network> network_;
  std::vector<NoteWriter> parts_;
  std::optional<Specmurt> specmurt_;
};

}  // namespace mimikopi
