#include "core/formats/text/share_link.hpp"
#include "core/report/findings.hpp"
#include "tests/support/fixtures.hpp"
#include "web/app/gallery.hpp"
#include "web/app/grid_filter.hpp"
#include "web/app/hints.hpp"
#include "web/app/team_files.hpp"

#include "fake_browser.hpp"
#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE_METHOD(Page, "the first visit opens the belts, and links change the verdict") {
  open("");
  CHECK(host.verdict == "not-decomposable");
  CHECK(host.history.back().address == "example=ex01");
  work.set_links(links_named(*work.task(), "AStart:B AStop:B"));
  settle();
  CHECK(host.verdict == "decomposable");
}

TEST_CASE_METHOD(Page, "a broken text keeps the last good task, and one history undoes everything") {
  open("#example=ex02");
  const std::string original = work.document().text();
  work.typed(original + "q0 -");
  host.now += 0.1;
  work.typed(original + "q0 -e");
  settle();
  CHECK(host.verdict == "error");
  CHECK(work.task()->states.size() == 4);
  open("#example=ex12");
  work.undo();
  settle();
  CHECK(work.document().text() == original + "q0 -e");
  work.undo();
  settle();
  CHECK(work.document().text() == original);
}

TEST_CASE_METHOD(Page, "work keeps its mode through Undo, and when it is saved") {
  open("#example=ex01&delay=1");
  work.set_links(links_named(*work.task(), "AStart:B"));
  settle();
  CHECK(host.store->entries.begin()->second.mode == "&delay=1");
  work.open_example("ex02");
  settle();
  CHECK(work.route.mode == Mode{});
  work.undo();
  settle();
  CHECK(work.route.mode == Mode{.delay = true});
  work.route.mode = {.one_way = true};
  settle();
  CHECK(host.store->entries.begin()->second.mode == "&one-way=1");
  work.redo();
  settle();
  CHECK(work.route.mode == Mode{});
}

TEST_CASE_METHOD(Page, "a damaged link is an error, and costs no work") {
  open("#example=ex02");
  open(GENERATE("#task=agent%2", "#task=%E6%90", "#example=nothing", "#z"));
  CHECK(host.verdict == "error");
  CHECK(work.task()->states.size() == 4);
}

TEST_CASE("a route survives its link") {
  const std::string parameters = GENERATE(
      "", "&view=step&method=search&step=3&choices=1.2.0_2.1.1.keep&node=4",
      "&view=compare&method=greedy&against=search", "&view=fewest&optimum=2&step=1&from=none",
      "&view=failures&cut=0.1_2.0.approves", "&view=simulate&run-links=1.0&run-mode=delayed&run=0_0.to.1_2.1&ahead=1",
      "&one-way=1&projection=observer&keep-links=1&theme=dark&exercise=1&embed=1");
  CHECK(web::route_parameters(web::parse_route(LinkParameters("#example=x" + parameters))) == parameters);
}

TEST_CASE_METHOD(Page, "results cross from the Worker unchanged") {
  open("#example=ex12");
  CHECK(check_json(*work.task(), *work.diagnosis().value) == check_json(example("ex12"), diagnose(example("ex12"))));
  work.solution(Method::search);
  settle();
  CHECK(solution_json(*work.task(), *work.solution(Method::search).value) ==
        solution_json(example("ex12"), solve(example("ex12"), {Method::search, {}, false, {}, 0, {}})));
}

TEST_CASE_METHOD(Page, "work on a task that has gone is stopped, and a failed job can be tried again") {
  open("#example=ex12");
  work.solution(Method::optimal);
  work.end_frame();
  host.now += 1;
  work.navigate("#example=ex11");
  work.end_frame();
  CHECK(host.stops == 1);
  const std::uint32_t ticket = host.running.at(web::Lane::quick).ticket;
  host.running.clear();
  work.engine.on_failure(ticket, "no memory");
  work.end_frame();
  CHECK(host.verdict == "error");
  work.engine.retry(ticket);
  work.end_frame();
  settle();
  CHECK(host.verdict == "not-decomposable");
}

TEST_CASE_METHOD(Page, "canvas edits keep comments, the initial state and every other state") {
  open("#task=" +
       percent_encoded("# mine\nagent A owns x\nagent B owns y # b\nagent B hears x\np -x-> q -y-> r # chain\n"));
  edit([&](web::Edits& edits) { edits.remove_transitions(state("p"), state("q")); });
  CHECK(work.document().text() == "# mine\nagent A\nagent B owns y # b\ninitial p\nstate p\nq -y-> r  # chain\n");
  edit([&](web::Edits& edits) { edits.add_transition(state("p"), "go left", "q"); });
  edit([&](web::Edits& edits) { edits.rename_state(state("q"), "a##b"); });
  CHECK(transitions_of(model()) == NameSet{"p go left a##b", "a##b y r"});
  edit([&](web::Edits& edits) { edits.remove_agent(AgentId{0}); });
  CHECK(names_of(*work.task(), work.task()->team.owned.list()) == "go left:B y:B");
  edit([&](web::Edits& edits) { edits.remove_state(state("p")); });
  CHECK(work.task()->states[Automaton::initial] == "a##b");

  const std::string before = work.document().text();
  edit([&](web::Edits& edits) { edits.rename_state(state("r"), "a##b"); });
  CHECK(work.document().text() == before);
  CHECK(work.notices.back().text == "There is already a state 'a##b'.");
}

TEST_CASE_METHOD(Page, "a file is asked about, then opened with guessed owners") {
  open("");
  work.open_files({{"m.aut", "des (0,5,3)\n(0,a1,1)\n(0,a1,2)\n(1,b1,0)\n(1,a2,0)\n(2,b2,0)"}});
  settle();
  CHECK(work.import_result().value->question == web::Imported::Question::determinise);
  Selection selection;
  selection.determinise = true;
  work.select_import(selection);
  settle();
  CHECK(work.assigning_owners);
  CHECK(names_of(*work.task(), work.task()->team.owned.list()) == "a1:1 a2:2 b1:1 b2:2");
}

TEST_CASE_METHOD(Page, "rereading the open task keeps the meaning of a link, and opening a file does not") {
  open("#example=parts-1-zone&delay=1");
  Selection selection;
  selection.compose = true;
  work.reread(selection);
  settle();
  CHECK(work.task()->parts.empty());
  CHECK(work.route.mode.delay);
  work.open_files({{"m.aut", "des (0,1,2)\n(0,a1,1)"}});
  settle();
  CHECK_FALSE(work.route.mode.delay);
}

TEST_CASE_METHOD(Page, "a label with commas is one event until the offer to split it is taken") {
  open("");
  work.open_files({{"m.dot", "digraph { start [shape=point]; start -> p; p -> q [label=\"a1,b1\"] }"}});
  settle();
  CHECK(work.document().text().find("p -\"a1,b1\"-> q") != std::string::npos);
  const auto offer = std::find_if(work.notices.begin(), work.notices.end(),
                                  [](const web::Notice& notice) { return notice.offer == "Split the labels"; });
  REQUIRE(offer != work.notices.end());
  work.later(offer->accept);
  settle();
  CHECK(work.document().text().find("p -b1-> q") != std::string::npos);
}

TEST_CASE("the hints of an exercise lead to the optimum") {
  const Task task = example("ex02");
  const Solution optimum = solve(task);
  CHECK(plain(web::exercise_hints(task, diagnose(task), &optimum).back()) == "See what happens if agent 1 hears e2.");
}

TEST_CASE("the gallery has every example, each with two sentences and no warning") {
  CHECK(web::gallery().size() == 27);
  for (const web::Example& entry : web::gallery()) {
    CAPTURE(entry.title);
    CHECK(std::count(entry.description.begin(), entry.description.end(), '.') == 2);
    CHECK(read_task(std::string(entry.file.text)).warnings.empty());
  }
}

TEST_CASE("text pasted over a whole task is new work, and an edit is not") {
  const std::string first = "title Mine\nagent A owns place take\nempty -place-> full -take-> empty\n";
  web::Document document;
  document.change(first, web::Document::Change::open);
  const std::uint32_t work = document.work();
  document.change(first + "marked empty\n", web::Document::Change::typing);
  CHECK(document.work() == work);
  document.change("title Other\nagent B owns a\np -a-\n", web::Document::Change::typing_over);
  CHECK(document.work() != work);
  CHECK(document.good() != nullptr);
  document.undo();
  CHECK(document.work() == work);
  CHECK(document.text() == first + "marked empty\n");
}

TEST_CASE("results are shared only by tasks that differ in nothing that matters") {
  const std::string text = "agent A owns a\nagent B owns b\np -a-> q -b-> p\n";
  const auto key = [&text](const char* more) { return web::meaning_of_text(text + more).fingerprint; };
  CHECK(key("") == key("title T\n# note\nposition p 1 2\nagent B hears a\n"));
  for (const char* line : {"marked q\n", "uncontrollable a\n", "cost a B 2\n", "forbid a B\n", "agent B owns a\n"}) {
    CAPTURE(line);
    CHECK(key("") != key(line));
  }
}

TEST_CASE_METHOD(Page, "a long text is read by a Worker, and its link keeps its step") {
  const std::string padding = "#" + std::string(web::Document::most_bytes_read_at_once, '.') + "\n";
  const std::string text = std::string(web::example_named("ex12")->file.text) + "marked q3\ncost e2 1 2\n" + padding;
  work.navigate("#task=" + percent_encoded(text) + "&view=step&step=3");
  work.end_frame();
  CHECK(work.task() == nullptr);
  CHECK(host.verdict == "working");
  settle();
  CHECK(work.route.step == 3);
  CHECK(wire::encode(*work.task()) == wire::encode(read_task(text)));
  CHECK(marked_of(model()) == NameSet{"q3"});
  work.typed(text + "q0 -");
  CHECK_FALSE(work.document().error());
  settle();
  CHECK(host.verdict == "error");
  CHECK(work.task()->states.size() == 24);
}

TEST_CASE_METHOD(Page, "a very long text is stored after a pause in typing, and before anything replaces it") {
  const std::string text = "agent A owns a\np -a-> q\n#" + std::string(500'000, '.');
  const auto last_stored = [this] { return host.store->entries.begin()->second.text.back(); };
  work.open_text(text, true);
  work.typed(text + "1");
  settle();
  CHECK(last_stored() == '.');
  host.now += 11;
  settle();
  CHECK(last_stored() == '1');
  work.typed(text + "2");
  work.open_example("ex01");
  CHECK(last_stored() == '2');
}

TEST_CASE("the editor's positions count UTF-16 units") {
  CHECK(web::spliced("aé搬🙂b", 3, 5, "x") == "aé搬xb");
  CHECK(web::spliced("aé搬🙂b", 5, 5, "x") == "aé搬🙂xb");
  CHECK(web::spliced("aé搬🙂b", 1, 1000, "") == "a");
}

TEST_CASE_METHOD(Page, "a check that is stopped is announced as undecided") {
  work.navigate("#example=ex12");
  work.end_frame();
  Diagnosis stopped;
  stopped.undecided = Stop{Stop::Reason::memory, "there is too little memory"};
  work.engine.on_reply(host.running.at(web::Lane::quick).ticket, wire::encode(web::Reply{{}, wire::encode(stopped)}),
                       true);
  work.end_frame();
  CHECK(host.verdict == "undecided");
}

TEST_CASE("the first finding is about the event that the verdict names") {
  for (unsigned seed = 1; seed <= 150; ++seed) {
    CAPTURE(seed);
    const Task task = read_task(random_task(seed));
    const Diagnosis diagnosis = diagnose(task);
    const std::vector<Finding> findings = findings_of(task, diagnosis);
    CHECK(findings.size() >= diagnosis.violations.size());
    if (diagnosis.witness) {
      const Words words(task);
      const std::string about = diagnosis.witness->kind == Witness::Kind::extra
                                    ? words.event(diagnosis.witness->event)
                                    : words.agent_name(diagnosis.witness->agent);
      CHECK(words.cause(findings.front().cause).find(about) != std::string::npos);
    }
  }
}

TEST_CASE("the grid's filter takes words and patterns, for events or else agents") {
  const Model model =
      model_of("agent Left owns gate_up gate_down\nagent Right owns up\np -gate_up-> q -gate_down-> p -up-> p\n");
  const auto shown = [&model](const char* filter) {
    const web::GridSelection selection = web::filtered(model, model.owning_order, filter);
    return std::pair(selection.events.size(), selection.agents.size());
  };
  using Counts = std::pair<std::size_t, std::size_t>;
  CHECK(shown("UP") == Counts{2, 2});
  CHECK(shown("up*") == Counts{1, 2});
  CHECK(shown("g*n right") == Counts{1, 1});
  CHECK(shown("nothing") == Counts{0, 2});
}

TEST_CASE("agents whose names differ only in case or signs get files of their own, inside the folder") {
  const std::string text = "agent a owns x\nagent A owns y\nagent \"../..\" owns z\np -x-> p -y-> p -z-> p\n";
  const Task task = read_task(text);
  NameSet names;
  for (const File& file :
       web::team_files(text, task, {}, {local_tasks(task, {}, task.team.everyone())}, *output_format("gen"), "")
           .files) {
    names.insert(file.name);
  }
  CHECK(names ==
        NameSet{"local-tasks/a.gen", "local-tasks/a_2.gen", "local-tasks/agent.gen", "agents.md", "whole.task"});
}

} // namespace laconic::testing
