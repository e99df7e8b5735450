#include "owners.hpp"

#include "../automata/budget.hpp"
#include "../automata/limits.hpp"
#include "../automata/sequences.hpp"
#include "variables.hpp"

namespace laconic {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

std::string number_in(std::string_view name) {
  const std::size_t begin = std::min(name.find_first_of(decimal_digits), name.size());
  return std::string(name.substr(begin, name.find_first_not_of(decimal_digits, begin) - begin));
}

std::string first_digit_in(std::string_view name) { return number_in(name).substr(0, 1); }

std::string first_word_in(std::string_view name) {
  for (std::size_t at = 1; at < name.size(); ++at) {
    const bool capital = name[at] >= 'A' && name[at] <= 'Z';
    const bool then_small = at + 1 < name.size() && name[at + 1] >= 'a' && name[at + 1] <= 'z';
    if (contains(std::string_view("._-:/ "), name[at]) || (capital && then_small)) {
      return std::string(name.substr(0, at));
    }
  }
  return {};
}

std::string stem_of(std::string_view name) { return std::string(name.substr(0, name.find_first_of(decimal_digits))); }

/// Groups of at least two events with the same key.
std::vector<Ownership> grouped(const std::vector<std::string>& events, std::string (*key_of)(std::string_view)) {
  Names<AgentId> keys;
  std::vector<Ownership> groups;
  for (const std::string& event : events) {
    if (const std::string key = key_of(event); !key.empty()) {
      const AgentId group = keys.add(key);
      groups.resize(keys.size(), {key, {}});
      groups[group].events.push_back(event);
    }
  }
  std::erase_if(groups, [](const Ownership& group) { return group.events.size() < 2; });
  return groups;
}

/// How many events the groups cover; none if they are too few or too many to be agents.
std::size_t explained(const std::vector<Ownership>& groups) {
  std::size_t count = 0;
  for (const Ownership& group : groups) {
    count += group.events.size();
  }
  return groups.size() >= 2 && groups.size() <= limits::agents.most ? count : 0;
}

/// `*` stands for any text. Each stretch between two stars is matched as early as it can be.
bool fits_pattern(std::string_view name, std::string_view pattern) {
  const std::string_view head = pattern.substr(0, pattern.find('*'));
  const std::string_view tail = pattern.substr(pattern.rfind('*') + 1);
  if (name.size() < head.size() + tail.size() || !name.starts_with(head) || !name.ends_with(tail)) {
    return false;
  }
  name = name.substr(head.size(), name.size() - head.size() - tail.size());
  for (pattern = pattern.substr(head.size(), pattern.size() - head.size() - tail.size()); !pattern.empty();) {
    const std::string_view stretch = pattern.substr(0, pattern.find('*'));
    const std::size_t at = name.find(stretch);
    if (at == std::string_view::npos) {
      return false;
    }
    name.remove_prefix(at + stretch.size());
    pattern.remove_prefix(stretch.size() + 1);
  }
  return true;
}

/// An event that an agent is to own.
struct Claim {
  EventId event;
  AgentId agent;
  bool by_pattern;
};

void claim_by_pattern(const Model& model, std::string_view pattern, AgentId agent, std::vector<Claim>& claims) {
  const std::size_t count = claims.size();
  const bool is_pattern = pattern.find('*') != std::string_view::npos;
  for (const EventId event : model.events.ids()) {
    spend();
    if (is_pattern && !model.traits[event].silent && fits_pattern(model.events[event], pattern)) {
      claims.push_back({event, agent, true});
    }
  }
  if (claims.size() == count) {
    const std::string nearest = nearest_name(pattern, model.events.all());
    refuse(Code::unknown_name, {},
           "agent " + cited(model.team.agents[agent]) + " cannot own " + cited(pattern) +
               (is_pattern ? ": no event fits this pattern" : ": there is no such event"),
           nearest.empty() ? "" : "did you mean " + cited(nearest) + "?");
  }
}

/// Names may hold commas themselves, so each time the longest stretch that names an event is taken.
void claim_listed(const Model& model, std::string_view list, AgentId agent, std::vector<Claim>& claims) {
  while (!model.events.has(list) && list.find_first_of(", ") == 0) {
    list.remove_prefix(1);
  }
  while (!list.empty()) {
    std::size_t end = list.size() <= limits::name_bytes.most ? list.size() : list.rfind(',', limits::name_bytes.most);
    while (end != std::string_view::npos && !model.events.has(list.substr(0, end))) {
      end = end == 0 ? std::string_view::npos : list.find_last_of(", ", end - 1);
    }
    if (end == std::string_view::npos) {
      const std::string_view first_word = list.substr(0, list.find_first_of(", "));
      end = first_word.find('*') == std::string_view::npos ? list.find(',') : first_word.size();
      claim_by_pattern(model, list.substr(0, end), agent, claims);
    } else {
      claims.push_back({model.events.find(list.substr(0, end)), agent, false});
    }
    list.remove_prefix(std::min(list.find_first_not_of(", ", end), list.size()));
  }
}

/// One agent for each distinct `agent_of` a part.
std::vector<Ownership> agents_by(const Model& model, const std::function<std::string(std::size_t)>& agent_of) {
  Names<AgentId> names;
  std::vector<std::vector<EventId>> events;
  std::vector<bool> owned(model.events.size());
  for (const bool plants : {true, false}) {
    for (std::size_t index = 0; index < model.parts.size(); ++index) {
      const Part& part = model.parts[index];
      spend(1 + part.alphabet.size());
      const std::string name = agent_of(index);
      for (const EventId event : part.alphabet) {
        if (plants ? part.role == Role::plant && !is_variable(part) : !owned[event]) {
          const AgentId agent = names.add(name);
          events.resize(names.size());
          events[agent].push_back(event);
          owned[event] = true;
        }
      }
    }
  }
  std::vector<Ownership> agents;
  for (const AgentId agent : names.ids()) {
    agents.push_back({names.text(agent), {}});
    sort_unique(events[agent]);
    for (const EventId event : events[agent]) {
      agents.back().events.push_back(model.events.text(event));
    }
  }
  return agents;
}

/// The groups that hold every plant, as "factory.hall.", which tell no plants apart.
std::string groups_of_all_plants(const Model& model) {
  std::optional<std::string> common;
  for (const Part& part : model.parts) {
    if (part.role == Role::plant && !is_variable(part)) {
      common = common.value_or(part.name);
      common->erase(std::mismatch(common->begin(), common->end(), part.name.begin(), part.name.end()).first,
                    common->end());
      common->erase(common->rfind('.') + 1);
    }
  }
  return common.value_or("");
}

/// The name up to the end of its word number `count`, where words end at "_" or ".".
std::string first_words(const std::string& name, std::size_t count) {
  std::size_t end = 0;
  for (; count > 0 && end != std::string::npos; --count) {
    end = name.find_first_of("_.", end + 1);
  }
  return name.substr(0, end);
}

} // namespace

void assign_owners(Model& model, const std::vector<Ownership>& ownerships) {
  std::vector<Claim> claims;
  for (const Ownership& ownership : ownerships) {
    const AgentId agent = model.add_agent(ownership.agent);
    for (const std::string& entry : ownership.events) {
      claim_listed(model, entry, agent, claims);
    }
  }
  std::vector<bool> named_exactly(model.events.size());
  for (const Claim& claim : claims) {
    named_exactly[claim.event] = named_exactly[claim.event] || !claim.by_pattern;
  }
  for (const Claim& claim : claims) {
    if (!claim.by_pattern || !named_exactly[claim.event]) {
      model.add_owner({claim.event, claim.agent});
    }
  }
}

std::vector<Ownership> agents_from_plants(const Model& model, std::span<const std::string> files) {
  const std::string common = groups_of_all_plants(model);
  const auto group = [&](std::size_t part) {
    const std::string& name = model.parts[part].name;
    return name.substr(0, name.find('.', std::max<std::size_t>(1, name.starts_with(common) ? common.size() : 0)));
  };
  std::vector<Ownership> agents = agents_by(model, group);
  if (agents.size() <= limits::agents.most) {
    return agents;
  }
  std::vector<std::function<std::string(std::size_t)>> coarser;
  if (!files.empty()) {
    coarser.emplace_back([files](std::size_t part) { return files[part]; });
  }
  for (const std::size_t count : {3U, 2U, 1U}) {
    coarser.emplace_back([&group, count](std::size_t part) { return first_words(group(part), count); });
  }
  for (const auto& agent_of : coarser) {
    if (agents = agents_by(model, agent_of); agents.size() > 1 && agents.size() <= limits::agents.most) {
      return agents;
    }
  }
  // The names show no structure, so parts that stand next to each other share an agent.
  const std::size_t together = (model.parts.size() + limits::agents.most - 1) / limits::agents.most;
  return agents_by(model, [&](std::size_t part) { return model.parts[part - part % together].name; });
}

std::vector<Ownership> guess_owners(const Model& model) {
  if (std::vector<Ownership> plants = agents_from_plants(model); !plants.empty()) {
    return plants;
  }
  std::vector<std::string> events;
  for (const EventId event : model.events.ids()) {
    if (!model.traits[event].silent) {
      events.push_back(model.events.text(event));
    }
  }
  std::vector<Ownership> best;
  for (const auto key_of : {first_word_in, number_in, first_digit_in, stem_of}) {
    if (auto groups = grouped(events, key_of); explained(groups) > explained(best)) {
      best = std::move(groups);
    }
  }
  if (best.empty()) {
    return {{"A", events}};
  }
  std::erase_if(events, [&best](const std::string& event) {
    return std::any_of(best.begin(), best.end(), [&](const Ownership& group) { return contains(group.events, event); });
  });
  for (Ownership& group : best) {
    append(group.events, events);
  }
  return best;
}

} // namespace laconic
