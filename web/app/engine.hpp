#pragma once

#include "host.hpp"
#include "jobs.hpp"

#include <memory>

namespace laconic::web {

/// Both bounds of a search at one moment. `best` is negative until there is a solution.
struct BoundSample {
  double seconds = 0;
  Cost best = -1;
  Cost bound = 0;
};

/// A job as it stands. The pointers are valid until the end of the frame.
struct Progress {
  enum class State : std::uint8_t { waiting, running, done, cancelled, failed };
  State state = State::waiting;
  std::uint32_t ticket = 0;
  double seconds = 0;
  const Diagnostic* error = nullptr;
  const std::vector<BoundSample>* bounds = nullptr;

  bool busy() const { return state == State::waiting || state == State::running; }
};

template <class Result> struct Answer : Progress {
  /// For a search that is running or was cancelled, its best so far.
  const Result* value = nullptr;
};

/// Results on demand. A view asks for what it needs in every frame; at the frame's end, what is missing is started,
/// and a Worker busy with something that nobody asks for is ended to make room.
class Engine {
public:
  explicit Engine(Host& host) : host_(host) {}

  /// Tasks with the same `fingerprint` differ at most in title, comments, positions and links, and share their results.
  void set_task(std::shared_ptr<const std::string> text, std::uint64_t fingerprint);

  template <class Kind> Answer<typename Kind::Result> ask(const Kind& job, std::uint64_t identity = 0) {
    using Result = typename Kind::Result;
    const auto encoded = [&job] { return wire::encode(Job(job)); };
    // A job too large to encode in every frame is known by its `identity`.
    Entry& entry =
        identity != 0 ? want("#" + std::to_string(identity)) : want(std::to_string(fingerprint_) + encoded());
    if (entry.request.empty() && entry.state == Progress::State::waiting) {
      entry.request = encoded();
      entry.lane = lane_of(job);
      entry.task = identity != 0 ? nullptr : text_;
      entry.fingerprint = identity != 0 ? 0 : fingerprint_;
    }
    if (!entry.value && entry.result) {
      entry.value = std::make_shared<Result>(wire::decode<Result>(*entry.result));
    }
    return {progress_of(entry), static_cast<const Result*>(entry.value.get())};
  }
  /// Graphviz's answer to a DOT graph.
  Answer<std::string> ask_layout(const std::string& dot);

  /// The encoded `TextMeaning` of one revision of the text.
  Answer<std::string> ask_meaning(std::uint32_t revision, std::shared_ptr<const std::string> text);

  void end_frame();
  bool is_busy() const;

  void cancel(std::uint32_t ticket);
  /// Forgets the job's outcome at the end of the frame, so that it runs again if it is asked for again.
  void retry(std::uint32_t ticket) { retries_.push_back(ticket); }

  void on_reply(std::uint32_t ticket, const std::string& reply, bool is_final);
  void on_failure(std::uint32_t ticket, const std::string& cause);

private:
  struct Entry {
    Progress::State state = Progress::State::waiting;
    Lane lane = Lane::quick;
    std::uint32_t ticket = 0;
    std::uint64_t wanted_in = 0;
    std::uint64_t fingerprint = 0;
    double started = 0;
    double ended = 0;
    std::string request;
    std::shared_ptr<const std::string> task;
    std::optional<std::string> result;
    std::shared_ptr<const void> value;
    std::optional<Diagnostic> error;
    std::vector<BoundSample> bounds;
  };

  template <class Kind> static Lane lane_of(const Kind& job) {
    if constexpr (std::is_same_v<Kind, SolveJob>) {
      return job.options.method == Method::optimal || job.options.method == Method::search ? Lane::solver : Lane::quick;
    } else if constexpr (std::is_same_v<Kind, SoundnessJob>) {
      return job.is_quick ? Lane::quick : Lane::reader;
    }
    constexpr bool may_be_long = std::is_same_v<Kind, SuperviseJob> || std::is_same_v<Kind, ParJob> ||
                                 std::is_same_v<Kind, AssignJob> || std::is_same_v<Kind, GradeJob>;
    return may_be_long ? Lane::reader : Lane::quick;
  }

  Entry& want(const std::string& key);
  Entry* running(std::uint32_t ticket);
  Progress progress_of(const Entry& entry) const;
  void schedule(Lane lane);
  void forget_old_results();

  Host& host_;
  std::map<std::string, Entry> entries_;
  std::vector<Entry*> wanted_;
  std::vector<std::uint32_t> retries_;
  std::shared_ptr<const std::string> text_;
  std::uint64_t fingerprint_ = 0;
  std::uint64_t frame_ = 1;
  std::uint32_t last_ticket_ = 0;
};

} // namespace laconic::web
