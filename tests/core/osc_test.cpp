#include <thread>

#include "check.hpp"
#include "realtime/osc/audio_router.hpp"

namespace {

using mimikopi::realtime::AudioRouter;
using mimikopi::realtime::OscInput;
using mimikopi::realtime::ReadAudioPacket;
using namespace std::string_literals;

std::string Word(uint32_t bits) {
  std::string bytes;
  for (int shift = 24; shift >= 0; shift -= 8) bytes += static_cast<char>(bits >> shift);
  return bytes;
}

std::string Blob(uint32_t number, int frames) {
  return "/audio\0\0,sib\0\0\0\0s\0\0\0"s + Word(number) + Word(4 * frames) +
         std::string(4 * frames, '?');
}

int64_t Drain(OscInput& input) {
  input.Post();
  for (int64_t frames = 0;;) {
    const OscInput::Taken taken = input.Take(0, 1, nullptr);
    if (taken.kind == OscInput::Kind::kNote) return frames;
    frames += taken.frames;
  }
}

std::string Mutated(std::string bytes, std::mt19937& random) {
  const std::string telling = "\0\0\1\4\x7f\x80\xff,sifb"s;
  for (auto edits = random() % 4; edits > 0 && !bytes.empty(); --edits) {
    const size_t at = random() % bytes.size();
    const auto kind = random() % 5;
    if (kind == 0) bytes.resize(at);
    if (kind == 1) bytes.erase(at, random() % 5);
    if (kind == 2) bytes.insert(at, random() % 5, telling[random() % telling.size()]);
    if (kind == 3) bytes[at] = telling[random() % telling.size()];
    if (kind == 4) bytes[at] = static_cast<char>(random());
  }
  return bytes;
}

}  // namespace

// Each packet lies in a block of just its size, so that the sanitizers see a read past its end.
TEST(NoMutationOfAPacketHarmsTheReader) {
  std::mt19937 random(1);
  const std::string floats = "/audio\0\0,ffff\0\0\0?\x80\0\0@\0\0\0abcdefgh"s;
  const auto input = std::make_shared<OscInput>(8000, 1, 2);
  AudioRouter router;
  router.Learn(Blob(0, 1), input);
  router.Learn(floats, input);
  int taken = 0;
  constexpr int kRounds = 200000;
  for (int round = 0; round < kRounds; ++round) {
    const std::string start = round % 3 == 0 ? floats : Blob(round + random() % 9, 1 + round % 5);
    const bool is_framed = round % 4 == 0;
    const std::string text = Mutated(is_framed ? Word(start.size()) + start : start, random);
    const std::vector<char> exact(text.begin(), text.end());
    const std::string_view packet(exact.data(), exact.size());
    if (const auto audio = ReadAudioPacket(packet)) {
      CHECK(audio->samples.data() + audio->samples.size() == packet.data() + packet.size());
    }
    taken += is_framed ? router.FeedFramed(packet).empty() : router.Feed(packet, false);
    if (is_framed || round % 4 == 3) Drain(*input);
  }
  CHECK(taken > kRounds / 5 && taken < kRounds / 2);
}

TEST(ASenderThatCanWaitLosesNothingAndIsNeverFarAhead) {
  const auto input = std::make_shared<OscInput>(8000, 1, 0);
  AudioRouter router;
  router.Learn(Blob(0, 1), input);
  std::thread sender([&] {
    for (int number = 0; number < 2000; ++number) router.Feed(Blob(number, 500), true);
  });
  for (int64_t frames = 0; frames < 2000 * 500;) {
    CHECK(input->waiting_frames() <= 8500);
    const OscInput::Taken taken = input->Take(30, 1, nullptr);
    CHECK(taken.kind == OscInput::Kind::kAudio);
    frames += taken.frames;
  }
  sender.join();
}

TEST(ALastingBacklogIsSkippedAndCounted) {
  OscInput input(8000, 1, 0);
  for (int number = 0; number < 10; ++number) input.Receive(number, std::string(32000, '?'), false);
  int64_t heard = 0;
  OscInput::Taken taken{};
  while ((taken = input.Take(0, 1, nullptr)).kind == OscInput::Kind::kAudio) {
    heard += taken.frames;
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  CHECK(taken.kind == OscInput::Kind::kOverload && heard + taken.frames == 80000);
}
