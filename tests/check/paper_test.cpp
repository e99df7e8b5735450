// What the paper's text says of its examples.

#include "core/formats/text/text.hpp"
#include "tests/support/fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {
namespace {

/// An example with links added and dropped, and what is then wrong with it.
class Case {
public:
  explicit Case(const std::string& name, const std::string& added = "", const std::string& dropped = "")
      : task(example(name)) {
    task.team.links = task.team.links.with(links_named(task, added).list(), links_named(task, dropped).list());
    diagnosis = diagnose(task);
  }

  /// Each violation, with its two strings in sorted order, and its enforcing tuples.
  std::map<std::string, NameSet> violations(unsigned condition) const {
    std::map<std::string, NameSet> found;
    for (const Violation& violation : diagnosis.violations) {
      for (const Enforcing& way :
           conditions_of(violation.cause).has(condition) ? violation.enforcing : std::vector<Enforcing>()) {
        const std::string refusal = way.allowed() ? "" : " not " + condition_names(way.objections, "EF");
        if (!way.owned) {
          found[name_of(violation.cause)].insert(way.added.empty() ? "drop " + names_of(task, way.dropped) + refusal
                                                                   : names_of(task, way.added));
        }
      }
    }
    return found;
  }

  NameSet tuples(unsigned condition) const {
    NameSet names;
    for (const auto& violation : violations(condition)) {
      names.insert(violation.first);
    }
    return names;
  }

  Task task;
  Diagnosis diagnosis;

private:
  template <class Tuple> std::string tuple_name(const Tuple& tuple) const {
    const std::string first = names_of(task, tuple.first);
    const std::string second = names_of(task, tuple.second);
    return "[" + names_of(task, task.trace_to(tuple.state)) + "] " + std::min(first, second) + "|" +
           std::max(first, second) + " " + task.events.text(tuple.event);
  }

  std::string name_of(const Cause& cause) const {
    if (const auto* tuple = std::get_if<Dc3Tuple>(&cause)) {
      return tuple_name(*tuple);
    }
    const auto* tuple = std::get_if<Dc4Tuple>(&cause);
    return tuple != nullptr ? tuple_name(*tuple) + " " + task.team.agents.text(tuple->agent)
                            : plain(Words(task).notation(cause));
  }
};

} // namespace

TEST_CASE("the link sets that the paper calls enough, or not enough") {
  const auto [name, added, dropped, enough] =
      GENERATE(table<std::string, std::string, std::string, bool>({{"ex01", "AStart:B AStop:B", "", true},
                                                                   {"ex01", "BStart:A BStop:A", "", true},
                                                                   {"ex01", "AStart:B", "", false},
                                                                   {"ex02", "e2:1", "", true},
                                                                   {"ex02", "e1:2 e3:2", "", true},
                                                                   {"ex02", "e1:2", "", false},
                                                                   {"ex04", "e1:2", "", false},
                                                                   {"ex04", "e1:2 e3:2", "", true},
                                                                   {"ex04", "e2:1", "", false},
                                                                   {"ex04", "e2:1 e1:2 e3:2", "", true},
                                                                   {"ex05", "", "a:2", false},
                                                                   {"ex05", "e1:2", "", false},
                                                                   {"ex05", "e1:2 e5:2", "", true},
                                                                   {"ex05", "e2:1", "", true},
                                                                   {"ex06", "e5:2", "", false},
                                                                   {"ex06", "e1:2 e5:2", "", true},
                                                                   {"ex07", "", "a:2", true},
                                                                   {"ex07", "e1:2", "", true},
                                                                   {"ex08a", "", "a:2", false},
                                                                   {"ex08b", "e2:1", "", true},
                                                                   {"ex09a", "", "a:2", true},
                                                                   {"ex09a", "e1:2", "", false},
                                                                   {"ex09a", "e1:2 e5:2", "", true},
                                                                   {"ex09b", "", "a:2", false},
                                                                   {"ex09b", "e1:2", "", false},
                                                                   {"ex09b", "e1:2 e5:2", "", true},
                                                                   {"ex10", "e1:2 e3:2 e7:2", "", true},
                                                                   {"ex10", "e1:2 e5:2", "", true},
                                                                   {"ex11", "e1:2 e3:2", "", true},
                                                                   {"ex11", "e2:1", "", false},
                                                                   {"ex11", "e2:1 e4:1 e6:1", "", false},
                                                                   {"ex11", "e2:1 e4:1 e6:1 e8:1", "", true},
                                                                   {"ex12", "e2:1 e4:1", "d:2", false},
                                                                   {"ex12", "e2:1 e4:1 e8:1 e11:2", "d:2", true}}));
  CAPTURE(name, added, dropped);
  CHECK(Case(name, added, dropped).diagnosis.decomposable() == enough);
}

TEST_CASE("Example 4: either enforcing pair breaks something else") {
  CHECK(Case("ex04").violations(1).at("{e1, e2}") == NameSet{"e1:2", "e2:1"});
  CHECK(Case("ex04", "e1:2").violations(4).at("[a] |e3 e1 2") == NameSet{"e3:2", "drop e1:2 not EF1, EF2 and EF4"});
  const Case other("ex04", "e2:1");
  CHECK(other.tuples(3) == NameSet{"[] e1e2|e2e4e6 e2"});
  CHECK(other.diagnosis.broken.has(4));
}

TEST_CASE("Example 5: the link that breaks DC3 cannot be dropped") {
  const NameSet ways{"e1:2", "e2:1", "drop a:2 not EF1, EF2 and EF4"};
  CHECK(Case("ex05").violations(3) ==
        std::map<std::string, NameSet>{{"[] ae2|e1e2ae3 a", ways}, {"[] ae2|e2e1ae3 a", ways}});
  const Case after("ex05", "e1:2");
  CHECK(after.violations(4).at("[d] |e5 e1 2").contains("e5:2"));
  const Effect effect = effect_of_change(Case("ex05").diagnosis, after.diagnosis);
  CHECK(effect.mended.size() == 2);
  CHECK(effect.broke.size() == 1);
}

TEST_CASE("Example 6: one event separates two pairs of branches, and the third needs two") {
  const auto violations = Case("ex06").violations(3);
  CHECK(violations.size() == 3);
  CHECK(violations.at("[] ae6|e1e3e5ae2 a").contains("e5:2"));
  CHECK(violations.at("[] ae6|e5e3e1ae4 a").contains("e5:2"));
  CHECK(violations.at("[] e1e3e5ae2|e5e3e1ae4 a") == NameSet{"e1:2 e3:2", "e1:2 e5:2", "e3:2 e5:2"});
  CHECK(Case("ex06").violations(4).at("[] e1e3e5|e5e3e1 a 2").contains("e1:2 e5:2"));
  // The paper keeps a as the tuple's event. By Definition 3 it is now e5, the first shared one.
  CHECK(Case("ex06", "e5:2").tuples(3) == NameSet{"[] e1e3e5ae2|e5e3e1ae4 e5"});
}

TEST_CASE("Examples 7 to 9: DC4 by dropping or adding") {
  CHECK(Case("ex07").violations(4) == std::map<std::string, NameSet>{{"[] |e1 a 2", {"e1:2", "drop a:2"}}});
  CHECK(Case("ex08a").violations(4).at("[] |e1 a 2") == NameSet{"e1:2", "drop a:2 not EF2"});
  CHECK(Case("ex08b").violations(4) == std::map<std::string, NameSet>{{"[] |e2 e1 1", {"e2:1"}}});
  CHECK(Case("ex09a").violations(4).at("[] |e1 a 2") == NameSet{"e1:2", "drop a:2"});
  CHECK(Case("ex09a", "e1:2").tuples(4) == NameSet{"[c] |e5 e1 2"});
  CHECK(Case("ex09b").violations(4).at("[] |e1 a 2").contains("drop a:2 not EF2"));
}

TEST_CASE("Example 10: its second DC3 tuple is on b, after c") {
  const Case given("ex10");
  CHECK(given.tuples(3) == NameSet{"[] e1e5e3ae2|e3e5e1ae4 a", "[c] e1e7e5be6|e7e5e1be8 b"});
  CHECK(given.violations(4).at("[] e1e5e3|e3e5e1 a 2").contains("e1:2 e3:2"));
  CHECK(given.violations(4).at("[c] e1e7e5|e7e5e1 b 2").contains("e1:2 e7:2"));
}

TEST_CASE("Example 11: the cascade") {
  CHECK(Case("ex11", "e2:1").tuples(4) == NameSet{"[a] |e4 e2 1", "[c] |e6 e2 1"});
  CHECK(Case("ex11", "e2:1 e4:1 e6:1").tuples(4) == NameSet{"[f] |e8 e4 1"});
}

TEST_CASE("Example 12: four DC3 tuples and one DC4 tuple, then one more") {
  const Case given("ex12");
  CHECK(given.tuples(3) ==
        NameSet{"[] ae7e6|e11ade10 a", "[] ae6e7|e11ade10 a", "[] ae7e6|e11ae10d a", "[] ae6e7|e11ae10d a"});
  CHECK(given.tuples(4) == NameSet{"[] |e11 a 2"});
  CHECK(Case("ex12", "e2:1 e4:1", "d:2").tuples(4) == NameSet{"[] |e11 a 2", "[b] |e8 e2 1"});
}

TEST_CASE("a task with cycles lists only representatives, and says so") {
  const Diagnosis diagnosis =
      diagnose(read_task("agent 1 owns h a\nagent 2 owns a x y\n0 -a-> 1 -x-> 0\n0 -h-> 2 -a-> 3 -y-> 4 -a-> 0"));
  CHECK(diagnosis.broken.has(3));
  CHECK_FALSE(diagnosis.complete);
}

TEST_CASE("where branches rejoin, DC3 fails without a tuple, and the illegal run stands in") {
  CHECK(Case("branches-rejoin").violations(3) == std::map<std::string, NameSet>{{"the run a b", {"a:2", "c:1"}}});
}

TEST_CASE("losing an owned event is not passive") {
  const Task task = example("ex07");
  const Fault fault =
      check_fault(AgentViews(task, task.team.links), find_clashes(task), links_named(task, "a:2 e2:2").list());
  CHECK_FALSE(fault.tolerated());
  CHECK(plain(Words(task).fault(fault)) == "Not passive: agent 2 owns e2, so it has lost the event itself.");
}

} // namespace laconic::testing
