#include "core/task/pieces.hpp"
#include "tests/formats/format_fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("owners given from outside may have commas in their events") {
  Selection selection;
  selection.owners = {{"A", {"f(a, b),g"}}, {"B", {"g, h"}}};
  const Task task = read_task("des (0,3,1)\n(0,\"f(a, b)\",0)\n(0,g,0)\n(0,h,0)", selection);
  CHECK(names_of(task, task.team.owned.list()) == "f(a, b):A g:A g:B h:B");
}

TEST_CASE("owners may be patterns, and an exact name wins") {
  Selection selection;
  selection.owners = {{"U", {"gate_U*"}}, {"D", {"*_D.*e,gate_U.stop"}}, {"S", {"x*"}}};
  const std::string text = "p -gate_U.open,gate_U.stop,gate_D.close,x*-> p\nevent xy";
  const Task task = read_task(text, selection);
  CHECK(names_of(task, task.team.owned.list()) == "gate_D.close:D gate_U.open:U gate_U.stop:D x*:S");
  selection.owners = {{"A", {"door*"}}};
  CHECK_THAT(refusal_of([&] { read_task(text, selection); }), ContainsSubstring("no event fits this pattern"));
}

TEST_CASE("a word that ends in 'spec' makes a specification, and a given role wins") {
  const auto [name, is_plant] = GENERATE(table<std::string, bool>({{"inspector", true},
                                                                   {"special", true},
                                                                   {"INSPECTOR", true},
                                                                   {"spectrometer", true},
                                                                   {"spec", false},
                                                                   {"bufferspec", false},
                                                                   {"BUFFERSPECS", false},
                                                                   {"buffer_spec", false},
                                                                   {"Z1SPEC", false},
                                                                   {"specification", false},
                                                                   {"BufferSpec2", false}}));
  const std::vector<File> files{{"feeder.aut", case_text("feeder.aut")}, {name + ".aut", case_text("inspector.aut")}};
  const auto owners_of_take = [&](const std::vector<std::string>& plants) {
    const Task task = task_of(selected(files, [&](Selection& selection) {
                                selection.compose = true;
                                selection.plants = plants;
                              }).contents);
    return std::popcount(task.owners(task.events.find("take")));
  };
  CHECK(owners_of_take({}) == (is_plant ? 2 : 1));
  CHECK(owners_of_take({name}) == 2);
}

TEST_CASE("a product keeps the names of its automata and their states") {
  std::vector<File> files;
  for (const std::string name : {"M1", "M2", "M3", "M4", "M5"}) {
    files.push_back({name + ".task", "waiting_for_work -go" + name + "-> busy"});
  }
  const Model product = only_model(selected(files, [](Selection& selection) { selection.compose = true; }).contents);
  CHECK(product.states.size() == 32);
  CHECK(product.states.has("busy.waiting_for_work.busy.waiting_for_work.waiting_for_work"));
  CHECK_THAT(product.description, ContainsSubstring("M1, M2, M3, M4 and M5"));
  CHECK(product.team.agents.all() == std::vector<std::string_view>{"M1", "M2", "M3", "M4", "M5"});
}

TEST_CASE("given owners join the text, and its comments stay") {
  const Source source =
      selected({{{}, "# mine\nagent A owns a  # first\nagent B hears a  # why\ncost a B 2\np -a-> q -b,c-> p\n"}},
               [](Selection& selection) {
                 selection.owners = {{"A", {"c"}}, {"B", {"a,b"}}};
                 selection.initial = "q";
               });
  CHECK(source.text == "# mine\nagent A owns a c  # first\nagent B owns a b\n# why\ninitial q\np -a-> q -b,c-> p\n");
}

TEST_CASE("the loss of comments is said, if there are any") {
  for (const bool has_comment : {true, false}) {
    const Source source =
        selected({{{}, std::string("agent A owns \"#\"\np -\"#\"-> q") + (has_comment ? " # why" : "")}},
                 [](Selection& selection) { selection.compose = true; });
    CHECK(source.text.empty());
    CHECK(source.contents.notes.size() == (has_comment ? 1 : 0));
  }
}

TEST_CASE("separate pieces are warned of, and can be read as parts") {
  const std::string text =
      replaced(case_text("three-cycles.task"), "b0 -b_in", "marked a0 c1  # rest\n# the second\nb0 -b_in");
  const Diagnostic warning = read_task(text).warnings.at(0);
  CHECK(warning.code == Code::separate_pieces);
  CHECK_THAT(warning.cause, ContainsSubstring("'b0' and 'c0' are left out") &&
                                ContainsSubstring("'b_in', 'b_out', 'c_in' and 'c_out'"));
  CHECK(!find_separate_pieces(model_of("a -e-> b\nlost -e-> a\nstate alone")));

  const Source source = selected({{{}, text}}, [](Selection& selection) { selection.parts = true; });
  CHECK(source.text == "agent A owns a_in a_out\nagent B owns b_in b_out\nagent C owns c_in c_out\n\n"
                       "plant A\na0 -a_in-> a1 -a_out-> a0\nmarked a0  # rest\n\n"
                       "plant B\n# the second\nb0 -b_in-> b1 -b_out-> b0\n\n"
                       "plant C\nmarked c1\nc0 -c_in-> c1 -c_out-> c0\n");
  CHECK(parts_of(only_model(source.contents)) == parts_of(model_of(source.text)));
}

TEST_CASE("the automata of a module become parts, with its supervisors only when asked") {
  if (const auto folder = shared_folder("formats/models/wmod")) {
    const File file{"small_factory.wmod", file_text(*folder / "small_factory.wmod")};
    const std::vector<Model> all = read_file(file).contents.models;
    const auto count = [&all](Role role) {
      return static_cast<std::size_t>(
          std::count_if(all.begin(), all.end(), [role](const Model& model) { return model.role == role; }));
    };
    REQUIRE(count(Role::supervisor) > 0);
    for (const bool with_supervisors : {false, true}) {
      const Model model = only_model(selected({file}, [&](Selection& selection) {
                                       selection.parts = true;
                                       selection.with_supervisors = with_supervisors;
                                     }).contents);
      CHECK(model.parts.size() == all.size() - (with_supervisors ? 0 : count(Role::supervisor)));
      CHECK(model.team.agents.size() == count(Role::plant));
    }
  }
}

} // namespace laconic::testing
