#include "core/check/simulation/part_moves.hpp"
#include "core/check/simulation/simulation.hpp"
#include "tests/drawing/samples.hpp"
#include "tests/support/fixtures.hpp"

#include <catch2/catch.hpp>

namespace laconic::testing {
namespace {

/// A run that is driven by names.
struct NamedRun {
  Task task;
  std::vector<LocalTask> locals;
  Simulator simulator;
  Configuration now = simulator.start();

  NamedRun(const std::string& text, Mode mode)
      : task(read_task(text)), locals(local_tasks(task, mode, task.team.everyone())),
        simulator(task, locals, mode, task.team.links) {}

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
    for (const Offer& offer : simulator.offers(now)) {
      if (task.events[offer.event] == event) {
        now = simulator.fire(now, offer.event, offer.outcomes.at(0)).after;
        return;
      }
    }
    FAIL("not offered: " << event);
  }
  void deliver(const char* message) { now = simulator.deliver(now, links_named(task, message).list().front()).after; }
};

const std::string zone_with_messages = zone_task + "agent R1 hears r2_in r2_out\nagent R2 hears r1_in r1_out\n";

} // namespace

TEST_CASE("a run of a task in parts moves each part, and names the rule that forbids a move") {
  NamedRun run(zone_task, {});
  run.fire("r1_in");
  CHECK(run.task.parts[0].states[run.now.parts[0]] == "zone");
  CHECK(run.possible() == NameSet{"r1_out", "r2_in!"});
  const PartSelection against = objections_to(run.task, run.now.parts, run.task.events.find("r2_in"));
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
      CHECK(run.now.task == no_state);
      break;
    case Witness::Kind::stuck:
      CHECK(run.now.stuck == witness->agent);
      break;
    case Witness::Kind::blocked:
      CHECK(run.now.messages.empty());
      CHECK(run.task.automaton.enables(run.now.task, witness->event));
      CHECK_FALSE(run.possible().contains(run.task.events.text(witness->event)));
      break;
    }
  }
  CHECK(replayed > 50);
}

} // namespace laconic::testing
