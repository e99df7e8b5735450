#include "core/check/network/doubts.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/network_oracle.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {
namespace {

constexpr Mode delayed{.delay = true};

/// Talkative teams, since those are the ones that get past the two necessary conditions.
LinkSet random_setting(const Task& task, std::mt19937& random) {
  LinkSet links;
  const auto approving = random() % 7;
  const auto hearing = 4 + random() % 7;
  for (const EventId event : task.events.ids()) {
    for (const AgentId agent : AgentsIn(task.team.everyone() & ~task.owners(event))) {
      if (random() % 10 < hearing) {
        links.insert({event, agent, random() % 10 < approving ? Link::Kind::approves : Link::Kind::hears});
      }
    }
  }
  return links;
}

} // namespace

TEST_CASE("Example 2: the paper's optimum loses a race, and an approval settles it") {
  Task task = example("ex02");
  task.team.links = links_named(task, "e2:1");
  REQUIRE(examine(task).decomposable());
  task.team.links = links_named(task, "e1:2 e2:1");
  REQUIRE(examine(task, {.one_way = true}).decomposable());

  const Diagnosis racing = examine(task, delayed);
  REQUIRE(racing.races.size() == 1);
  CHECK(names_of(task, Trace{racing.races[0].first, racing.races[0].second}) == "e1e2");
  CHECK(oracle::Network(task, task.team.links).replays(racing.witness.value()));
  CHECK(racing.witness->schedule.size() == 2);

  task.team.links = LinkSet({links_named(task, "e2:1").list().front().approved()});
  CHECK(examine(task, delayed).decomposable());
  // Without delay an approval is a link whose listener may veto, also when the others are one-way.
  CHECK(examine(task, {.one_way = true}).decomposable());
}

TEST_CASE("branches-rejoin breaks only N3, and exploring shows that it is safe") {
  const Task task = example("branches-rejoin");
  CHECK_FALSE(find_doubts(AgentViews(task, {}, delayed), duties_of(task.automaton)).empty());
  CHECK(decide(task, {}, delayed).holds());
}

TEST_CASE("two gatekeepers that hear two events in different orders can both be fooled") {
  // After c and d in either order, g is forbidden. A refuses it after c d, as it cannot then be in the branch of y,
  // where g is allowed. B refuses it after d c, as it cannot then be in the branch of x.
  const Task task = read_task("agent C owns c\nagent D owns d\nagent A owns g x\nagent B owns g y\n"
                              "agent A hears c d\nagent B hears c d\nagent C approves x y\nagent D approves x y\n"
                              "s -c-> sc -d-> end\ns -d-> sd -c-> end\n"
                              "s -y-> y0 -d-> y1 -c-> y2 -g-> end\ns -x-> x0 -c-> x1 -d-> x2 -g-> end\n"
                              "agent C hears d\nagent D hears c\n");
  REQUIRE(decide(task, task.team.links, {.one_way = true, .observer = true}).holds());
  const Diagnosis diagnosis = examine(task, delayed);
  CHECK(diagnosis.races.empty());
  CHECK(oracle::Network(task, task.team.links).replays(diagnosis.witness.value()));
  CHECK(task.events[diagnosis.witness->event] == "g");
}

TEST_CASE("the verdict under delay agrees with literal runs that have messages in flight", "[slow]") {
  const char* wanted = std::getenv("LACONIC_SETTINGS");
  const unsigned count = wanted == nullptr ? 3000 : static_cast<unsigned>(std::stoul(wanted));
  std::map<std::string, unsigned> seen;
  for (unsigned seed = 0; seed < count; ++seed) {
    const std::string text = random_task(seed, {.states = 7, .events = 4, .agents = 4});
    const Task task = read_task(text);
    std::mt19937 random(seed);
    const LinkSet links = random_setting(task, random);
    CAPTURE(text, seed, plain(Words(task).links(links.list())));
    const Verdict verdict = decide(task, links, delayed);
    const oracle::Network network(task, links);
    REQUIRE((verdict.witness ? network.replays(*verdict.witness) : !network.can_go_wrong(3)));
    ++seen[verdict.holds() ? "safe"
                           : (verdict.undecided ? "undecided" : (verdict.witness->is_instant ? "instant" : "delayed"))];
    seen["three or four agents"] += task.team.agents.size() > 2 ? 1 : 0;
  }
  CAPTURE(seen["safe"], seen["instant"], seen["delayed"], seen["undecided"]);
  CHECK(std::min({seen["safe"], seen["instant"], seen["delayed"]}) > count / 20);
  CHECK(seen["three or four agents"] > count / 2);
  CHECK(seen["undecided"] < count / 200);
}

} // namespace laconic::testing
