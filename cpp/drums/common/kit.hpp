// What the methods of `drums` have in common.
#pragma once

#include "stream/processor.hpp"

namespace mimikopi {

constexpr int kDrumRateHz = 32000;
constexpr int kDrumHop = 256;
constexpr double kDrumHopS = 0.008;

// In the order of server/mimikopi/analysis/drums/pieces.py.
enum Piece : int8_t {
  kUnknownPiece = -1,
  kKick,
  kSnare,
  kSidestick,
  kClap,
  kTomLow,
  kTomMid,
  kTomHigh,
  kHihatClosed,
  kHihatOpen,
  kRide,
  kCrash,
  kPieces
};

constexpr int kFamilies = 5;
constexpr std::array<int, kFamilies + 1> kFirstOfFamily{kKick,        kSnare, kTomLow,
                                                        kHihatClosed, kRide,  kPieces};
constexpr std::array<int, kPieces> kFamilyOf{0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4};

// As a model file names them.
constexpr std::array<const char*, kFamilies> kFamilyNames{"kick", "snare", "toms", "hihat",
                                                          "cymbals"};
constexpr std::array<const char*, kPieces> kPieceNames{
    "kick",     "snare",        "sidestick",  "clap", "tom_low", "tom_mid",
    "tom_high", "hihat_closed", "hihat_open", "ride", "crash"};

inline bool IsHihat(int piece) { return piece == kHihatClosed || piece == kHihatOpen; }

// One sound of a learned kit. Each example begins kLeadSamples before its attack.
struct Sound {
  static constexpr int kLeadSamples = 64;
  static constexpr int kLongestSamples = 9600;
  int piece;
  std::vector<Floats> examples;

  // A few of the examples, spread over them all; none if there is only one.
  [[nodiscard]] std::vector<Sound> Variants() const {
    constexpr int kMostVariants = 5;
    const int count = Size(examples) > 1 ? std::min(Size(examples), kMostVariants) : 0;
    std::vector<Sound> variants(count);
    for (int index = 0; index < count; ++index) {
      variants[index] = {piece, {examples[index * Size(examples) / count]}};
    }
    return variants;
  }
};
using Kit = std::vector<Sound>;

// An example after silence, with its attack at sample kExampleAttack.
constexpr int kExampleAttack = 16 * kDrumHop;
inline AudioHistory PlaceExample(const Floats& example) {
  constexpr int kLength = kExampleAttack + Sound::kLongestSamples;
  AudioHistory audio(kLength);
  for (int at = 0; at < kLength; ++at) {
    const int index = at - kExampleAttack + Sound::kLeadSamples;
    *audio.Append(1) = index >= 0 && index < Size(example) ? example[index] : 0;
  }
  return audio;
}

struct Stroke {
  int sound;  // the kit's; with no kit the seed, or else the piece
  int piece;
  double time_s;
  float level_db;
  float confidence = kNoConfidence;
};

}  // namespace mimikopi
