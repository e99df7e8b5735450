#include "grid_filter.hpp"

#include "core/automata/sequences.hpp"
#include "core/formats/text/text.hpp"

namespace laconic::web {

namespace {

bool name_matches(std::string_view name, std::string_view word) {
  const std::string text = lower_case(name);
  const std::string pattern = lower_case(word);
  const std::vector<std::string_view> pieces = split(pattern, '*');
  if (pieces.size() > 1 && !(text.starts_with(pieces.front()) && text.ends_with(pieces.back()))) {
    return false;
  }
  std::size_t from = 0;
  for (const std::string_view piece : pieces) {
    if (from = text.find(piece, from); from == std::string::npos) {
      return false;
    }
    from += piece.size();
  }
  return true;
}

template <class Id> bool any_matches(const Names<Id>& names, const std::vector<Id>& ids, std::string_view word) {
  return std::any_of(ids.begin(), ids.end(), [&](Id item) { return name_matches(names[item], word); });
}

template <class Id>
void keep_matching(const Names<Id>& names, std::vector<Id>& ids, const std::vector<std::string_view>& words) {
  std::erase_if(ids, [&](Id item) {
    return !words.empty() && std::none_of(words.begin(), words.end(),
                                          [&](std::string_view word) { return name_matches(names[item], word); });
  });
}

} // namespace

GridSelection filtered(const Model& model, std::vector<EventId> events, std::string_view filter) {
  GridSelection selection{std::move(events), all_ids<AgentId>(model.team.agents.size())};
  std::vector<std::string_view> for_events;
  std::vector<std::string_view> for_agents;
  for (const std::string_view word : words_of(filter)) {
    const bool names_agents =
        !any_matches(model.events, selection.events, word) && any_matches(model.team.agents, selection.agents, word);
    (names_agents ? for_agents : for_events).push_back(word);
  }
  keep_matching(model.events, selection.events, for_events);
  keep_matching(model.team.agents, selection.agents, for_agents);
  return selection;
}

} // namespace laconic::web
