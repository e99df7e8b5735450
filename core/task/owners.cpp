#include "owners.hpp"

#include "../automata/limits.hpp"
#include "../automata/sequences.hpp"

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

std::size_t explained(const std::vector<Ownership>& groups) {
  std::size_t count = 0;
  for (const Ownership& group : groups) {
    count += group.events.size();
  }
  return groups.size() >= 2 && groups.size() <= limits::agents.most ? count : 0;
}

/// Names may hold commas themselves, so each time the longest stretch that names an event is taken.
std::vector<EventId> listed_events(const Model& model, std::string_view list, const std::string& agent) {
  std::vector<EventId> events;
  while (!model.events.has(list) && list.find_first_of(", ") == 0) {
    list.remove_prefix(1);
  }
  while (!list.empty()) {
    std::size_t end = list.size() <= limits::name_bytes.most ? list.size() : list.rfind(',', limits::name_bytes.most);
    while (end != std::string_view::npos && !model.events.has(list.substr(0, end))) {
      end = end == 0 ? std::string_view::npos : list.find_last_of(", ", end - 1);
    }
    if (end == std::string_view::npos) {
      const std::string_view name = list.substr(0, list.find(','));
      const std::string nearest = nearest_name(name, model.events.all());
      refuse({}, "agent " + cited(agent) + " cannot own " + cited(name) + ": there is no such event",
             nearest.empty() ? "" : "did you mean " + cited(nearest) + "?");
    }
    events.push_back(model.events.find(list.substr(0, end)));
    list.remove_prefix(std::min(list.find_first_not_of(", ", end), list.size()));
  }
  return events;
}

} // namespace

void assign_owners(Model& model, const std::vector<Ownership>& ownerships) {
  for (const Ownership& ownership : ownerships) {
    const AgentId agent = model.add_agent(ownership.agent);
    for (const std::string& entry : ownership.events) {
      for (const EventId event : listed_events(model, entry, ownership.agent)) {
        model.add_owner({event, agent});
      }
    }
  }
}

std::vector<Ownership> guess_owners(const Model& model) {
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
