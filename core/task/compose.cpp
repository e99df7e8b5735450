#include "compose.hpp"

#include "../automata/composition.hpp"
#include "../automata/sequences.hpp"
#include "task.hpp"

namespace laconic {
namespace {

struct Factor {
  const Model* model;
  std::vector<EventId> event_id;
  Automaton automaton;
  EventSet alphabet;

  /// Swaps the initial state with state 0, in either direction.
  StateId swapped(StateId state) const {
    const StateId start = model->initial.front();
    if (state == start) {
      return Automaton::initial;
    }
    return state == Automaton::initial ? start : state;
  }
};

void require_composable(const Model& model) {
  if (model.initial.empty()) {
    refuse({}, "the automaton " + cited(model.title) + " has no initial state");
  }
  if (const auto problem = find_nondeterminism(model)) {
    refuse(problem->place, "in " + cited(model.title) + ", " + problem->cause, problem->fix);
  }
}

void adopt_team(const Factor& part, Model& product) {
  const Team team = with_events_renumbered(part.model->team, part.event_id);
  const auto moved = [&](Link link) { return Link{link.event, product.add_agent(team.agents[link.agent]), link.kind}; };
  for (const AgentId agent : team.agents.ids()) {
    product.add_agent(team.agents[agent]);
  }
  for (const Link link : team.owned.list()) {
    product.add_owner(moved(link));
  }
  for (const Link link : team.links.list()) {
    if (!product.team.links.contains(moved(link).approved())) {
      product.team.links.insert(moved(link));
    }
  }
  for (const Link link : team.forbidden.list()) {
    product.team.forbidden.insert(moved(link));
  }
  for (const auto& [link, cost] : team.costs) {
    product.team.costs[moved(link)] = cost;
  }
}

void add_agent_owning(const Factor& part, const std::vector<EventId>& events, Model& product) {
  const std::string& title = part.model->title;
  const AgentId agent = product.add_agent(product.team.agents.unused(title.empty() ? "plant" : title));
  for (const EventId event : events) {
    product.add_owner({event, agent});
  }
}

void assign_agents(const std::vector<Factor>& parts, Model& product, std::vector<Diagnostic>& notes) {
  for (const Factor& part : parts) {
    if (part.model->team.agents.size() > 0) {
      adopt_team(part, product);
    } else if (part.model->role != Role::specification) {
      add_agent_owning(part, part.alphabet.elements(), product);
    }
  }
  for (const Factor& part : parts) {
    std::vector<EventId> unowned = part.alphabet.elements();
    std::erase_if(unowned, [&product](EventId event) { return product.team.owned[event] != 0; });
    if (!unowned.empty() && part.model->team.agents.size() == 0) {
      add_agent_owning(part, unowned, product);
      notes.push_back({{},
                       "the specification " + cited(part.model->title) + " has events of no plant, such as " +
                           cited(product.events[unowned.front()]) + ", so it becomes their agent",
                       {}});
    }
  }
  for (const Link owning : product.team.owned.list()) {
    product.team.links.erase({owning.heard(), owning.approved()});
  }
}

std::vector<Factor> choose_parts(const std::vector<Model>& models, Model& product, std::vector<Diagnostic>& notes) {
  std::vector<Factor> parts;
  std::vector<std::string> supervisors;
  for (const Model& model : models) {
    if (model.role == Role::supervisor) {
      supervisors.push_back(cited(model.title));
      continue;
    }
    require_composable(model);
    Factor& part = parts.emplace_back(Factor{&model, {}, {}, {}});
    for (const EventId event : model.events.ids()) {
      part.event_id.push_back(product.add_event(model.events[event]));
      EventTraits& traits = product.traits[part.event_id.back()];
      traits.uncontrollable = traits.uncontrollable || model.traits[event].uncontrollable;
      traits.unobservable = traits.unobservable || model.traits[event].unobservable;
    }
  }
  if (parts.empty()) {
    refuse({}, "there is no plant or specification to compose");
  }
  if (!supervisors.empty()) {
    notes.push_back({{}, "stored supervisors are left out: " + listed(supervisors, "and", 4), {}});
  }
  return parts;
}

void add_product_states(const std::vector<Factor>& parts, const Product& joint, Model& product) {
  constexpr std::size_t most_named_parts = 3;
  constexpr std::size_t longest_name = 40;
  // An automaton without markings takes no side on them.
  std::vector<std::size_t> marking;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    if (contains(parts[index].model->marked, true)) {
      marking.push_back(index);
    }
  }
  for (const StateId state : joint.automaton().states()) {
    const JointState members = joint.parts(state);
    std::string name;
    for (std::size_t index = 0; index < parts.size() && parts.size() <= most_named_parts; ++index) {
      name += (index == 0 ? "" : ".") + parts[index].model->states.text(parts[index].swapped(members[index]));
    }
    product.add_distinct_state(name.empty() || name.size() > longest_name ? "q" + std::to_string(state) : name);
    product.marked.back() = !marking.empty() && std::all_of(marking.begin(), marking.end(), [&](std::size_t index) {
      return parts[index].model->marked[parts[index].swapped(members[index])];
    });
  }
}

} // namespace

Model compose(const std::vector<Model>& models, std::vector<Diagnostic>& notes) {
  Model product;
  std::vector<Factor> parts = choose_parts(models, product, notes);
  std::vector<Component> components;
  std::vector<std::string> titles;
  for (Factor& part : parts) {
    part.alphabet = EventSet(product.events.size());
    for (const EventId event : part.event_id) {
      part.alphabet.insert(event);
    }
    std::vector<Transition> transitions = part.model->transitions;
    for (Transition& move : transitions) {
      move = {part.swapped(move.source), part.event_id[move.event], part.swapped(move.target)};
    }
    part.automaton = Automaton(part.model->states.size(), transitions);
    components.push_back({&part.automaton, part.alphabet});
    titles.push_back(part.model->title);
  }
  assign_agents(parts, product, notes);

  const Product joint(components);
  add_product_states(parts, joint, product);
  product.transitions = joint.automaton().transitions();
  product.transition_places.resize(product.transitions.size());
  product.initial = {Automaton::initial};
  std::erase(titles, "");
  product.title = titles.empty() ? "Product" : "Product of " + listed(titles, "and", 4);
  return product;
}

} // namespace laconic
