#include "../../automata/budget.hpp"
#include "../../automata/sequences.hpp"
#include "../../task/renumbering.hpp"
#include "../text/aliases.hpp"
#include "../text/text.hpp"
#include "../writers.hpp"

#include <set>

namespace laconic {
namespace {

bool is_cif_keyword(std::string_view name) {
  static const std::vector<std::string_view> keywords = words_of(
      "abs acos acosh alg alphabet and any asin asinh atan atanh attr automaton bernoulli beta binomial bool break "
      "case cbrt ceil const constant cont continue controllable cos cosh def del der dict disables disc dist div do "
      "edge elif else empty end enum equation erlang event exp exponential false file final floor fmt for func gamma "
      "geometric goto group id if import in initial input int invariant list ln location log lognormal marked max min "
      "mod monitor namespace needs normal not now or plant poisson pop post pow pre print printfile random real "
      "requirement return round sample scale self set sign sin sinh size sqrt string sub supervisor svgcopy svgfile "
      "svgin svgmove svgout switch tan tanh tau text time to triangle true tuple type uncontrollable uniform urgent "
      "value void weibull when while");
  return contains(keywords, name);
}

/// With "$" before a keyword, which makes it a name.
std::string in_cif(const std::string& identifier) { return is_cif_keyword(identifier) ? "$" + identifier : identifier; }

/// An identifier for each name, none of them in `taken`. Names that are identifiers already come first, and so stay.
template <class Id> std::vector<std::string> cif_identifiers(const Names<Id>& names, Names<Id> taken = {}) {
  std::vector<std::string> identifiers(names.size());
  for (const bool unchanged : {true, false}) {
    for (const Id index : names.ids()) {
      spend(4);
      std::string plain(names[index].substr(0, 1000));
      std::replace_if(
          plain.begin(), plain.end(),
          [](char byte) { return static_cast<signed char>(byte) < 0 || std::isalnum(byte) == 0; }, '_');
      plain.insert(0, plain.empty() || std::isdigit(plain[0]) != 0 ? "_" : "");
      if (identifiers[index].empty() && (!unchanged || (plain == names[index] && !taken.has(plain)))) {
        identifiers[index] = add_distinct(taken, plain);
      }
    }
  }
  return identifiers;
}

/// Everything is declared at the top of the file, and no location has the name of an event or automaton, so each name
/// means the same wherever it stands.
class CifWriter {
public:
  explicit CifWriter(std::span<const Model> models) {
    for (const Model& model : models) {
      add_model(model);
    }
    whole_.task_alphabet = models.empty() ? Alphabet{} : models.front().task_alphabet;
    events_ = spell_events(whole_, [](const Alphabet& all) { return cif_identifiers(all.events); });
    parts_ = cif_identifiers(part_names_, names_from<PartId>(events_));
    Names<StateId> at_top = names_from<StateId>(events_);
    for (const std::string& part : parts_) {
      at_top.add(part);
    }
    for (const Part& part : whole_.parts) {
      states_.push_back(cif_identifiers(part.states, at_top));
    }
  }

  Written run() {
    for (const EventId event : whole_.events.ids()) {
      comments_ += alias_comment("//", "event", events_[event], whole_.events[event]);
      text_ +=
          (whole_.traits[event].uncontrollable ? "uncontrollable " : "controllable ") + in_cif(events_[event]) + ";\n";
    }
    for (const PartId part : part_names_.ids()) {
      add_automaton(part);
    }
    text_ += whole_.rules.empty() ? "" : "\n";
    for (const Rule& rule : whole_.rules) {
      add_invariant(rule);
    }
    Written written{text_ + (comments_.empty() ? "" : "\n" + comments_), {}};
    if (!comments_.empty()) {
      written.losses.emplace_back("CIF takes only plain identifiers as names; the real ones are kept in comments");
    }
    return written;
  }

private:
  void add_model(const Model& model) {
    std::vector<Part> parts = model.parts;
    if (model.states.size() > 0) {
      parts.push_back(part_from(model, unused_events(model)));
    }
    if (parts.empty()) {
      refuse({}, "the automaton " + cited(model.title) + " has no states, and CIF needs a location");
    }
    std::vector<EventId> event_id;
    for (const EventId event : model.events.ids()) {
      event_id.push_back(whole_.add_event(model.events[event]));
      whole_.traits[event_id.back()] |= model.traits[event];
    }
    const auto in_file = [&event_id](EventId event) { return event_id[event]; };
    for (const Rule& rule : model.rules) {
      whole_.rules.push_back(
          renumbered(rule, in_file, [this](PartId part) { return id<PartId>(part + whole_.parts.size()); }));
    }
    for (Part& part : parts) {
      part = renumbered(std::move(part), in_file);
      part.role = model.role == Role::supervisor ? model.role : part.role;
      part_names_.add(part_names_.unused(part.name.empty() ? "task" : part.name));
      whole_.parts.push_back(std::move(part));
    }
  }

  std::string event_list(const std::vector<EventId>& events) const {
    std::string list;
    for (const EventId event : events) {
      list += (list.empty() ? "" : ", ") + in_cif(events_[event]);
    }
    return list;
  }

  void add_automaton(PartId index) {
    const Part& part = whole_.parts[index];
    const std::vector<std::string>& states = states_[index];
    const Automaton automaton(part.states.size(), part.transitions);
    comments_ += alias_comment("//", "part", parts_[index], part_names_[index]);
    text_ += part.role == Role::plant ? "\nplant" : (part.role == Role::supervisor ? "\nsupervisor" : "\nrequirement");
    text_ += " automaton " + in_cif(parts_[index]) + ":\n";
    std::set<EventId> used;
    for (const Transition& move : part.transitions) {
      used.insert(move.event);
    }
    text_ += used.size() < part.alphabet.size() ? "  alphabet " + event_list(part.alphabet) + ";\n" : "";
    for (const StateId state : part.states.ids()) {
      spend(1 + automaton.edges(state).size());
      if (states[state] != part.states[state]) {
        comments_ += alias_comment("//", "state", parts_[index] + "." + states[state], part.states[state]);
      }
      std::string body =
          std::string(state == part.initial ? "    initial;\n" : "") + (part.marked[state] ? "    marked;\n" : "");
      for (const Edge edge : automaton.edges(state)) {
        body += "    edge " + in_cif(events_[edge.event]) +
                (edge.target == state ? "" : " goto " + in_cif(states[edge.target])) + ";\n";
      }
      text_ += "  location " + in_cif(states[state]) + (body.empty() ? ";\n" : ":\n" + body);
    }
    text_ += "end\n";
  }

  void add_invariant(const Rule& rule) {
    const bool is_never = rule.kind == Rule::Kind::never;
    const Condition holds = is_never ? negation_of(rule.condition) : rule.condition;
    const std::string condition =
        infix_text(kinds_of(holds.terms), [&](std::size_t index, bool negated) -> std::string {
          const Condition::Term& term = holds.terms[index];
          if (term.kind == Condition::Term::Kind::always) {
            return negated ? "false" : "true";
          }
          return (negated ? "not " : "") + in_cif(parts_[term.part]) + "." + in_cif(states_[term.part][term.state]);
        });
    const std::string events = rule.events.size() > 1 ? "{" + event_list(rule.events) + "}" : event_list(rule.events);
    text_ += rule.kind == Rule::Kind::assume ? "plant invariant " : "requirement invariant ";
    text_ += (is_never ? "" : events + " needs ") + condition + ";\n";
  }

  /// All the models as one task.
  Model whole_;
  Names<PartId> part_names_;
  // The identifiers, without "$".
  std::vector<std::string> events_;
  std::vector<std::string> parts_;
  std::vector<std::vector<std::string>> states_;
  std::string text_;
  std::string comments_;
};

} // namespace

Written write_cif(std::span<const Model> models) { return CifWriter(models).run(); }

} // namespace laconic
