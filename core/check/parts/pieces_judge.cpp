#include "pieces_judge.hpp"

#include "../../automata/sequences.hpp"
#include "parts_judge.hpp"

namespace laconic {
namespace {

/// One state that allows each of the events.
LocalTask free_view(AgentId agent, const std::vector<EventId>& events) {
  std::vector<Transition> loops;
  for (const EventId event : events) {
    loops.push_back({Automaton::initial, event, Automaton::initial});
  }
  return {Automaton(1, loops), events, {{}}, agent, "the events that nothing holds back", {}, {"any"}, {true}};
}

class PiecesJudge : public Judge {
public:
  PiecesJudge(const Task& task, Mode mode) : task_(task), mode_(mode) {}

  Verdict decide(const LinkSet& links, bool as_one_of_many) override {
    Verdict whole;
    const auto stop = until_stopped([&] {
      for (Member* member : smallest_first()) {
        // Once the answer is no, the other pieces matter only for a shorter witness.
        constexpr std::uint64_t work_for_a_shorter_witness = 1'000'000;
        const Budget budget({.work = whole.witness ? std::optional(work_for_a_shorter_witness) : std::nullopt});
        const Verdict& verdict = member->decide(links, as_one_of_many);
        if (verdict.witness && (!whole.witness || verdict.witness->trace.size() < whole.witness->trace.size())) {
          whole.witness = member->global(*verdict.witness);
        }
        whole.undecided = whole.undecided ? whole.undecided : verdict.undecided;
      }
    });
    whole.undecided = whole.witness ? std::nullopt : (stop ? stop : whole.undecided);
    return whole;
  }

  Diagnosis examine() override {
    Diagnosis diagnosis;
    Verdict verdict = decide(task_.team.links, false);
    diagnosis.witness = std::move(verdict.witness);
    diagnosis.undecided = std::move(verdict.undecided);
    diagnosis.under_delay = mode_.delay;
    diagnosis.unfinished = diagnosis.decomposable() ? Conditions() : Conditions::of({1, 2, 3});
    diagnosis.complete = diagnosis.decomposable();
    until_stopped([&] { explain(diagnosis); });
    return diagnosis;
  }

  std::vector<Veto> vetoes() override {
    std::vector<Veto> all;
    for (Member& member : members_) {
      for (const Veto& veto : member.judge.vetoes(member.links, member.proof)) {
        all.push_back({member.global(veto.link), member.global(veto.trace), veto.certain});
      }
    }
    std::sort(all.begin(), all.end(), [](const Veto& left, const Veto& right) { return left.link < right.link; });
    return all;
  }

  const std::vector<Clash>& clashes() override {
    if (!clashes_) {
      ShownClashes shown;
      for (Member* member : smallest_first()) {
        const ShownClashes own = member->judge.clashes();
        append(shown.real, member->global(own.real));
        append(shown.open, member->global(own.open));
      }
      const auto by_events = [](const Clash& left, const Clash& right) {
        return std::pair(left.first, left.second) < std::pair(right.first, right.second);
      };
      std::sort(shown.real.begin(), shown.real.end(), by_events);
      append(clashes_.emplace(shown.real), shown.open);
      std::sort(clashes_->begin(), clashes_->end(), by_events);
      shown_ = std::move(shown);
    }
    return *clashes_;
  }

  bool has_real_clashes() const override { return clashes_ && shown_.open.empty(); }

  LocalSystems local_systems(AgentSet agents, std::size_t most_states) override {
    smallest_first();
    std::vector<std::vector<ViewSource>> sources;
    for (Member& member : members_) {
      const bool works = member.decide(task_.team.links, false).holds();
      Budget::enforce();
      sources.push_back(
          member.judge.view_sources(member.links, member.proof, works, most_states, members_.size() == 1));
    }
    LocalSystems locals;
    for (const AgentId agent : AgentsIn(agents)) {
      const std::size_t first = locals.views.size();
      for (std::size_t index = 0; index < members_.size(); ++index) {
        add_views_of(members_[index], sources[index], agent, locals);
      }
      EventSet uncovered = task_.alphabet(agent, task_.team.links);
      for (const LocalTask& view : std::span(locals.views).subspan(first)) {
        for (const EventId event : view.alphabet) {
          uncovered.erase(event);
        }
      }
      if (!uncovered.empty() || locals.views.size() == first) {
        locals.views.push_back(free_view(agent, uncovered.elements()));
      }
    }
    return locals;
  }

private:
  /// A piece with its judge, and its last verdict.
  struct Member : Subtask {
    Member(Subtask subtask, Mode mode) : Subtask(std::move(subtask)), judge(task, mode) {}

    const Verdict& decide(const LinkSet& all_links, bool as_one_of_many) {
      if (LinkSet own = cut(all_links); !verdict || verdict->undecided || own != links) {
        links = std::move(own);
        verdict = judge.decide(links, proof, as_one_of_many);
      }
      return *verdict;
    }

    PartsJudge judge;
    LinkSet links;
    Proof proof;
    std::optional<Verdict> verdict;
  };

  /// A small piece that fails should not wait for a large one. The pieces are made here, where a budget may stop it.
  const std::vector<Member*>& smallest_first() {
    if (by_size_.empty()) {
      members_.clear();
      for (Subtask& piece : independent_pieces(task_)) {
        members_.emplace_back(std::move(piece), mode_);
      }
      for (Member& member : members_) {
        by_size_.push_back(&member);
      }
      std::stable_sort(by_size_.begin(), by_size_.end(), [](const Member* left, const Member* right) {
        return left->task.parts.size() < right->task.parts.size();
      });
    }
    return by_size_;
  }

  void add_views_of(Member& member, const std::vector<ViewSource>& sources, AgentId agent, LocalSystems& locals) const {
    const std::size_t first_view = locals.views.size();
    const std::size_t first_guard = locals.guards.size();
    add_views(member.judge.groups(), sources, member.links, mode_, agent, locals);
    for (LocalTask& view : std::span(locals.views).subspan(first_view)) {
      view.automaton = member.global(view.automaton);
      view.alphabet = member.global(view.alphabet);
      for (Part::Update& update : view.updates) {
        update.event = member.global(update.event);
      }
      for (PartId& part : view.parts) {
        part = member.piece.parts[part];
      }
    }
    for (LocalSystems::Guard& guard : std::span(locals.guards).subspan(first_guard)) {
      guard.rule.events = member.global(guard.rule.events);
    }
  }

  void list_violations(Diagnosis& diagnosis) {
    constexpr std::size_t most_listed = 200;
    clashes();
    const std::vector<Clash> open = violating_pairs(task_, task_.team.links, shown_.open);
    diagnosis.pairs = violating_pairs(task_, task_.team.links, shown_.real);
    diagnosis.broken = broken_by(diagnosis.pairs);
    diagnosis.unfinished = Conditions::of({3});
    for (const unsigned number : {1U, 2U}) {
      if (broken_by(open).has(number)) {
        diagnosis.unfinished.add(number);
      }
    }
    diagnosis.complete = open.empty() && diagnosis.pairs.size() <= most_listed;
    for (const Clash& pair : std::span(diagnosis.pairs).first(std::min(diagnosis.pairs.size(), most_listed))) {
      diagnosis.violations.push_back({pair, ways_to_cover(task_, task_.team.links, pair)});
    }
    if (diagnosis.witness && (diagnosis.pairs.empty() || mode_.delay)) {
      diagnosis.violations.push_back({*diagnosis.witness, {}});
    }
    if (diagnosis.witness && diagnosis.pairs.empty() && open.empty() && mode_.listeners_veto()) {
      diagnosis.broken.add(3);
    }
  }

  void explain(Diagnosis& diagnosis) {

    if (diagnosis.decomposable()) {
      within_work(work_for_explaining(task_), [&] { diagnosis.vetoes = vetoes(); });
    } else {
      list_violations(diagnosis);
    }
    for (Member& member : members_) {
      if (mode_.delay && member.verdict && !member.verdict->holds()) {
        append(diagnosis.races, member.global(member.judge.unsettled_races(member.links)));
      }
    }
  }

  const Task& task_;
  Mode mode_;
  std::deque<Member> members_;
  std::vector<Member*> by_size_;
  ShownClashes shown_;
  std::optional<std::vector<Clash>> clashes_;
};

} // namespace

std::unique_ptr<Judge> judge_by_pieces(const Task& task, Mode mode) {
  return std::make_unique<PiecesJudge>(task, mode);
}

} // namespace laconic
