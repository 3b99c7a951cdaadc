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
// Of the socket's moments, a tenth of a second each. In so many, three polls go unanswered.
constexpr int kStallMoments = 7;
constexpr const char* kSetupName = "set-up.toml";
// Audio is gathered for this long before it is sent.
constexpr double kLiveBlockS = 0.001, kAlignedBlockS = 0.02;

Message WithSettings(Message message, const Settings& settings) {
  for (const auto& [name, word] : settings) message.atoms.insert(message.atoms.end(), {name, word});
  return message;
}

// Ardour gives the position of the audio that leaves a plug-in, not of that which enters.
float QuartersAtInput(const Position& place, const Values& values) {
  if (!IsInArdour()) return place.quarters;
  const double quarters = place.quarters + LatencyS(values) * place.tempo_bpm / 60;
  return static_cast<float>(std::fmod(quarters, 4.0 * place.numerator / place.unit));
}

std::string NoteName(int key) {
  return ParameterSpecs()[kTonic].labels[(key & 127) % 12] + std::to_string(key / 12 - 1);
}

}  // namespace

Session::Session(Shared& shared, Feed& feed, Socket& socket, LastStream& last)
    : shared_(shared),
      exchange_(shared.exchange),
      feed_(feed),
      socket_(socket),
      last_(last),
      mode_(ModeOf(feed.values())),
      port_(PortOf(feed.values())),
      rate_hz_(exchange_.rate_hz),
      restores_(shared.setups.restores(mode_)) {}

bool Session::Run() {
  if (const std::string refusal = Open(); !refusal.empty()) {
    shared_.board.Show(Board::Status::kFailed, "", refusal);
    return false;
  }
  const std::string problem = Load();
  may_save_ = problem.empty();
  shared_.board.Show(Board::Status::kConnected, name_, Greeting(problem));
  Call({"/status", {name_}});
  polled_changes_ = saved_changes_ = changes_;
  exchange_.is_hopeless = false;
  ++exchange_.sessions;
  feed_.DropOld();
  sent_frame_ = first_frame_ = feed_.frame();
  values_ = feed_.values();
  Set(feed_.values());

  std::thread receiver([this] { Listen(); });
  while (socket_.is_open() && IsCurrent()) {
    const double block_s = IsAligned(feed_.values()) ? kAlignedBlockS : kLiveBlockS;
    exchange_.audio.WaitFor(static_cast<size_t>(block_s * rate_hz_), 0.1);
    Pump();
    if (Clock::now() - polled_ > kPollPeriod) Poll();
  }
  const bool is_lost = !socket_.is_open();
  Send({"/close", {name_}});
  socket_.Finish();
  receiver.join();
  // A daemon that has gone has taken its takes with it.
  if (has_heard_ || is_lost) last_.mode_of_take = is_lost ? std::nullopt : std::optional(mode_);
  last_.name = name_;
  if (!exchange_.midi.Push({feed_.frame(), {Midi::kReleaseAll}})) ++exchange_.lost_messages;
  shared_.board.Show(Board::Status::kLooking);
  return true;
}

// Under its last name if that is free, since its earlier takes go by that name.
std::string Session::Open() {
  const Settings settings = SettingsOf(feed_.values());
  settings_.Reset(settings);
  std::string refusal;
  // One more than there can be, to be told so.
  for (int number = 0; number <= kMostStreams + 1; ++number) {
    name_ = number == 0 ? last_.name : "track-" + std::to_string(number);
    const Message open{"/open",
                       {name_, kModes[mode_], "osc", "rate", rate_hz_, "channels",
                        int32_t{kChannels}, "osc_midi", 1}};
    refusal = Call(WithSettings(open, settings));
    if (refusal.find("use another name") == std::string::npos) break;
  }
  return refusal;
}

std::string Session::Load() {
  const std::optional<Setup> setup = shared_.setups.Read(mode_);
  if (!setup) return "it comes from a newer mimikopi";
  if (setup->toml.empty()) return "";
  const ScratchFile file(kSetupName);
  file.Write(setup->toml);
  std::string problem = Call({"/load", {name_, file.path()}});
  if (problem.empty()) settings_.Reset(setup->parameters);
  return problem;
}

std::string Session::Greeting(const std::string& load_problem) const {
  if (!load_problem.empty()) return "The stored set-up is kept, but not in use: " + load_problem;
  if (!last_.mode_of_take || last_.name != name_) return "";
  return std::string("A new take has begun. The last one, in ") + kModes[*last_.mode_of_take] +
         ", can still be downloaded on the control page.";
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

void Session::Set(const Values& values) {
  if (!IsCurrent()) return;
  for (const Settings& change : settings_.Changes(SettingsOf(values))) {
    Send(WithSettings({"/set", {name_}}, change));
  }
}

void Session::Follow(const Cue& cue) {
  if (std::exchange(values_, cue.values) != cue.values && may_save_) shared_.board.ShowProblem("");
  Set(cue.values);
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
    if (const std::optional<Settings> taken = settings_.taken()) Save(*taken);
  }
  polled_changes_ = changes;
  ++unanswered_polls_;
  Send({"/status", {name_}});
  if (shared_.board.wants_page.exchange(false)) Send({"/web", {}});
}

void Session::Save(const Settings& taken) {
  saved_changes_ = polled_changes_;
  try {
    const std::string path = file_.emplace(kSetupName).path();
    saving_ = taken;
    is_saving_ = true;
    Send({"/save", {name_, path}});
  } catch (const std::filesystem::filesystem_error& error) {
    shared_.board.ShowProblem("The set-up cannot be stored: " + error.code().message());
  }
}

void Session::Listen() {
  // Counted and not timed, so that a pause of the whole host is no stall.
  for (int silent_moments = 0; socket_.is_open();) {
    const size_t unread_bytes = unread_.size();
    const std::vector<Message> messages = Receive();
    silent_moments = messages.empty() && unread_.size() == unread_bytes ? silent_moments + 1 : 0;
    exchange_.is_stalled = silent_moments >= kStallMoments;
    for (const Message& message : messages) Hear(message);
  }
  exchange_.is_stalled = false;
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
    has_heard_ = true;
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
  } else if (address == "/done" && message.Text(1) == "set") {
    settings_.Answer(true);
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
    if (command == "set") settings_.Answer(false);
    if (command == "save") EndSaving();
    shared_.board.ShowProblem(message.Text(2));
  }
}

void Session::KeepSetup() {
  if (const std::string toml = file_ ? file_->Read() : ""; !toml.empty())
    shared_.setups.Keep(mode_, {saving_, toml}, restores_);
  EndSaving();
}

void Session::EndSaving() {
  file_.reset();
  is_saving_ = false;
}

}  // namespace mimikopi::plugin
