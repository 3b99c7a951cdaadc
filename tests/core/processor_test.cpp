// Every processor, with random weights so that it reports much, on audio that is meant to hurt.
#include <limits>

#include "check.hpp"
#include "drums/hybrid/hybrid_detector.hpp"
#include "drums/learned/example_cutter.hpp"
#include "drums/templates/template_detector.hpp"
#include "pitch/finders/harmonic_finder.hpp"
#include "pitch/finders/network_finders.hpp"
#include "pitch/finders/specmurt_finder.hpp"
#include "pitch/note_detector.hpp"

using namespace mimikopi;

namespace {

using Maker = std::function<std::unique_ptr<Processor>(const Source&)>;

ViewShape EvenBands(int size, int bands) {
  const int bins = size / 2 + 1;
  Floats weights(bands * bins);
  for (int band = 0; band < bands; ++band)
    weights[band * bins + band * (bins - 1) / (bands - 1)] = 1;
  return {HannWindow(size), weights};
}

LayerShape RandomLayer(int source, int positions, int depth, int channels,
                       const std::vector<int>& delays, const std::vector<int>& shifts,
                       int skip_delay, float level) {
  const int count = Size(delays) * std::max(Size(shifts), 1) * depth * channels;
  return {source,
          positions,
          channels,
          delays,
          shifts,
          1,
          false,
          skip_delay,
          check::Noise(count, level, count),
          check::Noise(channels, 1, count + 1)};
}

// One of each that any decoder asks for.
Thresholds AnyThresholds() {
  std::map<std::string, float> values;
  for (const char* name :
       {"onset", "sounding", "sung_onset", "sung_doubted_onset", "lone_firm", "unannounced",
        "rise_share", "most_slips", "vote_share", "fitted_level_share"}) {
    values[name] = 0.4F;
  }
  for (const char* name : {"early_penalty", "least_age_frames", "timekeeping_raise", "peak_weight",
                           "held_weight", "repeat_weight", "correction_frames", "glimpse_frames",
                           "low_glimpse_frames", "sung_glimpse_frames"}) {
    values[name] = 2;
  }
  for (const std::string family : kFamilyNames) values["onset." + family] = 0.4F;
  return Thresholds(values);
}

std::shared_ptr<Weights> DrumNetwork(int delay_frames) {
  std::map<std::string, int> channels{{"ringing", 16}};
  for (int piece = 0; piece < kPieces; ++piece)
    channels[std::string("piece.") + kPieceNames[piece]] = piece;
  for (int family = 0; family < kFamilies; ++family) {
    const std::string name = kFamilyNames[family];
    channels["level." + name] = 11 + family;
    channels["onset." + name] = 17 + family;
    channels["age." + name] = 17 + 7 * family;
  }
  return std::make_shared<Weights>(
      NetworkShape{64,
                   2,
                   {RandomLayer(0, 1, 2, 32, {0, 2}, {0, 9, 30, 63}, -1, 1),
                    RandomLayer(1, 1, 32, 32, {0, 5}, {0}, 1, 0.2F),
                    RandomLayer(2, 1, 32, delay_frames == 0 ? 52 : 22, {0}, {0}, -1, 0.4F)},
                   delay_frames,
                   channels});
}

std::shared_ptr<Weights> PitchNetwork(int delay_frames) {
  std::map<std::string, int> channels{{"age", 8}};
  for (int line = 0; line < kLines; ++line) {
    channels[std::string("onset.") + kLineNames[line]] = line;
    channels[std::string("sustain.") + kLineNames[line]] = kLines + line;
  }
  return std::make_shared<Weights>(
      NetworkShape{98,
                   16,
                   {RandomLayer(0, 88, 16, 16, {0}, {-12, 0, 19}, -1, 0.5F),
                    RandomLayer(1, 88, 16, 16, {0, 1}, {}, 0, 0.1F),
                    {2, 88, 8, {0}, {0}, 1, false, -1, {}, {}, 2, Floats(8, 0.5F)},
                    RandomLayer(3, 88, 8, delay_frames == 0 ? 14 : 8, {0, 1}, {0}, -1, 0.9F)},
                   delay_frames,
                   channels});
}

Floats Burst(int length, unsigned seed) {
  Floats burst = check::Noise(length, 0.5F, seed);
  for (int at = 0; at < length; ++at) burst[at] *= std::exp(-9.0F * at / length);
  return burst;
}

Floats RoughAudio(const Source& source) {
  Floats audio(source.rate_hz * source.channels * 3 / 2);
  const int stride = Size(audio) / 7;
  for (int hit = 0; hit < 6; ++hit) {
    const Floats burst = Burst(stride / 2, hit + 1);
    std::copy(burst.begin(), burst.end(), audio.begin() + hit * stride);
  }
  for (int at = Size(audio) / 3; at < Size(audio); ++at) {
    audio[at] += 0.1F * std::sin(2800.0F * (at / source.channels) / source.rate_hz);
  }
  audio[100] = std::numeric_limits<float>::quiet_NaN();
  audio[201] = HUGE_VALF;
  audio[302] = -1e30F;
  return audio;
}

std::vector<Event> Hear(const Maker& make, const Source& source, int block) {
  const Floats audio = RoughAudio(source);
  const auto processor = make(source);
  processor->options.bends = processor->options.salience = true;
  processor->options.lookahead_s = 0.01F;
  const int frames = Size(audio) / source.channels;
  for (int at = 0; at < frames; at += block)
    processor->Process(&audio[at * source.channels], std::min(block, frames - at));
  processor->Flush();
  return processor->events;
}

void CheckProcessor(const Maker& make) {
  const auto same = [](const Event& left, const Event& right) {
    return left.kind == right.kind && left.index == right.index && left.time_s == right.time_s &&
           left.values == right.values;
  };
  for (const Source& source : {Source{44100, 2, -45, 0, true}, Source{30000, 1}}) {
    const std::vector<Event> events = Hear(make, source, 1 << 20);
    const std::vector<Event> again = Hear(make, source, 61);
    CHECK(!events.empty());
    CHECK(std::equal(events.begin(), events.end(), again.begin(), again.end(), same));
    std::array<bool, 128> sounding{};
    for (const Event& event : events) {
      CHECK(std::isfinite(event.time_s + event.values[0]) && event.time_s < 1.6);
      if (event.kind != EventKind::kNoteOn && event.kind != EventKind::kNoteOff) continue;
      CHECK(std::exchange(sounding[event.index], event.kind == EventKind::kNoteOn) !=
            (event.kind == EventKind::kNoteOn));
    }
    CHECK(sounding == decltype(sounding){});
  }
}

Kit TwoSounds() {
  return {{kHihatOpen, {Burst(3000, 7), Burst(10, 8)}}, {kUnknownPiece, {Burst(20000, 9)}}};
}

void CheckFinder(const std::function<std::unique_ptr<NoteFinder>()>& make, Role role,
                 const std::shared_ptr<Weights>& network = nullptr) {
  const FrontEndShape shape{
      kPitchRateHz, kPitchHop, {EvenBands(2048, 294), EvenBands(1024, 294), EvenBands(512, 294)}, 3,
      80,           0.5F};
  CheckProcessor([&](const Source& source) {
    auto detector = std::make_unique<NoteDetector>(source, shape, network);
    detector->AddPart(make(), role);
    return detector;
  });
}

}  // namespace

TEST(Hybrid) {
  const FrontEndShape shape{kDrumRateHz, kDrumHop, {EvenBands(2048, 64), EvenBands(512, 64)},
                            1,           80,       0.5F};
  const std::vector<AttackWindow> windows{{224, EvenBands(512, 64)}, {3000, EvenBands(2048, 64)}};
  for (const int delay_frames : {0, 12, 64}) {
    for (const Kit& kit : {Kit(), TwoSounds()}) {
      CheckProcessor([&](const Source& source) {
        auto processor = std::make_unique<HybridDetector>(source, shape, DrumNetwork(delay_frames),
                                                          AnyThresholds(), windows, true);
        processor->SetKit({kit, windows});
        return processor;
      });
    }
  }
}

TEST(Template) {
  const std::vector<Pattern> seeds(TemplateDetector::kSeedPieces.size(),
                                   Distributions().OfExample(Burst(4000, 3)));
  for (const Kit& kit : {Kit(), TwoSounds()}) {
    CheckProcessor([&](const Source& source) {
      TemplateDetector first_pass(source, seeds, true);
      first_pass.Process(RoughAudio(source).data(), source.rate_hz);
      auto processor = std::make_unique<TemplateDetector>(source, seeds, true);
      processor->SetKit(kit);
      processor->AdaptLike(first_pass);
      return processor;
    });
  }
}

TEST(Cutter) {
  CheckProcessor([](const Source& source) { return std::make_unique<ExampleCutter>(source); });
}

TEST(Harmonic) {
  CheckFinder([] { return std::make_unique<HarmonicFinder>(); }, Role::kAlone);
}

TEST(SpecmurtNotes) {
  CheckFinder([] { return std::make_unique<SpecmurtFinder>(); }, Role::kInChords);
}

TEST(NetworkNotes) {
  for (const int delay_frames : {0, 1, 25}) {
    const auto network = PitchNetwork(delay_frames);
    const Thresholds given = AnyThresholds();
    CheckFinder([&] { return MakeLineFinder(Line::kTune, *network, given); }, Role::kAlone,
                network);
    CheckFinder([&] { return MakeChordFinder(Line::kNotes, *network, given, true); },
                Role::kInChords, network);
  }
}
