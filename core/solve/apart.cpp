#include "apart.hpp"

#include "link_rows.hpp"

namespace laconic {
namespace {

class Apart {
public:
  Apart(Run& run, std::vector<Subtask> pieces) : run_(run), result_(run.solution()), pieces_(std::move(pieces)) {
    // What small pieces leave of their time goes to the large ones.
    std::stable_sort(pieces_.begin(), pieces_.end(), [](const Subtask& left, const Subtask& right) {
      return left.task.events.size() < right.task.events.size();
    });
  }

  void run(const std::function<void(Run&)>& solve_piece) {
    result_.proven_by_parts = result_.all_solutions = true;
    for (const Subtask& piece : pieces_) {
      SolveOptions options = run_.options();
      options.time_limit = seconds_for(piece);
      // The time after a stop counts from when the whole run's budget is seen to have run out.
      until_stopped(Budget::enforce);
      const Budget budget({.seconds = options.time_limit});
      Run own(piece.task, options, [&](const Solution& best) { follow(piece, best); }, run_.may_approve());
      solve_piece(own);
      add(piece, own);
      if (result_.is_impossible()) {
        result_.stop.reset();
        result_.stopped_early = has_links_ = false;
        break;
      }
    }
    result_.lower_bound = bound_;
    result_.all_solutions = result_.all_solutions && has_links_;
    if (has_links_) {
      run_.settle_on(links_);
      list_optima();
    }
  }

private:
  std::optional<double> seconds_for(const Subtask& piece) {
    constexpr double least_seconds = 0.05;
    const auto events = static_cast<double>(piece.task.events.size());
    const double share = events / std::max(1.0, std::exchange(events_left_, events_left_ - events));
    const double used = std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
    const std::optional<double> limit = run_.options().time_limit;
    return limit ? std::optional(std::max(least_seconds, share * (*limit - used))) : std::nullopt;
  }

  /// A report is about the whole task, so many small pieces would spend most of their time on them.
  void follow(const Subtask& piece, const Solution& best) {
    constexpr std::ptrdiff_t most_followed = 8;
    if (&pieces_.back() - &piece < most_followed) {
      result_.lower_bound = std::max(result_.lower_bound, bound_ + best.lower_bound);
      if (&piece == &pieces_.back() && has_links_ && best.decomposable) {
        run_.settle_on(links_.with(piece.global(best.links)));
      }
      run_.report();
    }
  }

  void add(const Subtask& piece, Run& own) {
    const Solution& found = own.solution();
    add_steps(piece, found);
    bound_ += found.lower_bound;
    has_links_ = has_links_ && own.best();
    links_.insert(piece.global(own.best().value_or(LinkSet()).list()));
    const bool is_proven = own.best() && piece.task.team.cost(*own.best()) == found.lower_bound;
    result_.proven_by_parts = result_.proven_by_parts && (is_proven || found.proven_by_parts);
    result_.all_solutions = result_.all_solutions && found.all_solutions;
    optima_.push_back(piece.global(found.solutions));
    result_.blame = piece.global(found.blame);
    if (found.hopeless_race) {
      result_.hopeless_race = piece.global(*found.hopeless_race);
    }
    if (found.has_no_stand_in) {
      result_.has_no_stand_in = true;
      result_.fatal = found.fatal;
      result_.fatal->failed = piece.global(found.fatal->failed);
      result_.fatal->witness = found.fatal->witness ? std::optional(piece.global(*found.fatal->witness)) : std::nullopt;
    }
    if (found.stop) {
      run_.note_stop(*found.stop);
    }
    run_.count(found.work);
    for (Constraint& constraint : own.learnt) {
      run_.learnt.push_back(renumbered(std::move(constraint), [&](EventId row) {
        return LinkRows::global_row(piece, run_.task().events.size(), row);
      }));
    }
  }

  void add_steps(const Subtask& piece, const Solution& found) {
    result_.all_steps = result_.all_steps && found.all_steps;
    for (const Step& own : found.steps) {
      stepped_.insert(piece.global(own.added));
      stepped_.erase(piece.global(own.dropped));
      if (own.kind != Step::Kind::answer && run_.has_room_for_a_step()) {
        Step step = run_.step_to(own.kind == Step::Kind::candidate ? stepped_ : run_.links(), own.kind);
        step.bound = bound_ + own.bound;
        step.events = piece.global(own.events);
        step.witness = own.witness ? std::optional(piece.global(*own.witness)) : std::nullopt;
        run_.take(std::move(step));
      }
    }
  }

  /// Each combines one optimum of every piece.
  void list_optima() {
    std::size_t count = 1;
    for (const std::vector<Links>& own : optima_) {
      const std::uint64_t more = std::uint64_t{count} * own.size();
      result_.all_solutions = result_.all_solutions && more <= run_.options().all;
      count = static_cast<std::size_t>(std::min<std::uint64_t>(more, run_.options().all));
    }
    const auto stop = even_after_stop([&] {
      for (std::size_t number = 0; number < count; ++number) {
        spend(links_.size());
        LinkSet links;
        for (std::size_t index = 0, rest = number; index < optima_.size(); rest /= optima_[index++].size()) {
          links.insert(optima_[index][rest % optima_[index].size()]);
        }
        result_.solutions.push_back(links.list());
      }
    });
    result_.all_solutions = result_.all_solutions && !stop;
  }

  Run& run_;
  Solution& result_;
  std::vector<Subtask> pieces_;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  double events_left_ = static_cast<double>(run_.task().events.size());
  // Of the pieces that are done.
  LinkSet links_;
  bool has_links_ = true;
  Cost bound_ = 0;
  std::vector<std::vector<Links>> optima_;
  /// The task's links as the pieces' steps have left them.
  LinkSet stepped_ = run_.task().team.links;
};

} // namespace

void solve_apart(Run& run, std::vector<Subtask> pieces, const std::function<void(Run&)>& solve_piece) {
  Apart(run, std::move(pieces)).run(solve_piece);
}

} // namespace laconic
