#include "cif_choices.hpp"

#include "../../automata/sequences.hpp"
#include "../../system/evaluator.hpp"

namespace laconic {
namespace {

using Choices = std::vector<std::vector<CifChoice>>;

/// Builds the product of one part with those that it must follow.
class ChoiceResolver {
public:
  ChoiceResolver(const Model& model, const Evaluator& evaluator, const Choices& choices, PartId part, CifScopes& scopes)
      : model_(model), evaluator_(evaluator), choices_(choices), scopes_(scopes),
        at_(choices[part].front().at), members_{part}, state_of_(model.parts.size()) {
    for (std::size_t index = 0; index < members_.size(); ++index) {
      add_member(members_[index]);
    }
    sort_unique(alphabet_);
  }

  /// `own_state` gains the part's former state for each new one.
  Part run(std::vector<StateId>& own_state) {
    std::vector<std::uint32_t> start;
    for (const PartId member : members_) {
      start.push_back(model_.parts[member].initial);
    }
    product_.initial = {state_for(start)};
    for (std::size_t state = 0; state < tuples_.size(); ++state) {
      const std::vector<std::uint32_t> tuple(tuples_[state].begin(), tuples_[state].end());
      own_state.push_back(id<StateId>(tuple.front()));
      for (std::size_t index = 0; index < members_.size(); ++index) {
        state_of_[members_[index]] = id<StateId>(tuple[index]);
      }
      for (const EventId event : alphabet_) {
        add_moves(id<StateId>(state), tuple, event);
      }
    }
    const Part& own = model_.parts[members_.front()];
    product_.title = own.name;
    product_.role = own.role;
    Part part = part_from(std::move(product_), alphabet_);
    part.place = own.place;
    return part;
  }

private:
  void add_member(PartId member) {
    const Part& part = model_.parts[member];
    scopes_.count_work(1 + part.transitions.size(), at_);
    append(alphabet_, part.alphabet);
    for (const CifChoice& choice : choices_[member]) {
      scopes_.count_work(choice.when.terms.size(), at_);
      for (const PartId named : choice.when.parts()) {
        add_once(members_, named);
      }
    }
  }

  [[noreturn]] void refuse_choice(const std::string& reason, Code code) const {
    refuse_in_cif(at_, "where this edge leads depends on other automata, " + reason,
                  "give each target an event of its own", code);
  }

  StateId state_for(const std::vector<std::uint32_t>& tuple) {
    constexpr std::size_t most_states = 10'000;
    const auto entry = tuples_.intern(tuple);
    if (tuples_.size() > most_states) {
      refuse_choice("which together have more than 10,000 states", Code::limit);
    }
    if (entry.is_new) {
      std::string name;
      for (std::size_t index = 0; index < members_.size(); ++index) {
        name.append(index == 0 ? "" : ".").append(model_.parts[members_[index]].states[id<StateId>(tuple[index])]);
      }
      product_.add_distinct_state(shortened(name, 200));
      product_.marked.back() = model_.parts[members_.front()].marked[tuple.front()];
    }
    return id<StateId>(entry.index);
  }

  std::vector<StateId> targets(std::size_t index, EventId event) const {
    const PartId member = members_[index];
    std::size_t work = 1 + choices_[member].size() / 8;
    for (const auto& [move, when, at] : choices_[member]) {
      work += move.source == state_of_[member] && move.event == event ? when.terms.size() / 4 : 0;
    }
    scopes_.count_work(work, at_);
    return model_.parts[member].has_event(event) ? evaluator_.targets(state_of_, member, event)
                                                 : std::vector{state_of_[member]};
  }

  void add_moves(StateId source, std::vector<std::uint32_t> tuple, EventId event) {
    for (std::size_t index = 1; index < members_.size(); ++index) {
      const std::vector<StateId> followed = targets(index, event);
      if (followed.size() > 1 || (model_.traits[event].silent && model_.parts[members_[index]].has_event(event))) {
        refuse_choice("and " + cited(model_.parts[members_[index]].name) + " is nondeterministic", Code::bad_input);
      }
      // Where the followed part has no move, the event cannot occur, so any target will do.
      tuple[index] = followed.empty() ? tuple[index] : followed.front();
    }
    for (const StateId target : targets(0, event)) {
      tuple.front() = target;
      product_.add_transition({source, event, state_for(tuple)}, at_.in_task());
    }
  }

  const Model& model_;
  const Evaluator& evaluator_;
  const Choices& choices_;
  CifScopes& scopes_;
  CifPlace at_;
  /// The part itself, then those that it follows.
  std::vector<PartId> members_;
  std::vector<EventId> alphabet_;
  std::vector<StateId> state_of_;
  TupleTable tuples_;
  Model product_;
};

} // namespace

void resolve_cif_choices(Model& model, const Choices& choices, CifScopes& scopes) {
  System system = system_of(model.parts, {}, model.events.size());
  for (const PartId part : IdRange<PartId>(model.parts.size())) {
    for (const CifChoice& choice : choices[part]) {
      system.parts[part].guarded_moves.push_back({choice.move, choice.when});
    }
  }
  const Evaluator evaluator(std::move(system));
  std::map<PartId, Part> products;
  // For each such part and each of its former states: that it is in one of the new states that stand for it.
  std::map<PartId, std::vector<Condition>> is_in;
  for (const PartId part : IdRange<PartId>(model.parts.size())) {
    if (choices[part].empty()) {
      continue;
    }
    std::vector<StateId> own_state;
    products[part] = ChoiceResolver(model, evaluator, choices, part, scopes).run(own_state);
    is_in[part].assign(model.parts[part].states.size(), Condition::constant(false));
    for (const StateId state : IdRange<StateId>(own_state.size())) {
      Condition& any = is_in[part][own_state[state]];
      any = disjunction_of(std::move(any), Condition::is(part, state));
    }
  }
  for (auto& [part, product] : products) {
    model.parts[part] = std::move(product);
  }
  for (Rule& rule : model.rules) {
    rule.condition = substituted(rule.condition, [&](const Condition::Term& term) {
      const auto found = is_in.find(term.part);
      if (found == is_in.end()) {
        return Condition{{term}};
      }
      scopes.count_work(found->second[term.state].terms.size(), choices[term.part].front().at);
      return found->second[term.state];
    });
  }
}

} // namespace laconic
