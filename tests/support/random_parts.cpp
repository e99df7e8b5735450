#include "random_parts.hpp"

#include <functional>
#include <map>
#include <random>
#include <set>
#include <sstream>
#include <vector>

namespace laconic::testing {
namespace {

class PartsMaker {
public:
  explicit PartsMaker(unsigned seed) : random_(seed), event_count_(4 + below(3)), parts_(2 + below(3)) {}

  TwinTexts make(bool with_approvals) {
    const std::string team = team_lines(with_approvals);
    for (unsigned part = 0; part < parts_.size(); ++part) {
      add_part(part);
    }
    for (unsigned count = below(4); count > 0; --count) {
      add_rule();
    }
    return {team + text_.str(), team + product_lines()};
  }

  ListedTask make_listed() {
    ListedTask task{.text = make(false).in_parts, .marks_nothing = below(3) == 0};
    for (unsigned event = 0; event < event_count_; ++event) {
      task.uncontrollable.push_back(below(4) == 0);
      task.text += task.uncontrollable.back() ? "uncontrollable e" + std::to_string(event) + "\n" : "";
    }
    std::vector<std::set<unsigned>> unmarked(parts_.size());
    for (unsigned part = 0; part < parts_.size() && !task.marks_nothing; ++part) {
      std::string line = "\nmarked";
      for (unsigned state = 0; state < parts_[part].size; ++state) {
        below(state == 0 ? 8 : 2) == 0 ? void(unmarked[part].insert(state))
                                       : void(line += " s" + std::to_string(state));
      }
      task.text.insert(task.text.find("\ninitial", task.text.find("t P" + std::to_string(part) + "\n")), line);
    }
    std::vector<State> states{State(parts_.size())};
    for (std::size_t index = 0; index < states.size(); ++index) {
      ListedTask::State& listed = task.states.emplace_back();
      const State now = states[index];
      for (unsigned part = 0; part < parts_.size(); ++part) {
        const auto move = parts_[part].moves.lower_bound({now[part], 0});
        listed.is_marked = listed.is_marked && !unmarked[part].contains(now[part]);
        listed.each_part_has_a_move =
            listed.each_part_has_a_move && move != parts_[part].moves.end() && move->first.first == now[part];
      }
      for (unsigned event = 0; event < event_count_; ++event) {
        if (State next = now; step(next, event)) {
          listed.moves[event] =
              static_cast<std::size_t>(std::find(states.begin(), states.end(), next) - states.begin());
          states.resize(std::max(states.size(), listed.moves[event] + 1), next);
        }
        if (is_physical(now, event)) {
          listed.physical.insert(event);
        }
      }
    }
    return task;
  }

private:
  using State = std::vector<unsigned>;
  struct Test {
    std::string text;
    std::function<bool(const State&)> holds;
  };
  struct Machine {
    unsigned size = 0;
    bool is_plant = false;
    std::set<unsigned> alphabet;
    std::map<std::pair<unsigned, unsigned>, unsigned> moves;
  };

  unsigned below(std::size_t count) { return static_cast<unsigned>(random_() % count); }

  std::string team_lines(bool with_approvals) {
    std::ostringstream text;
    const unsigned agents = 2 + below(2);
    const unsigned talkativeness = below(10);
    for (unsigned agent = 0; agent < agents; ++agent) {
      text << "agent a" << agent << "\n";
    }
    for (unsigned event = 0; event < event_count_; ++event) {
      const unsigned owner = below(agents);
      const bool uncontrollable = with_approvals && below(6) == 0;
      for (unsigned agent = 0; agent < agents; ++agent) {
        const char* link = with_approvals && !uncontrollable && below(2) == 0 ? " approves e" : " hears e";
        if (agent == owner || below(12) == 0) {
          text << "agent a" << agent << " owns e" << event << "\n";
        } else if (below(10) < talkativeness) {
          text << "agent a" << agent << link << event << "\n";
        }
      }
      text << (uncontrollable ? "uncontrollable e" + std::to_string(event) + "\n" : "");
    }
    return text.str();
  }

  void add_part(unsigned index) {
    Machine& part = parts_[index];
    part.size = 2 + below(2);
    part.is_plant = below(2) == 0;
    text_ << (part.is_plant ? "plant P" : "part P") << index << "\ninitial s0\n";
    for (unsigned move = 0, count = part.size + below(2); move < count; ++move) {
      const unsigned source = move % part.size;
      const unsigned event = below(event_count_);
      const unsigned target = move < part.size ? (move + 1) % part.size : below(part.size);
      if (part.moves.emplace(std::pair(source, event), target).second) {
        part.alphabet.insert(event);
        text_ << "s" << source << " -e" << event << "-> s" << target << "\n";
      }
    }
    if (below(10) == 0) {
      text_ << "event e" << *part.alphabet.insert(below(event_count_)).first << "\n";
    }
  }

  Test random_test() {
    std::vector<Test> tests;
    for (unsigned count = 1 + below(4); count > 0; --count) {
      const unsigned part = below(parts_.size());
      const unsigned state = below(parts_[part].size);
      const bool is = below(2) == 0;
      tests.push_back({"P" + std::to_string(part) + (is ? " is s" : " is not s") + std::to_string(state),
                       [=](const State& now) { return (now[part] == state) == is; }});
    }
    while (tests.size() > 1) {
      const Test right = tests.back();
      tests.pop_back();
      Test& left = tests[below(tests.size())];
      const bool both = below(2) == 0;
      const bool negated = below(4) == 0;
      left = {(negated ? "not (" : "(") + left.text + (both ? " and " : " or ") + right.text + ")",
              [=, first = left.holds](const State& now) {
                return (both ? first(now) && right.holds(now) : first(now) || right.holds(now)) != negated;
              }};
    }
    return tests.front();
  }

  void add_rule() {
    const Test test = random_test();
    if (below(3) > 0) {
      guards_.emplace_back(below(event_count_), test);
      const bool is_fact = below(3) == 0;
      if (is_fact) {
        facts_.push_back(guards_.back());
      }
      text_ << (is_fact ? "assume e" : "guard e") << guards_.back().first << " when " << test.text << "\n";
    } else if (!test.holds(State(parts_.size()))) {
      nevers_.push_back(test);
      text_ << "never " << test.text << "\n";
    }
  }

  bool step(State& state, unsigned event) const {
    bool possible = true;
    for (const auto& [guarded, test] : guards_) {
      possible = possible && (guarded != event || test.holds(state));
    }
    bool in_some_part = false;
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      if (parts_[part].alphabet.contains(event)) {
        const auto move = parts_[part].moves.find({state[part], event});
        in_some_part = true;
        possible = possible && move != parts_[part].moves.end();
        state[part] = possible ? move->second : 0;
      }
    }
    return possible && in_some_part &&
           std::none_of(nevers_.begin(), nevers_.end(), [&state](const Test& test) { return test.holds(state); });
  }

  bool is_physical(const State& state, unsigned event) const {
    bool in_some_part = false;
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      in_some_part = in_some_part || parts_[part].alphabet.contains(event);
      if (parts_[part].is_plant && parts_[part].alphabet.contains(event) &&
          !parts_[part].moves.contains({state[part], event})) {
        return false;
      }
    }
    return in_some_part && std::all_of(facts_.begin(), facts_.end(), [&](const auto& fact) {
             return fact.first != event || fact.second.holds(state);
           });
  }

  std::string product_lines() const {
    std::ostringstream text;
    text << "initial q0\nstate q0\n";
    std::vector<State> states{State(parts_.size())};
    for (std::size_t index = 0; index < states.size(); ++index) {
      for (unsigned event = 0; event < event_count_; ++event) {
        if (State next = states[index]; step(next, event)) {
          const auto target = static_cast<std::size_t>(std::find(states.begin(), states.end(), next) - states.begin());
          states.resize(std::max(states.size(), target + 1), next);
          text << "q" << index << " -e" << event << "-> q" << target << "\n";
        }
      }
    }
    return text.str();
  }

  std::mt19937 random_;
  unsigned event_count_;
  std::vector<Machine> parts_;
  std::vector<std::pair<unsigned, Test>> guards_;
  /// The `assume` lines among them.
  std::vector<std::pair<unsigned, Test>> facts_;
  std::vector<Test> nevers_;
  std::ostringstream text_;
};

} // namespace

TwinTexts random_parts(unsigned seed, bool with_approvals) { return PartsMaker(seed).make(with_approvals); }

ListedTask random_listed_task(unsigned seed) { return PartsMaker(seed).make_listed(); }

std::string tied_padding() { return padding_parts() + "assume x when P0 is s0 or P0 is not s0 or Clock_y is t0\n"; }

std::string with_wide_guard(std::string text, unsigned count) {
  const std::size_t guard = text.find("\nguard ");
  if (guard == std::string::npos) {
    return "";
  }
  // Switches that both agents own, and that are never in the state which the guard asks for.
  std::ostringstream switches;
  for (unsigned index = 0; index < count; ++index) {
    text.insert(text.find('\n', guard + 1), " or W" + std::to_string(index) + " is broken");
    switches << "agent a0 owns w" << index << "\nagent a1 owns w" << index << "\npart W" << index << "\noff -w" << index
             << "-> on -w" << index << "-> off\nstate broken\n";
  }
  return text + switches.str();
}

std::string padding_parts() {
  constexpr unsigned length = 250;
  std::ostringstream text;
  for (const char* name : {"x", "y"}) {
    text << "agent a0 owns " << name << "\nplant Clock_" << name << "\n";
    for (unsigned state = 0; state < length; ++state) {
      text << "t" << state << " -" << name << "-> t" << (state + 1) % length << "\n";
    }
  }
  return text.str();
}

} // namespace laconic::testing
