#include "core/task/clauses.hpp"
#include "core/task/determinise.hpp"
#include "tests/support/fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("determinising follows silent moves and every initial state") {
  const Model model = determinise(model_of("silent t\ninitial p s\nmarked r\np -t-> q -a-> r\np -a-> p\ns -b-> s"));
  CHECK(transitions_of(model) == NameSet{"p+q+s a p+q+r", "p+q+s b s", "p+q+r a p+q+r", "s b s"});
  CHECK(marked_of(model) == NameSet{"p+q+r"});
}

TEST_CASE("owners are guessed from numbers or first words") {
  const auto guess = [](const std::string& events) {
    std::string text;
    for (const Ownership& group : guess_owners(model_of("state q\nevent " + events))) {
      text += group.agent + "=" + listed(group.events, "+") + ";";
    }
    return text;
  };
  CHECK(guess("s1 f1 s2 f2") == "1=s1 + f1;2=s2 + f2;");
  CHECK(guess("arm.up arm.down belt.on belt.off go") == "arm=arm.up, arm.down + go;belt=belt.on, belt.off + go;");
  CHECK(guess("AStart AStop BStart BStop") == "A=AStart + AStop;B=BStart + BStop;");
  CHECK(guess("x y") == "A=x + y;");
}

TEST_CASE("a guard is split into clauses that name fewer parts") {
  const Model model =
      model_of("part A\nx -a-> y\npart B\nx -b-> y\npart C\nx -c-> y\nguard c when (A is y or B is y) and C is x\n");
  std::set<std::vector<PartId>> named;
  for (const RuleClause& clause : clauses_of(model.parts, model.rules)) {
    CHECK(clause.events == std::vector{model.events.find("c")});
    named.insert(clause.parts);
  }
  CHECK(named == std::set<std::vector<PartId>>{{PartId{0}, PartId{1}}, {PartId{2}}});
}

} // namespace laconic::testing
