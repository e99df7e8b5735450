#include "tests/formats/format_fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("Aldebaran: labels may hold anything, and wrong counts are a warning") {
  const std::string text = "des (1, 9, 9)\n(1, \"f(a, \"b\")\", 0)\n(0, tau ,1)";
  CHECK(transitions_of(model_of(text)) == NameSet{"1 f(a, \"b\") 0", "0 (silent) 1"});
  CHECK_THAT(notes_of(text), ContainsSubstring("declares 9 transitions and 9 states, but the file has 2 and 2"));
}

TEST_CASE("TCT: the local tasks of a task number its events alike") {
  const Task task = read_task(case_text("numbered-events.task"));
  const AgentViews views(task, task.team.links, {});
  std::vector<Model> models{model_of(case_text("numbered-events.task"))};
  for (const AgentId agent : task.agents()) {
    models.push_back(local_model(task, local_task(views, agent), agent));
  }
  for (const Model& model : models) {
    CHECK_THAT(written_as(model, "ads").text,
               ContainsSubstring("event 1 = \"a\"") && ContainsSubstring("event 5 = \"c\""));
  }
}

TEST_CASE("TCT: a star marks all states") {
  CHECK_THAT(written_as(model_of("marked p q\np -a-> q"), "ads").text, ContainsSubstring("Marker states:\n*\n"));
  CHECK_THAT(written_as(model_of("marked q\np -a-> q"), "ads").text, ContainsSubstring("Marker states:\n1\n"));
}

TEST_CASE("DESUMA: an unused event is read, and is not written") {
  const Written written = written_as(model_of(case_text("unused-event.task")), "fsm");
  CHECK(written.text == "2\n\np\t1\t1\na\tq\tc\to\n\nq\t1\t1\nb\tp\tc\to\n");
  CHECK_THAT(listed(written.losses), ContainsSubstring("events without a transition are left out: 'spare'"));
  CHECK(model_of(written.text + "\nEVENTS\nspare\tc\to\n").events.has("spare"));
}

TEST_CASE("reward machines: a negated proposition is said to be one") {
  CHECK_THAT(notes_of(case_text("negated-event.txt")), ContainsSubstring("'!k' is a negated proposition"));
}

} // namespace laconic::testing
