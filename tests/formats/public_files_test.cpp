// Other people's files, read from beside the checkout.

#include "core/formats/text/text.hpp"
#include "tests/support/fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("every public file reads and converts, or is refused with its real cause", "[slow]") {
  const auto folder = shared_folder("formats");
  const std::map<std::string, std::string> causes{{"desmodel.wmod", "instances"},
                                                  {"prob_model.fsm", "probabilities"},
                                                  {"probability1.aut", "probabilities"},
                                                  {"simple-pda.jff", "pushdown"},
                                                  {"Simple_choiceStruct.gv", "no automaton"}};
  std::size_t count = 0;
  for (const auto& entry : folder ? std::filesystem::recursive_directory_iterator(*folder)
                                  : std::filesystem::recursive_directory_iterator()) {
    const std::string name = entry.path().filename().string();
    if (!entry.is_regular_file() || std::filesystem::equivalent(entry.path().parent_path(), *folder) ||
        name == "AGENTS.txt") {
      continue;
    }
    CAPTURE(name);
    ++count;
    Contents contents;
    const std::string refusal = refusal_of([&] { contents = read_file({name, file_text(entry.path())}).contents; });
    CHECK((causes.contains(name) ? refusal.find(causes.at(name)) != std::string::npos : refusal.empty()));
    for (const Model& model : contents.models) {
      for (const OutputFormat& format : model.states.size() > 0 && model.transitions.size() < 1000
                                            ? output_formats()
                                            : std::vector<OutputFormat>()) {
        CAPTURE(format.name);
        const Model back = model_of(write_models({&model, 1}, format).text);
        // A requirement comes back from CIF as the first part, beside the plant that ESCET needs.
        const Part* const part = back.parts.empty() ? nullptr : &back.parts.front();
        CHECK((part ? part->states : back.states).size() == model.states.size());
        CHECK((part ? part->transitions : back.transitions).size() == model.transitions.size());
      }
    }
  }
  if (folder) {
    CHECK(count > 90);
  }
}

TEST_CASE("generators have the sizes that libFAUDES gives them") {
  const auto folder = shared_folder("formats");
  const std::string table = folder ? file_text(*folder / "gen-sizes.tsv") : "";
  LineReader lines(table);
  lines.next();
  while (const auto line = lines.next_filled()) {
    const std::string name(words_of(line->text)[0]);
    const Model model = model_of(file_text(*folder / name));
    std::string sizes = name;
    for (const std::size_t size :
         {model.states.size(), model.transitions.size(), model.events.size(), model.initial.size(),
          marked_of(model).size(), std::size_t{find_nondeterminism(model) ? 0U : 1U}}) {
      sizes += "\t" + std::to_string(size);
    }
    CHECK(sizes == line->text);
  }
}

TEST_CASE("the factory models compose to the published sizes") {
  const auto [name, states] = GENERATE(table<std::string, std::size_t>(
      {{"small_factory", 8}, {"two_robot_maze", 29}, {"rotary_table_cell", 398}, {"transfer_line", 1024}}));
  if (const auto folder = shared_folder("formats/models/wmod")) {
    Selection selection;
    selection.compose = true;
    CHECK(read_task(file_text(*folder / (name + ".wmod")), selection).states.size() == states);
  }
}

TEST_CASE("the buttons reward machine is decomposable, as libFAUDES finds") {
  if (const auto folder = shared_folder("formats/rm")) {
    Selection selection;
    selection.owners = {{"1", {"by,br,g"}}, {"2", {"by,bg,a2br,a2lr,br"}}, {"3", {"bg,a3br,a3lr,br"}}};
    CHECK(diagnose(read_task(file_text(*folder / "team_buttons_rm.txt"), selection)).decomposable());
  }
}

} // namespace laconic::testing
