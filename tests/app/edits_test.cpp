#include "tests/drawing/samples.hpp"
#include "tests/support/fixtures.hpp"
#include "web/app/edits.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {
namespace {

std::string edited(const std::string& text, const std::function<void(web::Edits&, const Model&)>& change) {
  const Model model = model_of(text);
  web::Edits edits(text, model);
  change(edits, model);
  return edits.text();
}

} // namespace

TEST_CASE("an edit of one part leaves the others alone, and rules follow a renamed state") {
  const std::string text = edited(zone_task, [](web::Edits& edits, const Model& model) {
    edits.select_part(PartId{1});
    edits.add_transition(model.parts[1].states.find("away"), "r1_out", "away");
    edits.rename_state(model.parts[1].states.find("zone"), "inside");
  });
  const Model model = model_of(text);
  CHECK(model.parts[0].transitions.size() == 2);
  CHECK(model.parts[1].transitions.size() == 3);
  CHECK_THAT(text, ContainsSubstring("never R1 is zone and R2 is inside"));
}

TEST_CASE("an event that another part has keeps its owner when one part loses it") {
  const Model model =
      model_of(edited(zone_task + "part Once\nnew -r1_in-> used\n", [](web::Edits& edits, const Model& before) {
        edits.select_part(PartId{2});
        edits.remove_transition(before.parts[2].transitions.front());
      }));
  CHECK(model.parts[2].transitions.empty());
  CHECK(model.team.owned[model.events.find("r1_in")] == only(AgentId{0}));
}

TEST_CASE("rules are added, changed and removed as lines, and a bad one changes nothing") {
  const auto with_rule = [](std::uint32_t rule, const std::string& line) {
    return edited(zone_task, [&](web::Edits& edits, const Model&) { edits.set_rule(rule, line); });
  };
  CHECK(model_of(with_rule(no_index, "guard r1_in when R2 is away")).rules.size() == 2);
  CHECK(model_of(with_rule(0, "guard r1_in when R2 is away")).rules.at(0).kind == Rule::Kind::guard);
  CHECK(model_of(with_rule(0, "")).rules.empty());
  CHECK_THAT(refusal_of([&] { with_rule(0, "never R1 is zome"); }), ContainsSubstring("zome"));
  CHECK_THAT(refusal_of([&] { with_rule(0, "state other"); }), ContainsSubstring("is no rule"));
}

} // namespace laconic::testing
