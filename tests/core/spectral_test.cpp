#include <complex>

#include "check.hpp"
#include "spectral/peaks.hpp"
#include "spectral/specmurt.hpp"
#include "stream/resampler.hpp"

using namespace mimikopi;

namespace {

void AddSine(Floats& audio, double cycles_per_sample, double amplitude) {
  for (int at = 0; at < Size(audio); ++at) {
    audio[at] += static_cast<float>(amplitude * std::sin(2 * kPi * cycles_per_sample * at + 0.4));
  }
}

}  // namespace

TEST(FftMatchesTheDefinition) {
  for (const int size : {64, 256, 512, 2048}) {
    const Floats samples = check::Noise(size, 1);
    Spectrum spectrum(Floats(size, 1.0F));
    spectrum.Analyse(samples.data());
    for (int bin = 0; bin <= size / 2; ++bin) {
      std::complex<double> sum;
      for (int at = 0; at < size; ++at)
        sum += std::polar(1.0, -2 * kPi * bin * at / size) * (1.0 * samples[at]);
      CHECK(std::abs(sum - std::complex<double>(spectrum.real()[bin], spectrum.imag()[bin])) <
            1e-3);
    }
  }
}

TEST(AnInnerProductIsTheSameWhereverItStandsAmongOthers) {
  const Floats input = check::Noise(200, 1);
  const Floats weights = check::Noise(200, 1, 7);
  std::vector<Span> spans;
  for (int at = 0; at < 37; ++at) spans.push_back({at, 2 * at, kLanes * (1 + at / 6 % 5)});
  Floats together(spans.size());
  BestKernels().inner_products(spans.data(), Size(spans), input.data(), weights.data(),
                               together.data());
  for (int at = 0; at < Size(spans); ++at) {
    float alone = 0;
    BestKernels().inner_products(&spans[at], 1, input.data(), weights.data(), &alone);
    double sum = 0;
    for (int tap = 0; tap < spans[at].length; ++tap) sum += input[at + tap] * weights[2 * at + tap];
    CHECK(alone == together[at] && std::abs(alone - sum) < 1e-4);
  }
}

TEST(PeaksAreFoundBetweenBinsAndOnThem) {
  Spectrum spectrum(HannWindow(1024));
  std::vector<Peak> peaks;
  for (const double bin : {40.0, 40.1, 40.5, 40.93}) {
    Floats audio(1024);
    AddSine(audio, bin / 1024, 0.3);
    spectrum.Analyse(audio.data());
    FindPeaks(spectrum, 500, 1e-4F, peaks);
    CHECK(peaks.size() == 1 && std::abs(peaks[0].bin - bin) < 0.002 &&
          std::abs(peaks[0].amplitude - 0.3) < 0.001);
  }
}

TEST(SpecmurtKeepsFundamentalsAndDropsOvertones) {
  Floats audio(Specmurt::kWindow);
  for (const float key : {60.0F, 64.0F}) {
    for (int order = 1; order <= 14; ++order)
      AddSine(audio, KeyHz(key) * 1.0 * order / Specmurt::kRateHz, 0.1 / order);
  }
  Spectrum spectrum(HannWindow(Specmurt::kWindow));
  spectrum.Analyse(audio.data());
  Specmurt specmurt;
  const Specmurt::Roll& roll = specmurt.Analyse(spectrum, 0);
  const float weaker = std::min(roll[60 - 21], roll[64 - 21]);
  for (int key = 21; key <= 108; ++key)
    CHECK(key == 60 || key == 64 || roll[key - 21] < 0.3F * weaker);
}

TEST(ResamplingKeepsTimeAndLevel) {
  for (const int from_hz : {8000, 22050, 32000, 44100, 44101, 192000}) {
    Floats audio(from_hz / 4);
    AddSine(audio, 1000.0 / from_hz, 1);
    Resampler resampler(from_hz, 32000);
    AudioHistory out(8000);
    for (int at = 0; at < Size(audio); at += 97)
      resampler.Process(&audio[at], std::min(97, Size(audio) - at), out);
    Floats expected(7000);
    AddSine(expected, 1000.0 / 32000, 1);
    for (int at = 500; at < 7000; at += 7)
      CHECK(std::abs(*out.Ending(at + 1, 1) - expected[at]) < 2e-3);
  }
}
