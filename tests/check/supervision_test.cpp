// The oracles here take the definitions literally, on a list of states.
#include "core/formats/supervising.hpp"
#include "core/supervision.hpp"
#include "core/symbolic/twins.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/random_parts.hpp"

#include "tests/support/catch.hpp"
#include <thread>

namespace laconic::testing {
namespace {

using StateSet = std::set<std::size_t>;

StateSet all_states(const ListedTask& task) {
  StateSet all;
  for (std::size_t state = 0; state < task.states.size(); ++state) {
    all.insert(state);
  }
  return all;
}

/// With the length of a shortest run to each.
std::map<std::size_t, std::size_t> reached_within(const ListedTask& task, std::size_t from, const StateSet& kept) {
  std::map<std::size_t, std::size_t> depth{{from, 0}};
  std::vector<std::size_t> queue{from};
  for (std::size_t index = 0; index < queue.size(); ++index) {
    for (const auto& [event, target] : task.states[queue[index]].moves) {
      if (kept.contains(target) && depth.emplace(target, depth[queue[index]] + 1).second) {
        queue.push_back(target);
      }
    }
  }
  return depth;
}

bool is_dead_end(const ListedTask& task, std::size_t state, const StateSet& kept) {
  const auto& moves = task.states[state].moves;
  if (task.marks_nothing) {
    return task.states[state].each_part_has_a_move &&
           std::none_of(moves.begin(), moves.end(), [&](const auto& move) { return kept.contains(move.second); });
  }
  const auto reached = reached_within(task, state, kept);
  return std::none_of(reached.begin(), reached.end(),
                      [&](const auto& entry) { return task.states[entry.first].is_marked; });
}

bool escapes(const ListedTask& task, std::size_t state, unsigned event, const StateSet& kept) {
  const ListedTask::State& at = task.states[state];
  return task.uncontrollable[event] && at.physical.contains(event) &&
         (!at.moves.contains(event) || !kept.contains(at.moves.at(event)));
}

StateSet fixed_point(const ListedTask& task) {
  StateSet kept = all_states(task);
  for (StateSet before; before != kept;) {
    before = kept;
    std::erase_if(kept, [&](std::size_t state) {
      const std::set<unsigned>& physical = task.states[state].physical;
      return is_dead_end(task, state, before) || std::any_of(physical.begin(), physical.end(), [&](unsigned event) {
               return escapes(task, state, event, before);
             });
    });
  }
  return kept;
}

unsigned number_of(const Names<EventId>& events, EventId event) {
  return static_cast<unsigned>(events[event][1] - '0');
}

std::size_t state_after(const ListedTask& listed, const Names<EventId>& events, const Trace& run) {
  std::size_t state = 0;
  for (const EventId event : run) {
    state = listed.states[state].moves.at(number_of(events, event));
  }
  return state;
}

/// Whether the product has just the moves of `listed` that stay in `kept`.
bool has_just(const Task& product, const ListedTask& listed, const StateSet& kept) {
  for (const StateId state : product.automaton.states()) {
    std::map<unsigned, std::size_t> moves =
        listed.states[state_after(listed, product.events, product.trace_to(state))].moves;
    std::erase_if(moves, [&kept](const auto& move) { return !kept.contains(move.second); });
    for (const Edge edge : product.automaton.edges(state)) {
      if (moves.erase(number_of(product.events, edge.event)) == 0) {
        return false;
      }
    }
    if (!moves.empty()) {
      return false;
    }
  }
  return true;
}

/// What an observer with this alphabet believes after `event`, or at the start.
StateSet belief_after(const ListedTask& listed, StateSet belief, const std::set<unsigned>& seen,
                      std::optional<unsigned> event) {
  if (event && seen.contains(*event)) {
    for (const std::size_t state : std::exchange(belief, {})) {
      if (listed.states[state].moves.contains(*event)) {
        belief.insert(listed.states[state].moves.at(*event));
      }
    }
  }
  for (StateSet before; before != belief;) {
    before = belief;
    for (const std::size_t state : before) {
      for (const auto& [other, target] : listed.states[state].moves) {
        belief.insert(seen.contains(other) ? state : target);
      }
    }
  }
  return belief;
}

/// Co-observability (Rudie and Wonham 1992): the events that the plants and all gatekeepers allow against the task.
std::set<unsigned> mistaken_events(const ListedTask& listed, const Task& task, const LinkSet& links, Mode mode) {
  std::vector<std::set<unsigned>> seen;
  std::pair<std::size_t, std::vector<StateSet>> start;
  for (const AgentId agent : task.agents()) {
    seen.emplace_back();
    for (const EventId event : task.alphabet(agent, links).elements()) {
      seen.back().insert(number_of(task.events, event));
    }
    start.second.push_back(belief_after(listed, {0}, seen.back(), {}));
  }
  std::set<unsigned> mistaken;
  std::set visited{start};
  for (std::vector pending{start}; !pending.empty();) {
    const auto [state, beliefs] = pending.back();
    pending.pop_back();
    for (const unsigned event : listed.states[state].physical) {
      std::vector<StateSet> next;
      bool is_enabled = true;
      for (const AgentId agent : task.agents()) {
        next.push_back(belief_after(listed, beliefs[agent], seen[agent], event));
        const AgentSet refusers = gatekeepers(task, links, mode, task.events.find("e" + std::to_string(event)));
        is_enabled = is_enabled && !(next.back().empty() && has_agent(refusers, agent));
      }
      if (const auto move = listed.states[state].moves.find(event); move == listed.states[state].moves.end()) {
        is_enabled ? void(mistaken.insert(event)) : void();
      } else if (visited.emplace(move->second, next).second) {
        pending.emplace_back(move->second, next);
      }
    }
  }
  return mistaken;
}

} // namespace

TEST_CASE("dead ends, stopped events and their shortest runs are those of the listed states", "[slow]") {
  std::map<std::string, unsigned> seen;
  for (unsigned seed = 0; seed < 1000; ++seed) {
    const ListedTask listed = random_listed_task(seed);
    CAPTURE(listed.text, seed);
    const Task task = read_task(listed.text);
    const Soundness found = soundness_of(task);
    const StateSet all = all_states(listed);
    const auto depth = reached_within(listed, 0, all);
    std::optional<std::size_t> nearest_dead_end;
    std::map<unsigned, std::size_t> nearest_stop;
    std::size_t transitions = 0;
    // The states are listed nearest first.
    for (const std::size_t state : all) {
      transitions += listed.states[state].moves.size();
      nearest_dead_end = !nearest_dead_end && is_dead_end(listed, state, all) ? depth.at(state) : nearest_dead_end;
      for (const unsigned event : listed.states[state].physical) {
        escapes(listed, state, event, all) ? void(nearest_stop.emplace(event, depth.at(state))) : void();
      }
    }
    REQUIRE(found.states == all.size());
    REQUIRE(found.transitions == transitions);
    REQUIRE(found.nonblocking == !nearest_dead_end);
    REQUIRE(found.controllable == nearest_stop.empty());
    REQUIRE(found.blocking_run.has_value() == nearest_dead_end.has_value());
    if (found.blocking_run) {
      REQUIRE(found.blocking_run->size() == nearest_dead_end);
      REQUIRE(is_dead_end(listed, state_after(listed, task.events, *found.blocking_run), all));
    }
    REQUIRE(found.obstructions.size() == nearest_stop.size());
    for (const Obstruction& stop : found.obstructions) {
      REQUIRE(stop.trace.size() == nearest_stop.at(number_of(task.events, stop.event)));
      REQUIRE(escapes(listed, state_after(listed, task.events, stop.trace), number_of(task.events, stop.event), all));
    }
    REQUIRE(soundness_of(multiplied_out(task).value()).nonblocking == found.nonblocking);
    ++seen[std::string(listed.marks_nothing ? "unmarked" : "marked") + (nearest_dead_end ? " blocking" : "") +
           (nearest_stop.empty() ? "" : " stopping")];
  }
  CHECK(seen.size() == 8);
}

TEST_CASE("supervision is the literal fixed point, and a second one adds nothing", "[slow]") {
  std::map<std::string, unsigned> seen;
  for (unsigned seed = 0; seed < 2000; ++seed) {
    const ListedTask listed = random_listed_task(seed);
    CAPTURE(listed.text, seed);
    const StateSet kept = fixed_point(listed);
    const Model model = model_of(listed.text);
    const Supervised result = supervise_text(listed.text);
    CAPTURE(result.lines);
    REQUIRE(result.supervisor.obstacle.has_value() == !kept.contains(0));
    if (const auto& obstacle = result.supervisor.obstacle) {
      const std::size_t end = state_after(listed, model.events, obstacle->run);
      for (const EventId event : obstacle->run) {
        REQUIRE(listed.uncontrollable[number_of(model.events, event)]);
      }
      using Kind = Supervisor::Obstacle::Kind;
      REQUIRE((obstacle->kind == Kind::stopped_event
                   ? escapes(listed, end, number_of(model.events, obstacle->event), all_states(listed))
                   : is_dead_end(listed, end, obstacle->kind == Kind::dead_end ? all_states(listed) : kept)));
      ++seen["none"];
      continue;
    }
    REQUIRE(result.supervisor.states == static_cast<double>(reached_within(listed, 0, kept).size()));
    REQUIRE(result.supervisor.states_before == listed.states.size());
    REQUIRE(result.text.starts_with(listed.text));
    const Task supervised = read_task(result.text);
    REQUIRE(has_just(multiplied_out(supervised).value(), listed, kept));
    for (const Rule& guard : result.supervisor.guards) {
      for (const EventId event : guard.events) {
        REQUIRE_FALSE(model.traits[event].uncontrollable);
      }
    }
    REQUIRE_FALSE(soundness_of(supervised).is_faulty());
    REQUIRE(supervise_text(result.text).text == result.text);
    ++seen[result.lines.empty() ? "as it is" : (listed.marks_nothing ? "deadlocks cut" : "cut")];
  }
  CAPTURE(seen["none"], seen["as it is"], seen["deadlocks cut"], seen["cut"]);
  CHECK(std::min({seen["none"], seen["as it is"], seen["deadlocks cut"], seen["cut"]}) > 30);
}

TEST_CASE("a plain task is supervised as the same automaton is in one plant", "[slow]") {
  unsigned cut = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    Model model = model_of(random_task(seed));
    model.marked[seed % model.marked.size()] = true;
    model.traits[seed % model.traits.size()].uncontrollable = true;
    const std::string text = export_models({&model, 1}, "task").text;
    CAPTURE(text);
    const Supervised with_guards = supervise_text(text);
    std::vector<Diagnostic> notes;
    if (with_guards.supervisor.obstacle) {
      REQUIRE_THROWS_AS(supervised(model, notes), NoSupervisor);
      continue;
    }
    REQUIRE(static_cast<double>(supervised(model, notes).parts.at(0).states.size()) == with_guards.supervisor.states);
    REQUIRE(notes.at(0).cause == with_guards.summary);
    cut += with_guards.lines.empty() ? 0 : 1;
  }
  CHECK(cut > 20);
}

TEST_CASE("with trusted plants, the verdict is co-observability, and no more links are needed", "[slow]") {
  const Mode mode = GENERATE(Mode{.trust_plants = true}, Mode{.one_way = true, .trust_plants = true});
  unsigned cheaper = 0;
  for (unsigned seed = 0; seed < 80; ++seed) {
    const ListedTask listed = random_listed_task(seed);
    CAPTURE(listed.text, seed, mode.one_way);
    const Task task = read_task(listed.text);
    const std::set<unsigned> mistaken = mistaken_events(listed, task, task.team.links, mode);
    // With the padding, the product is too large to build.
    for (const Task& judged : {task, read_task(listed.text + tied_padding())}) {
      const Verdict verdict = decide(judged, judged.team.links, mode);
      REQUIRE(verdict.holds() == mistaken.empty());
      REQUIRE((mistaken.empty() || mistaken.contains(number_of(judged.events, verdict.witness.value().event))));
    }
    const Solution trusting = solve(task, {.mode = mode});
    const Cost without = solve(task, {.mode = {.one_way = mode.one_way}}).cost;
    REQUIRE(trusting.proven);
    REQUIRE(trusting.cost <= without);
    REQUIRE(mistaken_events(listed, task, LinkSet(trusting.links), mode).empty());
    for (const Link link : trusting.links) {
      REQUIRE_FALSE(mistaken_events(listed, task, LinkSet(trusting.links).with({}, {link}), mode).empty());
    }
    cheaper += trusting.cost < without ? 1 : 0;
  }
  CHECK(cheaper > 10);
}

TEST_CASE("twins make just the mistakes that observers make", "[slow]") {
  unsigned mistakes = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    const ListedTask listed = random_listed_task(seed);
    CAPTURE(listed.text, seed);
    const Task task = read_task(listed.text);
    const Evaluator whole(system_of(task));
    const std::set<unsigned> mistaken = mistaken_events(listed, task, task.team.links, {});
    for (const EventId event : whole.piece().events) {
      std::vector<EventSet> alphabets;
      for (const AgentId agent : AgentsIn(task.knowers(event, task.team.links))) {
        alphabets.push_back(task.alphabet(agent, task.team.links));
      }
      const Twins twins(whole, order_of_parts(whole), alphabets, true);
      REQUIRE(twins.can_mistake(event) == mistaken.contains(number_of(task.events, event)));
      if (twins.can_mistake(event)) {
        REQUIRE_FALSE(listed.states[state_after(listed, task.events, twins.run_to_mistake(event))].moves.contains(
            number_of(task.events, event)));
        ++mistakes;
      }
    }
  }
  CHECK(mistakes > 25);
}

TEST_CASE("small controllers beside their plants do just the task", "[slow]") {
  const Mode mode = GENERATE(Mode{}, Mode{.one_way = true}, Mode{.one_way = true, .trust_plants = true});
  std::size_t states_before = 0;
  std::size_t states_after = 0;
  for (unsigned seed = 0; seed < 50; ++seed) {
    const ListedTask listed = random_listed_task(seed);
    CAPTURE(listed.text, seed, mode.one_way, mode.trust_plants);
    // The padding makes it reduce each view alone.
    Task task = read_task(listed.text + (seed % 10 == 0 ? padding_parts() : ""));
    task.team.links = LinkSet(solve(task, {.mode = mode}).links);
    const LocalSystems small = small_controllers(task, mode, task.team.everyone());
    const Evaluator team(system_of(small, task.events.size()));
    const Evaluator whole(system_of(task));
    const Evaluator plant = whole.cut_to(whole.plant());
    std::set visited{std::pair(whole.start(), team.start())};
    for (std::vector pending{*visited.begin()}; !pending.empty();) {
      const auto [state, own] = pending.back();
      pending.pop_back();
      for (const EventId event : whole.piece().events) {
        bool is_enabled = !mode.trust_plants || plant.enables(state, event);
        for (const AgentId agent : AgentsIn(gatekeepers(task, task.team.links, mode, event))) {
          is_enabled =
              is_enabled &&
              whole.cut_to({.parts = plants_beside(task, mode, agent), .events = {event}}).enables(state, event);
          for (const PartId view : team.parts_with(event)) {
            is_enabled =
                is_enabled && (small.views[view].agent != agent || team.automaton(view).enables(own[view], event));
          }
        }
        REQUIRE(is_enabled == whole.enables(state, event));
        if (const std::pair next(whole.after(state, Trace{event}), team.after(own, Trace{event}));
            is_enabled && task.events[event][0] == 'e' && visited.insert(next).second) {
          REQUIRE(team.parts_enable(own, event));
          pending.push_back(next);
        }
      }
    }
    for (const LocalTask& view :
         seed % 10 == 0 ? std::vector<LocalTask>() : local_tasks(task, mode, task.team.everyone())) {
      states_before += view.automaton.state_count();
    }
    for (const LocalTask& view : seed % 10 == 0 ? std::vector<LocalTask>() : small.views) {
      states_after += view.automaton.state_count();
    }
  }
  CHECK(states_after < states_before * 3 / 4);
}

TEST_CASE("a stop leaves the diagrams usable, and threads take turns at them") {
  const Task task = read_task(file_text(source_path("tests/data/cases/two-counters.task")));
  const Soundness stopped = soundness_of(task, 200'000);
  CHECK(stopped.stop.value().reason == Stop::Reason::work);
  CHECK_FALSE(stopped.states);
  CHECK_FALSE(stopped.nonblocking);

  const Task tools = read_task(file_text(source_path("tests/data/cases/two-tools.task")));
  std::array<std::size_t, 2> right{};
  const auto count = [&](std::size_t thread) {
    for (unsigned turn = 0; turn < 50; ++turn) {
      right.at(thread) += soundness_of(tools).states == 6 ? 1 : 0;
    }
  };
  std::thread other(count, 1);
  count(0);
  other.join();
  CHECK(right == std::array<std::size_t, 2>{50, 50});
}

TEST_CASE("a task with too many bits for a diagram still has its deadlock found") {
  std::string text = file_text(source_path("tests/data/cases/two-tools.task"));
  for (unsigned index = 0; index < 1500; ++index) {
    text += "plant L" + std::to_string(index) + "\noff -r1_done-> on -r1_done-> off\n";
  }
  const Soundness found = soundness_of(read_task(text));
  CHECK(found.nonblocking == false);
  CHECK(found.blocking_run.value().size() == 2);
  CHECK_FALSE(found.states);
  CHECK_THAT(found.stop.value().cause, ContainsSubstring("1,500 bits"));
}

} // namespace laconic::testing
