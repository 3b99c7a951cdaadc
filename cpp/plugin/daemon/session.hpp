// One connection to the daemon, with one stream on it.
#pragma once

#include <chrono>

#include "plugin/daemon/board.hpp"
#include "plugin/daemon/feed.hpp"
#include "plugin/daemon/osc.hpp"
#include "plugin/daemon/sent_settings.hpp"
#include "plugin/daemon/setups.hpp"
#include "plugin/system/scratch_file.hpp"
#include "plugin/system/socket.hpp"

namespace mimikopi::plugin {

struct Shared {
  Exchange exchange;
  Setups setups;
  Board board;
  std::atomic<bool> stopping{false};
};

// What one session leaves for the next.
struct LastStream {
  std::string name = "track-1";
  std::optional<int> mode_of_take;  // if anything was heard
};

class Session {
 public:
  Session(Shared& shared, Feed& feed, Socket& socket, LastStream& last);
  // Returns once the daemon has gone, or another stream is needed. False if none could be opened.
  bool Run();

 private:
  using Clock = std::chrono::steady_clock;

  // These run on the thread that called Run.
  std::string Open();
  std::string Load();
  [[nodiscard]] std::string Greeting(const std::string& load_problem) const;
  std::string Call(const Message& command);
  [[nodiscard]] bool IsCurrent() const;
  [[nodiscard]] int64_t FramesToGather() const;
  void Pump();
  void Set(const Values& values);
  void Follow(const Cue& cue);
  void Poll();
  void FollowPass(const Pass& pass);
  [[nodiscard]] double StreamTimeS() const;
  void Save(const Settings& taken);
  void FetchClip();
  void AskForPage();
  void Send(const Message& message) { socket_.Send(Framed(message)); }

  // These run on a thread of their own, once the stream is open.
  void Listen();
  std::vector<Message> Receive();
  void Hear(const Message& message);
  [[nodiscard]] int64_t HostFrame(int32_t stream_frame) const;
  void HearStatus(const Message& message);
  void HearMidi(const Message& message);
  void HearError(const Message& message);
  void HearNote(const Message& message);
  void KeepSetup();
  void KeepClip();
  void EndSaving();

  Shared& shared_;
  Exchange& exchange_;
  Feed& feed_;
  Socket& socket_;
  LastStream& last_;
  const int mode_, port_, rate_hz_, restores_;
  std::string name_;
  std::string unread_;
  Values values_{};
  SentSettings settings_;
  bool has_heard_ = false;
  int64_t first_frame_ = 0, synced_frame_ = -1;
  std::atomic<int64_t> sent_frame_{0};
  // A frame at which the daemon decides, and how many lie between two such; 0 if it is not known.
  std::atomic<int64_t> due_frame_{0};
  std::atomic<double> due_every_frames_{0};
  int64_t changed_frame_ = 0;  // of the last command that may have moved those
  int32_t sequence_ = 0;
  Clock::time_point polled_;
  std::atomic<int> unanswered_polls_{0};

  std::atomic<int> changes_{0};
  int polled_changes_ = 0, saved_changes_ = 0;
  // While it is set, `saving_`, `fetched_` and `file_` are read by the receiving thread.
  std::atomic<bool> is_saving_{false};
  Settings saving_;
  Stretch fetched_;
  std::optional<ScratchFile> file_;
  bool may_save_ = true;
  int pass_number_ = 0;
  // While it is set, `place_on_page_` is read by the receiving thread.
  std::atomic<bool> awaits_page_{false};
  std::string place_on_page_;
};

}  // namespace mimikopi::plugin
