#include "plugin/daemon/session.hpp"

#include <cmath>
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
constexpr const char* kSetupName = "set-up.toml";
// Unless the daemon says when it is due, audio is gathered for this long before it is sent.
constexpr double kLiveBlockS = 0.001, kAlignedBlockS = 0.02;

Message WithSettings(Message message, const Settings& settings) {
  for (const auto& [name, word] : settings) message.atoms.insert(message.atoms.end(), {name, word});
  return message;
}

std::vector<std::string> PartsOf(int mode) {
  if (std::string_view(kModes[mode]) != "song") return {};
  return {"voice", "bass", "other"};
}

// Not by printf, whose decimal point follows the host's locale.
std::string TimeWord(double time_s) {
  return std::to_string(std::llround(1e6 * std::max(time_s, 0.0))) + "e-6";
}

// Ardour gives the position of the audio that leaves a plug-in, not of that which enters.
float QuartersAtInput(const Position& place, const Values& values) {
  if (!IsInArdour()) return place.quarters;
  const double quarters = place.quarters + LatencyS(values) * place.tempo_bpm / 60;
  return static_cast<float>(std::fmod(quarters, 4.0 * place.numerator / place.unit));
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
  sent_frame_ = changed_frame_ = first_frame_ = feed_.frame();
  values_ = feed_.values();
  Set(feed_.values());
  shared_.board.tape.Clear(PartsOf(mode_));
  FollowPass(feed_.pass());

  std::thread receiver([this] { Listen(); });
  while (socket_.is_open() && IsCurrent()) {
    exchange_.audio.WaitFor(FramesToGather(), 0.1);
    Pump();
    shared_.board.tape.Advance(StreamTimeS(), !feed_.is_quiet());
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
  shared_.board.is_fetching_clip = false;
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
    Message open{"/open",
                 {name_, kModes[mode_], "osc", "rate", rate_hz_, "channels", int32_t{kChannels},
                  "osc_midi", 1}};
    if (HasChords(mode_)) open = WithSettings(open, {{"chords", "on"}});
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

// The daemon can do nothing with audio until its next decision is due, so one packet is enough.
int64_t Session::FramesToGather() const {
  if (IsAligned(feed_.values())) return std::llround(kAlignedBlockS * rate_hz_);
  const int64_t least = std::llround(kLiveBlockS * rate_hz_);
  const int64_t due = due_frame_;
  const double period = due_every_frames_;
  if (exchange_.is_bouncing || period <= least || due <= changed_frame_ + period + 1) return least;
  // The period came as a float32, whose error must not make a whole number of frames one more.
  constexpr double kRounding = 0.02;
  const double periods = std::floor((feed_.frame() - due + kRounding) / period) + 1;
  const int64_t next = due + std::llround(std::ceil(periods * period - kRounding));
  return std::max<int64_t>(next - feed_.frame(), 1);
}

void Session::Pump() {
  if (const int64_t gap = feed_.TakeGap(); gap > int64_t{kLongestSkipS} * rate_hz_) {
    socket_.Close();
  } else if (gap > 0) {
    Send({"/skip", {name_, static_cast<int32_t>(gap)}});
    changed_frame_ = feed_.frame();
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
    changed_frame_ = feed_.frame();
  }
}

void Session::Follow(const Cue& cue) {
  if (std::exchange(values_, cue.values) != cue.values && may_save_) shared_.board.ShowProblem("");
  Set(cue.values);
  if (cue.jumps) {
    Send({"/skip", {name_}});
    changed_frame_ = feed_.frame();
  }
  FollowPass(cue.pass);
  if (const std::optional<Position>& place = cue.position) {
    const std::string meter = std::to_string(place->numerator) + "/" + std::to_string(place->unit);
    Send({"/position", {name_, place->tempo_bpm, meter, QuartersAtInput(*place, cue.values)}});
  }
}

void Session::FollowPass(const Pass& pass) {
  if (std::exchange(pass_number_, pass.number) == pass.number) return;
  // Ardour tells of a start or a jump when its audio leaves the plug-in.
  const double late_s = IsInArdour() && pass.number != 0 ? LatencyS(feed_.values()) : 0;
  const double time_s = std::max(StreamTimeS() - late_s, 0.0);
  Tape& tape = shared_.board.tape;
  tape.EndPass(time_s);
  if (pass.number != 0) tape.BeginPass(time_s, static_cast<double>(pass.rewound_frames) / rate_hz_);
}

double Session::StreamTimeS() const {
  return static_cast<double>(feed_.frame() - first_frame_) / rate_hz_;
}

// The set-up is fetched whenever it has changed and come to rest, so that the host never waits.
void Session::Poll() {
  polled_ = Clock::now();
  Set(feed_.values());
  const int changes = changes_;
  if (may_save_ && !is_saving_ && changes != saved_changes_ && changes == polled_changes_) {
    if (const std::optional<Settings> taken = settings_.taken()) Save(*taken);
  }
  polled_changes_ = changes;
  ++unanswered_polls_;
  Send({"/status", {name_}});
  if (shared_.board.has_window && !is_saving_) FetchClip();
  if (!awaits_page_) AskForPage();
}

// Ahead of time, since a drag cannot wait for it.
void Session::FetchClip() {
  const std::optional<Stretch> clip = shared_.board.tape.Clip();
  if (!clip || clip->IsLike(fetched_)) return;
  fetched_ = *clip;
  try {
    const Message save{"/save", {name_, file_.emplace("clip.mid").path()}};
    shared_.board.is_fetching_clip = is_saving_ = true;
    Send(WithSettings(save, clip->is_pass ? Settings{{"start", TimeWord(clip->start_s)},
                                                     {"end", TimeWord(clip->end_s)}}
                                          : Settings{{"whole_bars", "on"}}));
  } catch (const std::filesystem::filesystem_error& error) {
    shared_.board.ShowProblem("The clip cannot be written: " + error.code().message());
  }
}

void Session::AskForPage() {
  const Board::Wish wish = shared_.board.wish.exchange(Board::Wish::kNothing);
  if (wish == Board::Wish::kNothing) return;
  place_on_page_ = wish == Board::Wish::kEditor ? "#stream=" + name_ : "";
  if (const auto clip = shared_.board.tape.Clip(); clip && clip->is_pass && !place_on_page_.empty())
    place_on_page_ += "&start=" + TimeWord(clip->start_s) + "&end=" + TimeWord(clip->end_s);
  awaits_page_ = true;
  Send({"/web", {}});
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

}  // namespace mimikopi::plugin
