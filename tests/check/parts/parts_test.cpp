#include "core/check/parts/parts_judge.hpp"
#include "core/task/product.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/network_oracle.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_parts.hpp"

#include "core/formats/text/text.hpp"
#include "tests/support/catch.hpp"

namespace laconic::testing {
namespace {

const std::string shared_zone =
    "agent R1 owns r1_in r1_out\nagent R2 owns r2_in r2_out\nuncontrollable r1_out r2_out\n"
    "plant R1\naway -r1_in-> zone -r1_out-> away\nplant R2\naway -r2_in-> zone -r2_out-> away\n";

/// The same events and agents are declared in the same order in both, so their ids agree.
bool is_real(const Task& product, const Witness& witness, Mode mode) {
  const LinkSet& links = product.team.links;
  return mode.delay ? oracle::Network(product, links).replays(witness)
                    : oracle::Team(product, links, {.one_way = mode.one_way, .observer = true}).replays(witness);
}

} // namespace

TEST_CASE("two robots that share a zone") {
  const Task task = read_task(shared_zone + "never R1 is zone and R2 is zone\n");
  const Diagnosis diagnosis = examine(task);
  CHECK(names_of(task, joined(diagnosis.witness.value().trace, {diagnosis.witness->event})) == "r1_inr2_in");
  CHECK_THAT(plain(Words(task).verdict(diagnosis.witness)), ContainsSubstring("never R1 is zone and R2 is zone"));
  CHECK(diagnosis.size.value().states == 3);
  CHECK(diagnosis.size->transitions == 4);
  CHECK(diagnosis.obstructions.empty());
  CHECK_THROWS_AS(AgentViews(task, {}), InputError);
}

TEST_CASE("a task in parts is refused where it has no meaning") {
  CHECK_THAT(refusal_of(shared_zone + "never R1 is away\n"),
             StartsWith("8:") && ContainsSubstring("holds at the start"));
  CHECK_THAT(refusal_of(shared_zone + "away -r2_in-> away\n"),
             ContainsSubstring("in the part 'R2'") && ContainsSubstring("nondeterministic"));
  CHECK_THAT(refusal_of(shared_zone + "zone -r2_ot-> away\n"),
             ContainsSubstring("nobody owns") && ContainsSubstring("r2_out"));
}

TEST_CASE("a rule that stops an uncontrollable event is named, and supervision removes the cause") {
  const std::string text = shared_zone + "guard r1_out when R2 is away\n";
  const Task task = read_task(text);
  const Diagnosis diagnosis = examine(task);
  REQUIRE(diagnosis.obstructions.size() == 1);
  CHECK(task.events[diagnosis.obstructions[0].event] == "r1_out");
  CHECK(diagnosis.obstructions[0].trace.size() == 2);

  // Both in the zone is the one state to avoid.
  std::vector<Diagnostic> notes;
  const Diagnosis supervised_task = examine(make_task(supervised(model_of(text), notes)));
  CHECK(supervised_task.size.value().states == 3);
  CHECK(supervised_task.size->transitions == 4);
  CHECK(supervised_task.obstructions.empty());
  CHECK_THAT(refusal_of([&] { supervised(model_of(shared_zone + "uncontrollable r1_in\nnever R1 is zone\n"), notes); }),
             ContainsSubstring("no supervisor"));
}

TEST_CASE("a group's witness that other parts prevent does not count") {
  // The guard's group lets B do b before a. But b needs c, which both know, and c needs a.
  const Task task = read_task("agent a0 owns a c\nagent B owns b c\nplant P\np -a-> q\npart Q\np -a-> q -c-> r\n"
                              "plant R\np -c-> q -b-> r\nguard b when P is q\n" +
                              padding_parts());
  PartsJudge judge(task, {});
  Proof proof;
  CHECK(judge.decide({}, proof, false).holds());
  CHECK(*std::max_element(proof.levels.begin(), proof.levels.end()) > 0);
  CHECK(solve(task).links.empty());
}

TEST_CASE("what can be neither shown nor refuted is undecided, and names its group", "[slow]") {
  // b is forbidden only after 70,000 ticks, which is deeper than any sample goes.
  std::string text = "agent A owns tick carry ring\nagent B owns b\nplant Bell\nquiet -ring-> rung\nplant Worker\nidle "
                     "-b-> idle\nguard b when Bell is quiet\n";
  text += "plant Low\nn264 -carry-> n0\n";
  for (const char* counter : {"tick", "carry"}) {
    text += counter == std::string("tick") ? "initial n0\n" : "plant High\ninitial n0\nn264 -ring-> n264\n";
    for (unsigned count = 0; count < 264; ++count) {
      text += "n" + std::to_string(count) + " -" + counter + "-> n" + std::to_string(count + 1) + "\n";
    }
  }
  // With these it has too many bits for a diagram.
  for (unsigned index = 0; index < 1500; ++index) {
    text += "plant L" + std::to_string(index) + "\noff -ring-> on\n";
  }
  const Task task = read_task(text);
  const Verdict verdict = decide(task, {});
  CHECK_FALSE(verdict.witness);
  CHECK_THAT(verdict.undecided.value().cause, ContainsSubstring("line 7"));
  CHECK_THROWS_AS(diagnose(task), LimitError);
}

TEST_CASE("the verdict on parts is that of the task multiplied out", "[slow]") {
  const Mode mode = GENERATE(Mode{}, Mode{.one_way = true}, Mode{.delay = true});
  std::map<std::string, unsigned> seen;
  for (unsigned seed = 0; seed < 250; ++seed) {
    const TwinTexts texts = random_parts(seed, mode.delay);
    CAPTURE(texts.in_parts, texts.multiplied_out, seed, mode.one_way, mode.delay);
    const Task task = read_task(texts.in_parts);
    const Task product = read_task(texts.multiplied_out);
    const LinkSet& links = task.team.links;
    REQUIRE(multiplied_out(task).value().automaton.transitions() == product.automaton.transitions());
    const Verdict whole = decide(product, links, effective_mode(task, mode));
    const Verdict verdict = decide(task, links, mode);
    REQUIRE(verdict.holds() == whole.holds());
    REQUIRE(verdict.witness.has_value() == whole.witness.has_value());
    if (verdict.witness) {
      REQUIRE(is_real(product, *verdict.witness, mode));
    }

    // A small product is simply built. This is what happens to a large one.
    PartsJudge judge(task, mode);
    const PartsJudge::Inquiry inquiry = judge.inquire(links, seed % 2 == 0);
    if (inquiry.failing.empty()) {
      REQUIRE_FALSE(whole.witness);
    }
    for (const RealMistake& mistake : inquiry.mistakes) {
      if (!mode.delay && seed % 2 == 0) {
        REQUIRE(is_real(product, {Witness::Kind::extra, mistake.trace, mistake.event}, mode));
      }
    }
    if (inquiry.has_real_run()) {
      REQUIRE(whole.witness);
    }
    const bool widened = *std::max_element(inquiry.levels.begin(), inquiry.levels.end()) > 0;
    ++seen[inquiry.has_real_run() ? "no" : (!inquiry.failing.empty() ? "open" : (widened ? "widened" : "yes"))];
  }
  CAPTURE(seen["yes"], seen["no"], seen["widened"], seen["open"]);
  CHECK(std::min({seen["yes"], seen["no"], seen["widened"]}) > 15);
  CHECK(seen["open"] < 5);
}

TEST_CASE("the violating pairs of a large task in parts are real, and all of them", "[slow]") {
  unsigned complete = 0;
  constexpr unsigned count = 150;
  for (unsigned seed = 0; seed < count; ++seed) {
    const TwinTexts texts = random_parts(seed);
    CAPTURE(texts.in_parts, seed);
    const auto named = [](const Task& task, const std::vector<Clash>& clashes) {
      NameSet names;
      for (const Clash& clash : clashes) {
        names.insert(task.events.text(clash.first) + task.events.text(clash.second) +
                     (clash.choice_at != no_state ? " choice" : "") + (clash.order_at != no_state ? " order" : ""));
      }
      return names;
    };
    const Task task = read_task(texts.in_parts + tied_padding());
    const Task product = read_task(texts.multiplied_out);
    const ShownClashes shown = PartsJudge(task, {}).clashes();
    REQUIRE(named(task, shown.real) == named(product, find_clashes(product)));
    complete += shown.open.empty() ? 1 : 0;
  }
  CHECK(complete > count * 9 / 10);
}

TEST_CASE("a rule that is too wide to multiply out gets the verdict of its narrow twin", "[slow]") {
  const Mode mode = GENERATE(Mode{}, Mode{.one_way = true}, Mode{.delay = true});
  // With 18 more parts its group cannot be built at all, and most verdicts would take too long here.
  const auto [switches, work, least] = GENERATE(std::tuple(7U, 30'000'000U, 5U), std::tuple(18U, 300'000U, 1U));
  std::map<bool, unsigned> decided;
  for (unsigned seed = 0; seed < 120; ++seed) {
    const TwinTexts texts = random_parts(seed, mode.delay);
    const std::string wide = with_wide_guard(texts.in_parts, switches);
    if (wide.empty()) {
      continue;
    }
    CAPTURE(wide, seed, mode.one_way, mode.delay);
    const Task task = read_task(wide);
    const Task product = read_task(texts.multiplied_out);
    const Budget budget({.work = work});
    if (const Verdict verdict = decide(task, task.team.links, mode); !verdict.undecided) {
      const Budget unlimited({.overrides = true});
      REQUIRE(verdict.holds() == decide(product, product.team.links, effective_mode(task, mode)).holds());
      ++decided[verdict.holds()];
    }
  }
  CHECK(decided[true] > 3);
  CHECK(decided[false] > least);
}

TEST_CASE("the local tasks of a task in parts, side by side, are the task", "[slow]") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    const TwinTexts texts = random_parts(seed);
    CAPTURE(texts.in_parts, seed);
    Task task = read_task(texts.in_parts);
    task.team.links = LinkSet(solve(task).links);
    const std::vector<LocalTask> views = local_tasks(task, {}, task.team.everyone());
    std::vector<Component> components;
    for (const LocalTask& view : views) {
      components.push_back({&view.automaton, EventSet(task.events.size())});
      for (const EventId event : view.alphabet) {
        components.back().alphabet.insert(event);
      }
    }
    REQUIRE(oracle::bisimulation(oracle::graph_of(Product(components).automaton()),
                                 oracle::graph_of(read_task(texts.multiplied_out).automaton))[0][0]);
  }
}

} // namespace laconic::testing
