// The half of a session that hears the daemon.
#include <cstdlib>

#include "plugin/daemon/session.hpp"
#include "plugin/system/programs.hpp"

namespace mimikopi::plugin {
namespace {

// Of the socket's moments, a tenth of a second each. In so many, three polls go unanswered.
constexpr int kStallMoments = 7;

}  // namespace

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
  } else if (address == "/hit" || address == "/note") {
    HearNote(message);
  } else if (address == "/chord") {
    shared_.board.tape.SetChord(message.Text(1));
  } else if (address == "/status") {
    HearStatus(message);
  } else if (address == "/done" && message.Text(1) == "set") {
    settings_.Answer(true);
  } else if (address == "/file" && is_saving_) {
    KeepSetup();
  } else if (address == "/smf" && is_saving_) {
    KeepClip();
  } else if (address == "/value" && message.Text(1) == "web" && awaits_page_) {
    const std::string url = message.Text(2);
    OpenPage(static_cast<int>(std::strtol(url.c_str() + (url.rfind(':') + 1), nullptr, 10)),
             place_on_page_);
    awaits_page_ = false;
  } else if (address == "/warning") {
    shared_.board.ShowProblem(message.Text(1));
  } else if (address == "/error") {
    HearError(message);
  }
}

// The daemon's count wraps at 31 bits, and lies near the last frame that was sent.
int64_t Session::HostFrame(int32_t stream_frame) const {
  const int64_t sent = sent_frame_;
  const auto ahead = static_cast<uint32_t>(stream_frame - (sent - first_frame_));
  return sent + static_cast<int32_t>(ahead << 1) / 2;
}

void Session::HearStatus(const Message& message) {
  unanswered_polls_ = 0;
  for (size_t key = 1; key < message.atoms.size(); key += 2) {
    const std::string name = message.Text(key);
    if (name == "changes") changes_ = message.Whole(key + 1);
    if (name == "due_frame") due_frame_ = HostFrame(message.Whole(key + 1));
    if (name == "due_every_ms") due_every_frames_ = message.Number(key + 1) / 1000.0 * rate_hz_;
  }
}

void Session::HearMidi(const Message& message) {
  const auto byte = [&message](size_t index, int mask) {
    return static_cast<uint8_t>(message.Whole(index) & mask);
  };
  if (!exchange_.midi.Push(
          {HostFrame(message.Whole(4)), {byte(1, 255), byte(2, 127), byte(3, 127)}}))
    ++exchange_.lost_messages;
}

void Session::HearNote(const Message& message) {
  Tape& tape = shared_.board.tape;
  if (const int velocity = message.Whole(3); velocity > 0) {
    tape.Begin(message.Text(1), message.Whole(2), velocity, message.Number(4),
               message.address == "/hit");
  } else {
    tape.End(message.Text(1), message.Whole(2), message.Number(4));
  }
}

void Session::HearError(const Message& message) {
  const std::string command = message.Text(1);
  if (command == "status" || command == "audio" || command == "listen") {
    socket_.Close();                   // the stream has gone
  } else if (command != "position") {  // a meter that a take cannot have
    if (command == "set") settings_.Answer(false);
    if (command == "save") EndSaving();
    if (command == "web") awaits_page_ = false;
    shared_.board.ShowProblem(message.Text(2));
  }
}

void Session::KeepSetup() {
  if (const std::string toml = file_ ? file_->Read() : ""; !toml.empty())
    shared_.setups.Keep(mode_, {saving_, toml}, restores_);
  EndSaving();
}

void Session::KeepClip() {
  if (std::string smf = file_ ? file_->Read() : ""; !smf.empty())
    shared_.board.Offer({kModes[mode_], fetched_, std::move(smf)});
  EndSaving();
}

void Session::EndSaving() {
  file_.reset();
  shared_.board.is_fetching_clip = false;
  is_saving_ = false;
}

}  // namespace mimikopi::plugin
