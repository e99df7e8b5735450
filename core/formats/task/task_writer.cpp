#include "../writers.hpp"
#include "task_syntax.hpp"

namespace laconic {
namespace {

class TaskWriter {
public:
  explicit TaskWriter(const Model& model) : model_(model), team_(model.team) {}

  std::string run() {
    for (const auto& [kind, prose] :
         {std::pair(Kind::title, model_.title), std::pair(Kind::description, model_.description)}) {
      if (!prose.empty()) {
        add(kind, {prose});
      }
    }
    add_team();
    add_events();
    add_states();
    for (const Transition& move : model_.transitions) {
      text_.append(task_name(model_.states[move.source])).append(" -").append(task_name(model_.events[move.event]));
      text_.append("-> ").append(task_name(model_.states[move.target])).append("\n");
    }
    for (const auto& [state, point] : model_.positions) {
      add(Kind::position, {model_.states.text(state), decimal_text(point.x), decimal_text(point.y)});
    }
    return std::move(text_);
  }

private:
  using Kind = Statement::Kind;

  void add(Kind kind, const std::vector<std::string>& words) {
    text_ += write_statement(make_statement(kind, words)) + "\n";
  }

  /// Lines of the names that `chosen` accepts, each after `lead`.
  template <class Id, class Chosen>
  void add_list(Kind kind, const std::vector<std::string>& lead, const Names<Id>& names, Chosen chosen) {
    constexpr std::size_t most_on_a_line = 16;
    std::vector<std::string> words = lead;
    for (const Id index : names.ids()) {
      if (chosen(index)) {
        words.push_back(names.text(index));
      }
      if (words.size() == most_on_a_line || (index + 1 == names.size() && words.size() > lead.size())) {
        add(kind, words);
        words = lead;
      }
    }
  }

  void add_team() {
    for (const AgentId agent : team_.agents.ids()) {
      std::vector<std::string> words{team_.agents.text(agent)};
      for (const EventId event : model_.owning_order) {
        if (team_.owned.contains({event, agent})) {
          words.push_back(model_.events.text(event));
        }
      }
      add(words.size() == 1 ? Kind::agent : Kind::owns, words);
    }
    for (const AgentId agent : team_.agents.ids()) {
      add_list(Kind::hears, {team_.agents.text(agent)}, model_.events, [&](EventId event) {
        return team_.links.contains({event, agent});
      });
    }
    for (const auto& [link, cost] : team_.costs) {
      add(Kind::cost, {model_.events.text(link.event), team_.agents.text(link.agent), cost_text(cost)});
    }
    for (const Link link : team_.forbidden.list()) {
      add(Kind::forbid, {model_.events.text(link.event), team_.agents.text(link.agent)});
    }
  }

  void add_events() {
    const std::vector<EventId> unused = unused_events(model_);
    add_list(Kind::event, {}, model_.events, [&](EventId event) {
      return team_.owned[event] == 0 && std::binary_search(unused.begin(), unused.end(), event);
    });
    add_list(Kind::uncontrollable, {}, model_.events,
             [&](EventId event) { return model_.traits[event].uncontrollable; });
    add_list(Kind::unobservable, {}, model_.events, [&](EventId event) { return model_.traits[event].unobservable; });
    add_list(Kind::silent, {}, model_.events, [&](EventId event) { return model_.traits[event].silent; });
  }

  void add_states() {
    std::vector<bool> connected(model_.states.size());
    for (const Transition& transition : model_.transitions) {
      connected[transition.source] = connected[transition.target] = true;
    }
    add_list(Kind::state, {}, model_.states, [&](StateId state) { return !connected[state]; });
    for (const StateId state : model_.initial) {
      add(Kind::initial, {model_.states.text(state)});
    }
    add_list(Kind::marked, {}, model_.states, [&](StateId state) { return model_.marked[state]; });
  }

  const Model& model_;
  const Team& team_;
  std::string text_;
};

} // namespace

Written write_task_format(std::span<const Model> models) { return {TaskWriter(models.front()).run(), {}}; }

} // namespace laconic
