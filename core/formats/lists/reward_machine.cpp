#include "../format_table.hpp"

namespace laconic {
namespace {

struct RewardRule {
  std::string_view source;
  std::string_view target;
  std::string_view event;
  std::string_view reward;
};

RewardRule parse_reward_rule(const Line& line) {
  const std::string_view text = trimmed(line.text);
  const std::size_t open = text.find_first_of("'\"");
  const std::size_t close = open == std::string_view::npos ? open : text.find(text[open], open + 1);
  const auto states = split(text.substr(1, std::min(open, text.size()) - 1), ',');
  const std::string_view tail = close == std::string_view::npos ? "" : trimmed(before(text.substr(close + 1), '#'));
  if (!text.starts_with('(') || states.size() != 3 || !tail.starts_with(',') ||
      tail.find(')') == std::string_view::npos || close == open + 1) {
    refuse(line.start(), "expected a transition of a reward machine: (from, to, 'event', reward)");
  }
  return {trimmed(states[0]), trimmed(states[1]), text.substr(open + 1, close - open - 1),
          trimmed(tail.substr(1, tail.rfind(')') - 1))};
}

StateId reward_state(Model& model, const Line& line, std::string_view number) {
  const bool negative = number.starts_with('-');
  const auto value = parse_count(number.substr(negative ? 1 : 0));
  if (!value) {
    refuse(line.at(number), "a reward machine's state is a whole number, not " + cited(number));
  }
  return model.add_state((negative ? "-" : "") + std::to_string(*value), line.at(number));
}

} // namespace

bool opens_as_reward_machine(const Opening& opening) {
  const std::string_view line = trimmed(opening.first.text);
  const std::string_view number = trimmed(before(line, '#'));
  const std::string_view next = trimmed(before(opening.second.text, '#'));
  // An .fsm state may be called "(a,b)", but its line ends with a count.
  const bool is_rule = (next.starts_with('(') && next.find_first_of("'\"") != std::string_view::npos &&
                        !parse_count(next.substr(next.size() - 1))) ||
                       (next.starts_with('[') && next.ends_with(']'));
  return parse_count(number.substr(number.starts_with('-') ? 1 : 0)) && (is_rule || number != line);
}

void read_reward_machine(std::string_view text, Contents& contents) {
  Model& model = contents.add_model();
  LineReader lines(text);
  const Line first = lines.next_filled('#').value_or(Line{});
  model.initial = {reward_state(model, first, trimmed(before(first.text, '#')))};
  while (const auto line = lines.next_filled('#')) {
    if (trimmed(line->text).starts_with('[')) {
      contents.note(line->start(), "the list of terminal states is left out; a reward of 1 marks the state it enters");
      continue;
    }
    const RewardRule rule = parse_reward_rule(*line);
    if (rule.event.find_first_of("&|") != std::string_view::npos) {
      refuse(line->at(rule.event), "the guard " + cited(rule.event) + " is a formula, not one event");
    }
    if (rule.event.starts_with('!')) {
      contents.note(line->at(rule.event),
                    cited(rule.event) +
                        " is a negated proposition in a reward machine, but is taken as an event of its own",
                    "if it stands for every event but " + cited(rule.event.substr(1)) +
                        ", write one transition for each of those");
    }
    const StateId source = reward_state(model, *line, rule.source);
    const StateId target = reward_state(model, *line, rule.target);
    constexpr std::string_view constant = "ConstantRewardFunction(";
    const auto reward = parse_decimal(
        rule.reward.starts_with(constant) ? before(rule.reward.substr(constant.size()), ')') : rule.reward);
    model.marked[target] = model.marked[target] || reward == 1.0;
    if (reward != 0.0 && reward != 1.0) {
      contents.note(line->at(rule.reward),
                    "rewards other than 0 and 1 are left out; a reward of 1 marks the state it enters");
    }
    if (rule.event == "True" && source == target) {
      contents.note(line->start(), "the filler loop on 'True' is left out");
    } else {
      model.add_transition({source, model.add_event(one_line(rule.event), line->at(rule.event)), target},
                           line->start());
    }
  }
}

} // namespace laconic
