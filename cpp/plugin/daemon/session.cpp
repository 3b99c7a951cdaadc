#include "plugin/daemon/session.hpp"

#include <cmath>
#include <cstdlib>
#include <thread>

#include "plugin/system/programs.hpp"

namespace mimikopi::plugin {
namespace {

constexpr int kMostStreams = 32;
constexpr int kLongestBlockFrames = 2048;
constexpr int kLongestSkipS = 600;
constexpr std::chrono::seconds kCallPatience{10};
constexpr std::chrono::milliseconds kPollPeriod{200};
constexpr int kMostUnansweredPolls = 25;
// Audio is gathered for this long before it is sent.
constexpr double kLiveBlockS = 0.001, kAlignedBlockS = 0.02;

// The settings of `now` that are not as in `before`.
Message WithChanges(Message message, const Settings& before, const Settings& now) {
  for (const auto& [name, word] : now) {
    const auto old = before.find(name);
    if (old == before.end() || old->second != word)
      message.atoms.insert(message.atoms.end(), {name, word});
  }
  return message;
}

// Ardour gives the position of the audio that leaves a plug-in, not of that which enters.
float QuartersAtInput(const Position& place, const Values& values) {
  if (std::getenv("ARDOUR_DLL_PATH") == nullptr) return place.quarters;
  const double quarters = place.quarters + LatencyS(values) * place.tempo_bpm / 60;
  return static_cast<float>(std::fmod(quarters, 4.0 * place.numerator / place.unit));
}

std::string NoteName(int key) {
  return ParameterSpecs()[kTonic].labels[(key & 127) % 12] + std::to_string(key / 12 - 1);
}

}  // namespace

Session::Session(Shared& shared, Feed& feed, Socket& socket)
    : shared_(shared),
      exchange_(shared.exchange),
      feed_(feed),
      socket_(socket),
      mode_(ModeOf(feed.values())),
      port_(PortOf(feed.values())),
      rate_hz_(exchange_.rate_hz),
      restores_(shared.setups.restores(mode_)),
      settings_(SettingsOf(feed.values())) {}

bool Session::Run() {
  if (const std::string refusal = Open(); !refusal.empty()) {
    shared_.board.Show(Board::Status::kFailed, "", refusal);
    return false;
  }
  const std::string problem = Load();
  may_save_ = problem.empty();
  shared_.board.Show(Board::Status::kConnected, name_,
                     may_save_ ? "" : "The stored set-up is kept, but not in use: " + problem);
  Call({"/status", {name_}});
  polled_changes_ = saved_changes_ = changes_;
  exchange_.is_hopeless = false;
  ++exchange_.sessions;
  feed_.DropOld();
  sent_frame_ = first_frame_ = feed_.frame();
  Follow({first_frame_, feed_.values(), false, std::nullopt});

  std::thread receiver([this] {
    while (socket_.is_open()) {
      for (const Message& message : Receive()) Hear(message);
    }
  });
  while (socket_.is_open() && IsCurrent()) {
    const double block_s = IsAligned(feed_.values()) ? kAlignedBlockS : kLiveBlockS;
    exchange_.audio.WaitFor(static_cast<size_t>(block_s * rate_hz_), 0.1);
    Pump();
    if (Clock::now() - polled_ > kPollPeriod) Poll();
  }
  Send({"/close", {name_}});
  socket_.Finish();
  receiver.join();
  if (!exchange_.midi.Push({feed_.frame(), {Midi::kReleaseAll}})) ++exchange_.lost_messages;
  shared_.board.Show(Board::Status::kLooking);
  return true;
}

std::string Session::Open() {
  std::string refusal;
  for (int number = 1; number <= kMostStreams; ++number) {
    name_ = "track-" + std::to_string(number);
    const Message open{"/open",
                       {name_, kModes[mode_], "osc", "rate", rate_hz_, "channels",
                        int32_t{kChannels}, "osc_midi", 1}};
    refusal = Call(WithChanges(open, {}, settings_));
    if (refusal.find("use another name") == std::string::npos) break;
  }
  return refusal;
}

std::string Session::Load() {
  const std::optional<Setup> setup = shared_.setups.Read(mode_);
  if (!setup) return "it comes from a newer mimikopi";
  if (setup->toml.empty()) return "";
  file_.Write(setup->toml);
  return Call(WithChanges({"/load", {name_, file_.path()}}, setup->parameters, settings_));
}

// Returns the error, if there is one.
std::string Session::Call(const Message& command) {
  Send(command);
  const auto deadline = Clock::now() + kCallPatience;
  while (socket_.is_open() && !shared_.stopping && Clock::now() < deadline) {
    for (const Message& message : Receive()) {
      if (message.address == "/error") return message.Text(2);
      if (message.address == "/done" && "/" + message.Text(1) == command.address) return "";
      Hear(message);
    }
  }
  socket_.Close();
  return "what listens on port " + std::to_string(port_) + " does not answer";
}

bool Session::IsCurrent() const {
  return !shared_.stopping && ModeOf(feed_.values()) == mode_ && PortOf(feed_.values()) == port_ &&
         exchange_.rate_hz == rate_hz_ && shared_.setups.restores(mode_) == restores_ &&
         unanswered_polls_ < kMostUnansweredPolls;
}

void Session::Pump() {
  if (const int64_t gap = feed_.TakeGap(); gap > int64_t{kLongestSkipS} * rate_hz_) {
    socket_.Close();
  } else if (gap > 0) {
    Send({"/skip", {name_, static_cast<int32_t>(gap)}});
  }
  while (socket_.is_open() && IsCurrent()) {
    if (const std::optional<Cue> cue = feed_.TakeCue()) {
      if (IsCurrent()) Follow(*cue);
      continue;
    }
    std::vector<float> samples = feed_.TakeAudio(kLongestBlockFrames);
    if (samples.empty()) break;
    sent_frame_ = feed_.frame();
    Send({"/audio", {name_, sequence_, std::move(samples)}});
    sequence_ = (sequence_ + 1) % (1 << 24);
  }
  if (exchange_.is_bouncing && exchange_.awaited_frame > synced_frame_ &&
      feed_.frame() >= exchange_.awaited_frame) {
    synced_frame_ = feed_.frame();
    Send({"/sync", {std::to_string(synced_frame_)}});
  }
}

void Session::Follow(const Cue& cue) {
  if (const Settings now = SettingsOf(cue.values); now != settings_ && IsCurrent()) {
    if (may_save_) shared_.board.ShowProblem("");
    Send(WithChanges({"/set", {name_}}, settings_, now));
    settings_ = now;
  }
  if (cue.jumps) Send({"/skip", {name_}});
  if (const std::optional<Position>& place = cue.position) {
    const std::string meter = std::to_string(place->numerator) + "/" + std::to_string(place->unit);
    Send({"/position", {name_, place->tempo_bpm, meter, QuartersAtInput(*place, cue.values)}});
  }
}

// The set-up is fetched whenever it has changed and come to rest, so that the host never waits.
void Session::Poll() {
  polled_ = Clock::now();
  const int changes = changes_;
  if (may_save_ && !is_saving_ && changes != saved_changes_ && changes == polled_changes_) {
    saved_changes_ = changes;
    saving_ = settings_;
    is_saving_ = true;
    Send({"/save", {name_, file_.path()}});
  }
  polled_changes_ = changes;
  ++unanswered_polls_;
  Send({"/status", {name_}});
  if (shared_.board.wants_page.exchange(false)) Send({"/web", {}});
}

std::vector<Message> Session::Receive() {
  socket_.Receive(unread_);
  std::optional<std::vector<Message>> messages = TakeMessages(unread_);
  if (!messages) socket_.Close();
  return messages.value_or(std::vector<Message>{});
}

void Session::Hear(const Message& message) {
  const std::string& address = message.address;
  if (address == "/midi") {
    HearMidi(message);
  } else if (address == "/synced") {
    exchange_.analysed_frame = std::strtoll(message.Text(0).c_str(), nullptr, 10);
    exchange_.progress.Notify();
  } else if (address == "/hit") {
    shared_.board.ShowHeard(message.Text(1));
  } else if (address == "/note" && message.Whole(3) > 0) {
    shared_.board.ShowHeard(NoteName(message.Whole(2)));
  } else if (address == "/status") {
    unanswered_polls_ = 0;
    for (size_t key = 1; key < message.atoms.size(); key += 2) {
      if (message.Text(key) == "changes") changes_ = message.Whole(key + 1);
    }
  } else if (address == "/file" && is_saving_) {
    KeepSetup();
  } else if (address == "/value" && message.Text(1) == "web") {
    const std::string url = message.Text(2);
    OpenPage(static_cast<int>(std::strtol(url.c_str() + (url.rfind(':') + 1), nullptr, 10)));
  } else if (address == "/warning") {
    shared_.board.ShowProblem(message.Text(1));
  } else if (address == "/error") {
    HearError(message);
  }
}

void Session::HearMidi(const Message& message) {
  const auto byte = [&message](size_t index, int mask) {
    return static_cast<uint8_t>(message.Whole(index) & mask);
  };
  // FRAME wraps at 31 bits, and lies near the last that was sent.
  const int64_t sent = sent_frame_;
  const auto ahead =
      static_cast<int32_t>(static_cast<uint32_t>(message.Whole(4) - (sent - first_frame_)) << 1) /
      2;
  if (!exchange_.midi.Push({sent + ahead, {byte(1, 255), byte(2, 127), byte(3, 127)}}))
    ++exchange_.lost_messages;
}

void Session::HearError(const Message& message) {
  const std::string command = message.Text(1);
  if (command == "status" || command == "audio" || command == "listen") {
    socket_.Close();                   // the stream has gone
  } else if (command != "position") {  // a meter that a take cannot have
    if (command == "save") is_saving_ = false;
    shared_.board.ShowProblem(message.Text(2));
  }
}

void Session::KeepSetup() {
  if (const std::string toml = file_.Read(); !toml.empty())
    shared_.setups.Keep(mode_, {saving_, toml}, restores_);
  is_saving_ = false;
}

}  // namespace mimikopi::plugin
