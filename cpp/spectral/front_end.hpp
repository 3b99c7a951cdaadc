// The networks' input: band levels through several windows, relative to the recent peak.
// A model file gives the shapes.
#pragma once

#include <array>

#include "spectral/spectrum.hpp"

namespace mimikopi {

struct FrontEndShape {
  int rate_hz;
  int hop;
  std::vector<ViewShape> views;
  int bands_per_position;
  float range_db;
  float peak_fall_db_per_s;

  // What a processor is built for. Returns the shape, or throws std::invalid_argument.
  [[nodiscard]] const FrontEndShape& Checked(int wanted_rate_hz, int wanted_hop, int view_count,
                                             int bands) const {
    const auto fits = [bands](const ViewShape& view) { return view.bands.count() == bands; };
    Require(rate_hz == wanted_rate_hz && hop == wanted_hop && Size(views) == view_count &&
                std::all_of(views.begin(), views.end(), fits),
            "its front end must have " + std::to_string(view_count) + " windows of " +
                std::to_string(bands) + " bands, every " + std::to_string(wanted_hop) +
                " samples at " + std::to_string(wanted_rate_hz) + " Hz");
    Require(IsWithin(range_db, 20.0F, 160.0F) && IsWithin(peak_fall_db_per_s, 0.0F, 100.0F),
            "its front end's range or fall is out of range");
    return *this;
  }
};

class FrontEnd {
 public:
  FrontEnd(const FrontEndShape& shape, float least_peak_db)
      : views_(shape.views.begin(), shape.views.end()),
        bands_(views_.at(0).bands.count()),
        range_db_(shape.range_db),
        fall_db_(shape.peak_fall_db_per_s * static_cast<float>(shape.hop) /
                 static_cast<float>(shape.rate_hz)),
        least_peak_db_(least_peak_db),
        peak_db_(least_peak_db),
        power_(PadToLanes(size())),
        level_db_(power_.size()) {}

  void Measure(const AudioHistory& audio, int64_t end) {
    for (int view = 0; view < Size(views_); ++view) {
      views_[view].Measure(audio, end, &power_[view * bands_]);
    }
    BestKernels().decibels(power_.data(), Size(level_db_), level_db_.data());
    std::array<float, kLanes> loudest_db;
    BestKernels().maxima(level_db_.data(), Size(level_db_) / kLanes, kLanes, loudest_db.data());
    loudest_db_ = *std::max_element(loudest_db.begin(), loudest_db.end());
    peak_db_ = std::max({peak_db_ - fall_db_, least_peak_db_, loudest_db_});
  }

  // Writes every `stride`-th float.
  void WriteFeatures(const float* levels_db, int count, float* features, int stride = 1) const {
    // In locals, since for all the compiler knows the features could overwrite the members.
    const float peak_db = peak_db_;
    const float range_db = range_db_;
    for (int at = 0; at < count; ++at)
      features[at * stride] = std::max(levels_db[at] - peak_db + range_db, 0.0F) * (2 / range_db);
  }

  // Writes [band][view].
  void WriteFeatures(float* features) const {
    for (int view = 0; view < Size(views_); ++view)
      WriteFeatures(level_db(view), bands_, features + view, Size(views_));
  }

  [[nodiscard]] int size() const { return bands_ * Size(views_); }
  [[nodiscard]] int bands() const { return bands_; }
  [[nodiscard]] const float* power() const { return power_.data(); }
  [[nodiscard]] const float* level_db(int view) const { return &level_db_[view * bands_]; }
  [[nodiscard]] const Spectrum& spectrum(int view) const { return views_[view].spectrum; }
  // Of this frame's bands, and of the recent past's.
  [[nodiscard]] float loudest_db() const { return loudest_db_; }
  [[nodiscard]] float peak_db() const { return peak_db_; }

 private:
  std::vector<View> views_;
  int bands_;
  float range_db_, fall_db_, least_peak_db_, peak_db_;
  float loudest_db_ = 0;
  Floats power_, level_db_;
};

}  // namespace mimikopi
