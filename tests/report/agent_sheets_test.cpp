#include "core/report/agent_sheets.hpp"
#include "core/report/words.hpp"
#include "tests/support/fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("an agent's sheet says what it owns, sends and receives") {
  const Task task = read_task("agent Arm owns lift put\nagent Cart owns put go\nagent \"a|b\" owns ring\n"
                              "agent Cart hears lift ring\nagent \"a|b\" hears lift go\n"
                              "p -lift-> q -put-> r -go-> s -ring-> p\n");
  const LocalSystems locals{local_tasks(task, {}, task.team.everyone())};
  std::vector<AgentSheet> sheets;
  for (const AgentId agent : task.agents()) {
    sheets.push_back(agent_sheet(task, task.team.links, agent, size_of(locals, agent)));
  }
  CHECK(agent_sheets_text(task, std::span(sheets).first(1)) == "Arm\n"
                                                               "  owns        lift; put together with Cart\n"
                                                               "  sends       lift to Cart and a|b\n"
                                                               "  receives    nothing\n"
                                                               "  local task  2 states, 2 transitions\n");
  CHECK(agent_sheets_markdown(task, sheets)
            .ends_with("| a\\|b | ring | ring to Cart | lift from Arm; go from Cart | 3 states, 3 transitions |\n"));
}

TEST_CASE("an exported local task names what it only hears, and still reads back") {
  const Task task =
      read_task("agent A owns \"x---y\"\nagent B owns b\nagent B hears \"x---y\"\np -\"x---y\"-> q -b-> p\n");
  const std::array models{
      described_local_model(task, task.team.links, {local_tasks(task, {}, only(AgentId{1}))}, AgentId{1})};
  for (const OutputFormat& format : output_formats()) {
    CAPTURE(format.name);
    const Written written = write_local_models(models, format);
    const bool is_said = written.text.find("It only hears x-") != std::string::npos;
    CHECK(is_said != (listed(written.losses).find("only heard") != std::string::npos));
    CHECK(is_said == (format.name != "fsm" && format.name != "aut"));
    CHECK(model_of(written.text).transitions.size() == 2);
  }
}

} // namespace laconic::testing
