#include "fake_browser.hpp"
#include "tests/support/fixtures.hpp"
#include "web/app/gallery.hpp"

#include <nlohmann/json.hpp>

namespace laconic::testing {

TEST_CASE_METHOD(Page, "the story ends on the minimum in every example and mode, with every edge gone", "[slow]") {
  const auto pins = nlohmann::json::parse(file_text(source_path("tests/data/pins.json")));
  const auto [flag, row] = GENERATE(std::pair("", 0U), std::pair("&one-way=1", 1U), std::pair("&delay=1", 2U));
  for (const web::Example& example : web::gallery()) {
    const std::string name(example.file.name);
    const std::string pinned = pins[name][row];
    CAPTURE(name, pinned);
    open("#example=" + name + flag);
    work.find_links();
    work.route.step = no_index;
    settle();
    const web::Telling telling = web::telling_of(work);
    if (pinned.find("optimal true") == std::string::npos) {
      CHECK_THAT(sentence(), StartsWith("No solution"));
      continue;
    }
    const Task& task = *work.task();
    CHECK_THAT(pinned, ContainsSubstring("optimal true, cost " + cost_text(task.team.cost(scene().links)) + ","));
    CHECK(headline().tone == (name == "parts-4-deadlock" ? Tone::warning : Tone::success));
    CHECK_THAT(sentence(), ContainsSubstring(telling.optimum.value->proven ? "proven minimal" : "The best so far"));
    for (const Story::Beat beat : telling.story->beats) {
      const LinkSet links(Links(telling.story->order.data(), telling.story->order.data() + beat.links));
      CHECK(violating_pairs(task, links, telling.story->pairs).size() == beat.edges);
    }
    CHECK(telling.story->beats.back().links == scene().links.size());
  }
}

TEST_CASE_METHOD(Page, "Example 5 ends on its one link, and that stays on screen when it is applied") {
  open("#example=ex05&view=fewest&step=99");
  CHECK(sentence() == "Decomposable with 1 link, proven minimal.");
  work.apply(scene().links);
  settle();
  CHECK(sentence() == "Decomposable with 1 link, proven minimal.");
  CHECK(host.verdict == "decomposable");
}

TEST_CASE_METHOD(Page, "optima keep their numbers when one is applied, and Compare keeps the user's choices") {
  open("#example=ex01&view=compare&optimum=2");
  const LinkSet second = scene().links;
  work.apply(second);
  settle();
  CHECK(work.route.optimum == 1);
  CHECK(scene().links == second);

  open("#example=ex12&view=step&step=99&choices=3.3.1.keep");
  const LinkSet by_hand = scene().links;
  CHECK(by_hand.size() > 7);
  work.show(web::View::compare);
  open(share_link());
  CHECK(LinkSet(web::sides_of(work).front().links()) == by_hand);
}

TEST_CASE_METHOD(Page, "a replay under other links and another mode has its own verdict, and leaves the task alone") {
  open("#example=network-bridge");
  work.replay({}, work.task()->team.links, {.delay = true});
  settle();
  CHECK_THAT(sentence(), StartsWith("With the 2 delayed links, not safe under delay"));
  work.show(web::View::check);
  settle();
  CHECK(headline().tone == Tone::success);
}

TEST_CASE_METHOD(Page,
                 "a cut link that becomes an approval is still cut, and a tolerated failure says what it assumes") {
  const std::string task = "agent A owns a\nagent B owns b\nagent B hears a\nagent A hears b\np -a-> q -b-> r\n";
  open("#task=" + percent_encoded(task) + "&view=failures&one-way=1&cut=0.1");
  CHECK_THAT(sentence(), ContainsSubstring("Not tolerated"));
  work.set_links(LinkSet({Link{EventId{0}, AgentId{1}}.approved(), {EventId{1}, AgentId{0}}}));
  settle();
  CHECK(headline().tone == Tone::danger);
  work.route.cut = {{EventId{1}, AgentId{0}}};
  settle();
  CHECK_THAT(sentence(), ContainsSubstring("Tolerated"));
  CHECK_THAT(headline().caveat, ContainsSubstring("assumes"));
}

TEST_CASE_METHOD(Page, "the price of a network does not depend on the links in the text") {
  const std::string text(web::example_named("ex02")->file.text);
  for (const char* links : {"", "agent 1 approves e2\n", "agent 2 hears e1 e3\n"}) {
    open("#task=" + percent_encoded(text + links) + "&view=compare&compare=network");
    std::vector<Cost> costs;
    for (const web::Side& side : web::sides_of(work)) {
      costs.push_back(side.answer.value->cost / unit_cost);
    }
    CHECK(costs == std::vector<Cost>{1, 2, 2});
  }
}

TEST_CASE_METHOD(Page, "a longer search never ends worse than the best before it") {
  const bool keeps_links = GENERATE(false, true);
  open("#example=ex12");
  const Solution best = solve(*work.task(), {.keep_links = keeps_links});
  Solution earlier = best;
  earlier.steps.clear();
  earlier.lower_bound = 0;
  const web::SolveJob job{work.task()->team.links.list(), {.keep_links = keeps_links, .time_limit = 0}, earlier};
  const auto reply = wire::decode<web::Reply>(
      runner.run(work.document().text(), wire::encode(web::Job(job)), [](const std::string&) {}));
  const auto found = wire::decode<Solution>(reply.result);
  CHECK(found.cost == best.cost);
  CHECK(links_after(*work.task(), found.steps, found.steps.size()) == LinkSet(found.links));
}

TEST_CASE_METHOD(Page, "vetoes that could not be looked for are said to be not known", "[slow]") {
  open("#task=" +
       percent_encoded(file_text(source_path("tests/data/cases/huge-observer.task")) + "agent B hears a b\n") +
       "&projection=observer");
  CHECK_THAT(headline().caveat, StartsWith("It is not known whether"));
}

TEST_CASE("why no fewer will do names what the proof takes as given") {
  const std::string text(web::example_named("ex02")->file.text);
  const auto reason = [&text](const char* more, const SolveOptions& options) {
    const Task task = read_task(text + more);
    return plain(why_no_fewer(task, options, solve(task, options)));
  };
  CHECK_THAT(reason("", {}), StartsWith("No fewer will do: every answer needs one link for"));
  CHECK_THAT(reason("forbid e2 1\n", {}), ContainsSubstring("while no forbidden link is used"));
  CHECK_THAT(reason("agent 2 hears e1 e3\n", {.keep_links = true}), ContainsSubstring("while your links are kept"));
  // One link would do, at a higher cost.
  CHECK_THAT(reason("cost e2 1 5\n", {}), StartsWith("No less will do: every cheaper"));
}

TEST_CASE_METHOD(Page, "a replay that has not begun is forgotten with its task") {
  open("#example=ex12");
  work.replay(work.diagnosis().value->witness.value(), work.task()->team.links, {});
  work.open_example("ex02");
  CHECK_FALSE(work.replaying);
}

TEST_CASE_METHOD(Page, "methods are offered only where they apply") {
  open("#example=ex12");
  CHECK(web::methods_that_apply(work).size() == 4);
  open("#example=ex12&delay=1");
  CHECK(web::methods_that_apply(work) == std::vector{Method::optimal});
  open("#example=parts-3-bakery");
  CHECK(web::methods_that_apply(work) == std::vector{Method::greedy, Method::optimal});
}

TEST_CASE_METHOD(Page, "numbers in a link that the task does not have are passed over") {
  open(std::string("#example=ex02&view=") + GENERATE("simulate&run-links=99.0_0.77_0.0&run=99_0.to.77",
                                                     "failures&cut=99.0_0.77", "fewest&from=99.0&optimum=99",
                                                     "step&from=0.77&node=99&step=99"));
  CHECK_FALSE(sentence().empty());
}

} // namespace laconic::testing
