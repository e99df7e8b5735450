#include "core/commands/linking.hpp"
#include "core/course/built_in.hpp"
#include "core/course/exercise.hpp"
#include "core/course/spreadsheet.hpp"
#include "core/formats/text/share_link.hpp"
#include "core/formats/text/text.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/oracle.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("each level has two or three sentences, and the par that it states") {
  CHECK(level_files().size() == 15);
  for (const ExampleFile& file : level_files()) {
    CAPTURE(file.name);
    const std::string text(file.text);
    const Task task = read_task(text);
    const LinkParameters settings = settings_of_level(text);
    const Exercise exercise = exercise_of(settings);
    const Par par = par_of(task, exercise);
    const std::string description = model_of(text).description;
    CHECK(std::abs(2 * std::count(description.begin(), description.end(), '.') - 5) == 1);
    CHECK(task.warnings.empty());
    REQUIRE(par.proven);
    CHECK(cost_text(par.cost.value()) == settings["par"]);
    const bool is_run = exercise.kind == Exercise::Kind::breaking;
    CHECK((is_run ? mark_of_run(task, exercise, par.run) : mark_of_links(task, exercise, LinkSet(par.links))).works ==
          true);
    CHECK((is_run ? mark_of_run(task, exercise, {}) : mark_of_links(task, exercise, task.team.links)).works == false);
  }
}

TEST_CASE("the shortest break is as long as the shortest witness, with the move that goes wrong") {
  unsigned broken = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    const std::string text = random_task(seed);
    CAPTURE(text);
    const Task task = read_task(text);
    // Observers never block, so every fault is an extra event.
    const Exercise exercise{Exercise::Kind::breaking, {.one_way = seed % 2 == 0, .observer = true}};
    const std::optional<std::size_t> length = oracle::Team(task, task.team.links, exercise.mode).witness_length();
    const Par par = par_of(task, exercise);
    if (!task.has_markings) {
      REQUIRE(par.proven);
      REQUIRE(par.cost.has_value() == length.has_value());
      REQUIRE(par.run.size() == (length ? *length + 1 : 0));
      broken += length ? 1 : 0;
    }
  }
  CHECK(broken > 30);
}

TEST_CASE("feedback names the link that is not needed, and the edges that are left") {
  const Task task = example("greedy-not-minimal");
  const Exercise shrink{Exercise::Kind::shrinking};
  const Par par = par_of(task, shrink);
  CHECK(std::pair(par.cost.value(), par.greedy) == std::pair(3 * unit_cost, 4 * unit_cost));
  CHECK_THAT(plain(mark_of_links(task, shrink, links_named(task, "h:2")).reason), StartsWith("3 edges are left"));
  CHECK(plain(mark_of_links(task, shrink, links_named(task, "h:2 x:1 y:1 z:1")).reason) ==
        "agent 2 does not need to hear h");
}

TEST_CASE("class lists are read as spreadsheets save them") {
  using Names = std::vector<std::string>;
  const Names both{"Ada Lovelace", "Émile Borel"};
  for (const std::string list :
       {"Ada Lovelace\nÉmile Borel", "\xEF\xBB\xBFName\r\nAda Lovelace\r\n\r\n Émile  Borel \r\n,\r\n",
        "sep=;\nID;First name;Last name;Mark\n1;Ada;Lovelace;1,5\n2;\xC9mile;Borel;2\n",
        "Class of spring\nExported: today, at noon\n\nSurname;First name\nLovelace;Ada\nBorel;Émile\n",
        "Who,,Marks\nFirst name,Last name,Week 1\nAda,Lovelace,a;b\nÉmile,Borel,\n",
        "```csv\n# Week 4\nAda Lovelace\nÉmile Borel\n```\n",
        "17\tAda\tLovelace\tada@example.org\n18\tÉmile\tBorel\t\n",
        "\"Student\",\"Note\"\n\"Ada\nLovelace\",\"a, \"\"b\"\"\"\nÉmile Borel,c"}) {
    CAPTURE(list);
    CHECK(read_class_list(list) == both);
  }
  CHECK(read_class_list("\"Li, Wei\"\n\"Li, Wei\"\n=1+1\n007\n") == Names{"Li, Wei", "Li, Wei (2)", "=1+1", "007"});
  CHECK_THAT(refusal_of([] { read_class_list("Ada\n\"Bob\n"); }), StartsWith("2:1 this quotation mark"));
  CHECK_THAT(refusal_of([] { read_class_list("Name\n"); }), ContainsSubstring("no names"));
  CHECK(csv_text({{"=1+1", "a,\"b\"", "é"}}) == "\xEF\xBB\xBF'=1+1,\"a,\"\"b\"\"\",é\r\n");
}

TEST_CASE("a link that is cut off anywhere never gives another task") {
  for (const ExampleFile& file : example_files().first(6)) {
    const std::string z1 = share_link("", file.text).substr(4);
    CHECK(unpacked(z1) == std::string(file.text));
    for (std::size_t size = 1; size < z1.size(); ++size) {
      REQUIRE(unpacked(z1.substr(0, size)).value_or(std::string(file.text)) == file.text);
    }
  }
}

} // namespace laconic::testing
