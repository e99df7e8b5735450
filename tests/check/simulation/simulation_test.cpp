#include "core/check/judge.hpp"
#include "core/check/simulation/simulation.hpp"
#include "tests/drawing/samples.hpp"
#include "tests/support/fixtures.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/random_parts.hpp"

namespace laconic::testing {
namespace {

/// A run that is driven by names.
struct NamedRun {
  Task task;
  Evaluator behaviour{system_of(task)};
  LocalSystems locals;
  Simulator simulator;
  Configuration now = simulator.start();

  NamedRun(const std::string& text, Mode mode, std::size_t most_states = Judge::tiny_product)
      : task(read_task(text)), locals(judge_of(task, mode)->local_systems(task.team.everyone(), most_states)),
        simulator(task, behaviour, locals, mode, task.team.links) {}

  /// The events that the team can do, with "!" after those that the task forbids.
  NameSet possible() const {
    NameSet names;
    for (const Offer& offer : simulator.offers(now)) {
      if (offer.refusing == 0) {
        names.insert(task.events.text(offer.event) + (offer.allowed ? "" : "!"));
      }
    }
    return names;
  }
  NameSet deliverable() const {
    NameSet names;
    for (const auto& [message, can_arrive] : now.messages.list()) {
      if (can_arrive) {
        names.insert(names_of(task, Links{message}));
      }
    }
    return names;
  }
  void fire(const char* event) {
    REQUIRE(simulator.offer(now, task.events.find(event)).refusing == 0);
    now = simulator.make(now, {task.events.find(event)}).after;
  }
  void deliver(const char* message) {
    const Link link = links_named(task, message).list().front();
    now = simulator.make(now, {link.event, link.agent}).after;
  }
};

const std::string zone_with_messages = zone_task + "agent R1 hears r2_in r2_out\nagent R2 hears r1_in r1_out\n";

} // namespace

TEST_CASE("a run of a task in parts moves each part, and names the rule that forbids a move") {
  NamedRun run(zone_task, {});
  run.fire("r1_in");
  CHECK(run.task.parts[0].states[run.now.task[0]] == "zone");
  CHECK(run.possible() == NameSet{"r1_out", "r2_in!"});
  const PartSelection against = run.behaviour.objections(run.now.task, run.task.events.find("r2_in"));
  CHECK(against.rules == std::vector<std::uint32_t>{0});
  CHECK(against.parts.size() == 2);
  run.fire("r2_in");
  CHECK(run.now.has_failed());
}

TEST_CASE("a message that is held back lets both robots into the zone") {
  NamedRun instant(zone_with_messages, {.one_way = true});
  instant.fire("r1_in");
  CHECK(instant.possible() == NameSet{"r1_out"});

  NamedRun delayed(zone_with_messages, {.delay = true});
  delayed.fire("r1_in");
  CHECK(delayed.possible() == NameSet{"r1_out", "r2_in!"});
  delayed.deliver("r1_in:R2");
  CHECK(delayed.possible() == NameSet{"r1_out"});
}

TEST_CASE("no message overtakes one that could have caused it") {
  NamedRun run(
      "agent A owns a\nagent B owns b\nagent C owns c\nagent B hears a\nagent C hears a b\np -a-> q -b-> r -c-> s",
      {.delay = true});
  run.fire("a");
  CHECK(run.deliverable() == NameSet{"a:B", "a:C"});
  run.deliver("a:B");
  run.fire("b");
  CHECK(run.deliverable() == NameSet{"a:C"});
  run.deliver("a:C");
  CHECK(run.deliverable() == NameSet{"b:C"});
}

TEST_CASE("a handshake waits for the messages that came before it") {
  NamedRun run("agent A owns a h\nagent B owns b\nagent B hears a\nagent B approves h\np -a-> p -h-> q -b-> r",
               {.delay = true});
  run.fire("a");
  CHECK(run.possible() == NameSet{"a"});
  run.deliver("a:B");
  CHECK(run.possible() == NameSet{"a", "h"});
}

TEST_CASE("the replay of a witness under delay ends where the witness says") {
  std::size_t replayed = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    NamedRun run(random_task(seed), {.delay = true});
    const std::optional<Witness> witness = examine(run.task, {.delay = true}).witness;
    if (!witness) {
      continue;
    }
    CAPTURE(seed);
    ++replayed;
    const std::vector<Move> moves = run.simulator.replay(*witness);
    run.now = moves.empty() ? run.now : moves.back().after;
    switch (witness->kind) {
    case Witness::Kind::extra:
      CHECK(run.now.has_left_task);
      break;
    case Witness::Kind::stuck:
      CHECK(run.now.stuck == witness->agent);
      break;
    case Witness::Kind::blocked:
      CHECK(run.now.messages.empty());
      CHECK(run.task.automaton.enables(run.now.task[0], witness->event));
      CHECK_FALSE(run.possible().contains(run.task.events.text(witness->event)));
      break;
    }
  }
  CHECK(replayed > 50);
}

TEST_CASE("an agent runs a guard on 18 parts without its product") {
  NamedRun run(file_text(source_path("tests/data/cases/any-of-18.task")), {});
  CHECK(run.locals.guards.size() == 1);
  CHECK_FALSE(run.possible().contains("run"));
  run.fire("ask7");
  CHECK(run.possible().contains("run"));
  run.fire("drop7");
  CHECK_FALSE(run.possible().contains("run"));
}

TEST_CASE("a team that runs guards does just what the task multiplied out does", "[slow]") {
  const Mode mode = GENERATE(Mode{}, Mode{.one_way = true}, Mode{.delay = true});
  unsigned with_guards = 0;
  for (unsigned seed = 0; seed < 400; ++seed) {
    const TwinTexts texts = random_parts(seed, mode.delay);
    const std::string wide = with_wide_guard(texts.in_parts, 7);
    if (wide.empty()) {
      continue;
    }
    CAPTURE(wide, seed, mode.one_way, mode.delay);
    const Task product = read_task(texts.multiplied_out);
    // With room for no state, each rule that can be a guard is one.
    NamedRun run(wide, mode, 0);
    if (run.locals.guards.empty() || !decide(product, product.team.links, effective_mode(run.task, mode)).holds()) {
      continue;
    }
    ++with_guards;
    std::mt19937 random(seed);
    StateId state = Automaton::initial;
    for (unsigned step = 0; step < 200; ++step) {
      std::vector<Happening> possible;
      for (const EventId event : product.events.ids()) {
        if (run.simulator.offer(run.now, event).refusing == 0) {
          REQUIRE(product.automaton.enables(state, event));
          possible.push_back({event});
        } else if (run.now.messages.empty()) {
          REQUIRE_FALSE(product.automaton.enables(state, event));
        }
      }
      for (const auto& [message, can_arrive] : run.now.messages.list()) {
        possible.insert(possible.end(), can_arrive ? 1 : 0, {message.event, message.agent});
      }
      if (!possible.empty()) {
        const Happening chosen = possible[random() % possible.size()];
        run.now = run.simulator.make(run.now, chosen).after;
        state = chosen.is_delivery() ? state : product.automaton.next(state, chosen.event);
        REQUIRE(run.now.stuck == no_agent);
      }
    }
  }
  CHECK(with_guards > 15);
}

} // namespace laconic::testing
