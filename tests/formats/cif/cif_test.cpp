#include "tests/formats/format_fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {
namespace {

constexpr const char* two_switches =
    "plant def Switch(): controllable up, down; location off: initial; marked; edge up goto on;\n"
    "  location on: edge down goto off; end\n"
    "A: Switch(); B: Switch();\n";

/// For each rule and each of its events: its kind, and its truth in a few hundred random states.
NameSet meanings_of_rules(const Model& model) {
  NameSet meanings;
  for (const Rule& rule : model.rules) {
    std::string truth = std::to_string(static_cast<int>(rule.kind)) + " ";
    std::vector<StateId> state_of(model.parts.size());
    std::map<std::string, std::pair<PartId, std::vector<std::string_view>>> named;
    for (const PartId part : rule.condition.parts()) {
      std::vector<std::string_view> states = model.parts[part].states.all();
      std::sort(states.begin(), states.end());
      named[model.parts[part].name] = {part, states};
    }
    std::mt19937 random(1);
    for (int sample = 0; sample < 200; ++sample) {
      for (const auto& [name, entry] : named) {
        state_of[entry.first] = model.parts[entry.first].states.find(entry.second[random() % entry.second.size()]);
        truth += sample == 0 ? name + " " : "";
      }
      truth += rule.condition.holds(state_of) ? "1" : "0";
    }
    for (const EventId event : rule.kind == Rule::Kind::never ? std::vector{no_event} : rule.events) {
      meanings.insert((event == no_event ? "" : model.events.text(event)) + " " + truth);
    }
  }
  return meanings;
}

NameSet only_in(const NameSet& first, const NameSet& second) {
  NameSet rest;
  std::set_difference(first.begin(), first.end(), second.begin(), second.end(), std::inserter(rest, rest.end()));
  return rest;
}

void check_same_task(const Model& found, const Model& expected) {
  for (const auto facts : {parts_of, meanings_of_rules, uncontrollable_of}) {
    const NameSet ours = facts(found);
    const NameSet theirs = facts(expected);
    const NameSet extra = only_in(ours, theirs);
    const NameSet missing = only_in(theirs, ours);
    CAPTURE(extra, missing);
    CHECK(extra.empty());
    CHECK(missing.empty());
  }
}

/// Whether the one rule that follows the two switches holds in (off, off), (off, on), (on, off) and (on, on).
std::string truth_of(const std::string& declarations) {
  const Model model = model_of(two_switches + declarations);
  std::string truth;
  for (const unsigned both : {0U, 1U, 2U, 3U}) {
    truth += model.rules.at(0).condition.holds(std::array{id<StateId>(both / 2), id<StateId>(both % 2)}) ? "1" : "0";
  }
  return truth;
}

} // namespace

TEST_CASE("CIF: each reference model is the task of its twin, also when written again") {
  const auto [file, twin] = GENERATE(table<std::string, std::string>({{"dining_philosophers", "philosophers"},
                                                                      {"multi_agent_formation", "formation"},
                                                                      {"agv", "agv"},
                                                                      {"mri", "mri-table"},
                                                                      {"cat_mouse_tower_v1_n10_k2", "cat-mouse-tower"},
                                                                      {"production_cell", "production-cell"},
                                                                      {"cluster_tool", "cluster-tool"},
                                                                      {"themepark", "theme-park"},
                                                                      {"festo/all_stations", "festo-line"},
                                                                      {"waterway_lock", "waterway-lock"}}));
  if (const auto folder = shared_folder("parts")) {
    CAPTURE(file);
    const std::filesystem::path path = *folder / "cif" / (file + ".cif");
    Source source =
        read_files({{path.string(), file_text(path)}}, [&path](const std::string&, const std::string& import) {
          return std::optional(file_text(path.parent_path() / import));
        });
    apply_selection(source, {});
    const Model& model = only_model(source.contents);
    const Model expected = model_of(file_text(*folder / "tasks" / (twin + ".task")));
    check_same_task(model, expected);
    check_same_task(model_of(written_as(expected, "cif").text), expected);
    CHECK(model.owning_order.size() == expected.events.size());
  }
}

TEST_CASE("CIF: conditions mean what the language says") {
  const auto [text, truth] = GENERATE(table<std::string, std::string>(
      {{"requirement A.up needs not A.on and B.on;", "0100"},
       {"requirement A.up needs A.on => B.on;", "1101"},
       {"requirement R1: A.on or B.on <=> B.off disables A.up;", "1101"},
       {"requirement invariant A.on != B.on disables {A.up, B.up};", "1001"},
       {"requirement not (A.on and B.on);", "0001"},
       {"alg bool x = y, y = .B.on; requirement A.up needs x = true;", "0101"},
       {"requirement A.up needs if A.on: B.on elif B.on: false else true end;", "1001"},
       {"const int n = 7 div 2 - 2; alg int a = if A.on: 1 else 0 end, b = switch B: case on: 1 case off: 0 end;"
        "requirement A.up needs a + b * -(-1) = n;",
        "0110"},
       {"enum E = {x, y}; alg E e; equation e = if B.on: x else y end; plant A.up needs switch e: case y: true else "
        "A.on end;",
        "1011"},
       {"group def G(Switch s; location l; event e): requirement e needs s.on and l; end g: G(A, B.off, B.up);",
        "0010"},
       {"group g: alg bool A = B.on; group h: requirement .A.up needs A and ^A.off; end end", "0100"},
       {"func int f(int x): if x > 0: return 1; end return 0; end const list int l = [1, 2]; type t = int[0..3];"
        "@doc(\"x\") svgout id \"a\" text value 1; requirement A.up needs $B.$on;",
        "0101"}}));
  CAPTURE(text);
  CHECK(truth_of(text) == truth);
}

TEST_CASE("CIF: edges, alphabets, monitors and locations") {
  const Model model = model_of(two_switches + std::string(R"(
    requirement R: alphabet A.up, A.down, B.up; monitor A.up; alg bool late;
      location first: initial A.off; equation late = false; edge A.up goto second; edge A.down when B.on, first;
      location second: initial A.on; marked; equation late = true; requirement B.off; edge A.down when false;
    end
    plant B.down needs R.late;)"));
  CHECK(only_in(parts_of(model), parts_of(model_of(two_switches))) ==
        NameSet{"part R: first A.up second", "part R: first A.down first", "part R: second A.up second",
                "part R initial first", "part R marked second", "part R event A.up", "part R event A.down",
                "part R event B.up"});
  CHECK(rules_of(model) == NameSet{"guard A.down when R is not first or B is on", "assume B.down when R is not first",
                                   "never not (R is not second or B is off)"});
}

TEST_CASE("CIF: an edge may choose its target by where another automaton is") {
  const Source source = selected({{{}, two_switches + std::string(R"(
    plant P: controllable go; location wait: initial; edge go when A.on goto left; edge go when A.off goto right;
      location left; location right; end
    requirement B.up needs P.left;)")}});
  const Model& model = only_model(source.contents);
  CHECK(model.parts.at(2).states.size() == 3);
  CHECK_THAT(written_as(model, "task").text,
             ContainsSubstring("wait -P.go-> left when A is on\n") &&
                 ContainsSubstring("wait -P.go-> right when A is not on and A is off\n"));
  CHECK(rules_of(model) == NameSet{"guard B.up when P is left"});
  CHECK(model.team.owned[model.events.find("A.up")] == only(model.team.agents.find("A")));
}

TEST_CASE("CIF: agents come from plants and groups, and given owners replace them") {
  const File file{"cell.cif", file_text(source_path("tests/data/formats/cell.cif"))};
  CHECK(only_model(selected({file}).contents).team.agents.all() ==
        std::vector<std::string_view>{"cell.gate", "cell.r1", "cell.r2"});
  const Source owned = selected({file}, [](Selection& selection) { selection.owners = {{"All", {"*"}}}; });
  CHECK(only_model(owned.contents).team.agents.size() == 1);
  const Source picked = selected({file}, [](Selection& selection) { selection.pick = {"cell.gate.motor"}; });
  CHECK(rules_of(only_model(picked.contents)) == NameSet{"guard cell.gate.open when cell.gate.motor is not opened"});
}

TEST_CASE("CIF: supervisors count only when asked for") {
  const File file{{}, two_switches + std::string("supervisor S: location: initial; edge A.up when B.on; end")};
  CHECK(only_model(selected({file}).contents).rules.empty());
  CHECK_THAT(notes_of(file.bytes), ContainsSubstring("stored supervisors are left out: 'S'"));
  const Source source = selected({file}, [](Selection& selection) { selection.with_supervisors = true; });
  CHECK(rules_of(only_model(source.contents)) == NameSet{"guard A.up when B is on"});
}

TEST_CASE("CIF: refusals give the line and the cause") {
  std::string doubling = "alg bool a0 = A.on or B.on;";
  std::string multiplying = "group def G0(): end ";
  for (int level = 1; level < 60; ++level) {
    const std::string last = std::to_string(level - 1);
    doubling += "alg bool a" + std::to_string(level) + " = a" + last + " and not a" + last + ";";
    multiplying += "group def G" + std::to_string(level) + "(): a: G" + last + "(); b: G" + last + "(); end ";
  }
  const auto [text, cause] = GENERATE_COPY(table<std::string, std::string>(
      {{"input int x;", "'int' without a range"},
       {"input real x;", "has the type 'real'"},
       {"plant P: disc bool b; location: initial; edge A.up; edge A.up do b := true; end", "is nondeterministic"},
       {"input bool b; plant P: location: initial; edge A.up do b := true; end", "no discrete variable of 'P'"},
       {"plant P: cont t der 1; location: initial; end", "the continuous variable 't'"},
       {"event int[0..3] c;", "the channel 'c'"},
       {"requirement A.up needs time > 3;", "uses time"},

       {"plant P: location p; end", "the task has no start"},
       {"initial A.on;", "cannot hold"},
       {"requirement A.up needs B.of;", "unknown name 'of' in 'B'; did you mean 'off'?"},
       {"requirement A.on needs B.on;", "'A.on' is not an event"},
       {"plant P: alphabet; location: initial; edge A.up; end", "not in the alphabet"},
       {"C: Switch(A.up);", "takes 0 arguments, not 1"},
       {"A: Switch();", "already declared, on line 3"},
       {"plant P: location p: initial edge A.up; end", "not 'edge'"},
       {"alg bool x = y, y = not x; requirement x;", "in terms of itself"},
       {"group def G(): g: G(); end g: G();", "an instance of itself"},
       {"x: x.D();", "may refer to itself"},
       {"plant def D(event e): location: initial; edge e; end d: D(d.e);", "may refer to itself"},
       {"requirement " + std::string(100'000, '('), "256 levels"},
       {doubling + "requirement a59;", "once written out"},
       {multiplying + "g: G59();", "20,000 components"}}));
  CHECK_THAT(refusal_of(two_switches + text), StartsWith("4:") && ContainsSubstring(cause));
}

TEST_CASE("CIF: imports are read once, and only from where the user expects") {
  std::map<std::string, std::string> disk{
      {"lib/defs.cif", two_switches},
      {"lib/a.cif", "import \"defs.cif\"; group g: requirement A.up needs B.on; end"},
      {"b.cif", "import \"./lib/defs.cif\"; namespace g; requirement B.up needs A.off;"},
      {"lib/loop.cif", "import \"../main.cif\", \"defs.cif\";"},
      {"bad.cif", "\nplant automaton P: locaton;"}};
  NameSet asked;
  const ImportLoader loader = [&](const std::string&, const std::string& path) {
    asked.insert(path);
    return disk.contains(path) ? std::optional(disk.at(path)) : std::nullopt;
  };
  const auto importing = [&](const std::string& path) {
    return read_files({{"models/main.cif", "import \"" + path + "\";"}}, loader);
  };
  CHECK(only_model(importing("lib\\\\a.cif\", \"b.cif").contents).rules.size() == 2);
  CHECK(only_model(importing("lib/loop.cif").contents).parts.size() == 2);
  CHECK_THAT(refusal_of([&] { importing("none.cif"); }),
             StartsWith("1:8 cannot import 'none.cif': there is no such file"));
  CHECK_THROWS_MATCHES(
      importing("bad.cif"), FileError,
      Catch::Matchers::Predicate<FileError>([](const FileError& error) { return error.file() == "models/bad.cif"; }));
  asked.clear();
  for (const std::string path : {"../other.cif", "lib/../../other.cif", "/other.cif", "C:/other.cif", "notes.txt"}) {
    CHECK_THAT(refusal_of([&] { importing(path); }), ContainsSubstring("cannot import"));
  }
  CHECK(asked.empty());
  const Source together =
      read_files({{"defs.cif", two_switches}, {"main.cif", "import \"../lib/defs.cif\"; requirement A.off;"}});
  CHECK(only_model(together.contents).title == "main");
  CHECK(only_model(together.contents).parts.size() == 2);
}

TEST_CASE("CIF is told from a .task file that opens alike") {
  CHECK(read_file({{}, "plant P:\n  location: initial;\nend"}).format == "cif");
  CHECK(read_file({{}, "event a;\nplant P: location: initial; edge a; end"}).format == "cif");
  CHECK(read_file({{}, "plant P:\nlocation -a;-> b"}).format == "task");
  CHECK(read_file({{}, "event a;\nlocation -a;-> b"}).format == "task");
  CHECK(read_file({{}, "event location;\np -location;-> q"}).format == "task");
}

} // namespace laconic::testing
