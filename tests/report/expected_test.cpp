// Every value of data/expected.json, which was computed from the literal definitions, against the JSON we print.

#include "tests/support/fixtures.hpp"

#include "tests/support/catch.hpp"
#include <nlohmann/json.hpp>

namespace laconic::testing {
namespace {

using Json = nlohmann::json;

Json solved(const Task& task, Method method, Mode mode = {}, bool keep_links = false) {
  const std::uint32_t all = method == Method::optimal ? 20 : 0;
  return Json::parse(solution_json(task, solve(task, {method, mode, keep_links, {}, all, {}})));
}

Json sorted(Json list) {
  std::sort(list.begin(), list.end());
  return list;
}

Json links_of_steps(const Json& solution, const char* kind, const char* key) {
  Json links = Json::array();
  for (const Json& step : solution["steps"]) {
    if (step["kind"] == kind) {
      links.push_back(step[key][0]);
    }
  }
  return sorted(links);
}

} // namespace

TEST_CASE("every example gives its expected values") {
  const Json all = Json::parse(file_text(source_path("tests/data/expected.json")));
  REQUIRE(all.size() == 17);
  for (const auto& [name, expected] : all.items()) {
    const Task task = example(name);
    const Json check = Json::parse(check_json(task, diagnose(task)));
    const Json feasible = solved(task, Method::feasible);
    Json found = {{"states", check["states"]},
                  {"decomposable", check["decomposable"]},
                  {"witness_length", check["witness"].is_null() ? Json() : Json(check["witness"]["trace"].size())},
                  {"conditions", check["conditions"]},
                  {"violating_pairs", check["violating_pairs"]},
                  {"greedy", solved(task, Method::greedy)["added"]},
                  {"feasible",
                   {{"dropped", links_of_steps(feasible, "drop", "dropped")},
                    {"cover", links_of_steps(feasible, "cover", "added")},
                    {"branches", links_of_steps(feasible, "branch", "added")},
                    {"needs_repair", !links_of_steps(feasible, "repair", "added").empty()}}},
                  {"optimal_links", sorted(solved(task, Method::optimal)["solutions"])},
                  {"optimal_links_keeping", sorted(solved(task, Method::optimal, {}, true)["solutions"])},
                  {"one_way_count", solved(task, Method::optimal, {true, false})["cost"]},
                  {"observer_count", solved(task, Method::optimal, {false, true})["cost"]}};
    if (!expected["conditions"].contains("DC3")) {
      found["conditions"].erase("DC3");
    }
    INFO(task.title);
    CHECK(found.dump() == expected.dump());
  }
}

} // namespace laconic::testing
