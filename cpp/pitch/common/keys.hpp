// The pitch front end's frames and bands, as in server/mimikopi/analysis/common/front_ends.py.
#pragma once

namespace mimikopi {

constexpr int kPitchRateHz = 16000;
constexpr int kPitchHop = 320;
constexpr double kPitchHopS = 0.02;
constexpr int kLowestKey = 21;
constexpr int kKeys = 88;
constexpr int kBandsPerKey = 3;
// Of the front end's views, the first is a plain Hann window of 128 ms; the second is half that.
constexpr int kLongView = 0;
constexpr int kMiddleView = 1;

}  // namespace mimikopi
