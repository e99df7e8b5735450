// The functions of `TaskEditor` that are about parts and conditions.

#include "../../automata/sequences.hpp"
#include "task_editor.hpp"

namespace laconic {
namespace {

Statement part_heading(const std::string& name, bool is_plant) {
  return make_statement(is_plant ? Statement::Kind::plant : Statement::Kind::part, {name});
}

/// The words of the line that name states.
std::span<const Word> states_on(const Statement& line) {
  if (!belongs_to_part(line.kind) || line.kind == Statement::Kind::event) {
    return {};
  }
  const std::span<const Word> words = line.words;
  return line.kind == Statement::Kind::position && !words.empty() ? words.first(1) : words;
}

/// Other lines may name an event only if it is on a transition, an `event` line or an `owns` line.
void add_defined_events(const Statement& line, Names<EventId>& events) {
  for (const std::vector<Word>& labels : line.labels) {
    for (const Word& event : labels) {
      events.add(event.text);
    }
  }
  if (line.kind == Statement::Kind::event || line.kind == Statement::Kind::owns || line.kind == Statement::Kind::on) {
    for (const Word& event : std::span(line.words).subspan(line.kind == Statement::Kind::owns ? 1 : 0)) {
      events.add(event.text);
    }
  }
}

} // namespace

TaskEditor::Range TaskEditor::rows_of_part(Name part) const {
  Range range{0, 0};
  if (!part.empty()) {
    const auto heading = std::find_if(rows_.begin(), rows_.end(), [&part](const Row& row) {
      const std::vector<Statement> lines = starts_part(row.kind) ? row.statements() : std::vector<Statement>();
      return std::any_of(lines.begin(), lines.end(), [&part](const Statement& line) {
        return starts_part(line.kind) && line.words[0].text == part;
      });
    });
    if (heading == rows_.end()) {
      refuse(Code::unknown_name, {}, "unknown part " + cited(part), "a variable is changed in the text");
    }
    range.begin = static_cast<std::size_t>(heading - rows_.begin());
    range.end = range.begin + 1;
    if (heading->instances) {
      refuse_to_change(range.begin);
    }
  }
  while (range.end < rows_.size() && !starts_part(rows_[range.end].kind)) {
    ++range.end;
  }
  return range;
}

Names<StateId> TaskEditor::states_of_selected_part() const {
  Names<StateId> states;
  for (auto [index, end] = rows_of_part(selected_); index < end; ++index) {
    for (const Statement& line : rows_[index].statements()) {
      for (const Word& state : line.kind == Kind::position ? std::span<const Word>() : states_on(line)) {
        states.add(state.text);
      }
    }
  }
  return states;
}

void TaskEditor::rewrite_comparisons(Name part, const std::function<bool(NamedCondition::Reference&)>& change) {
  rewrite(
      [&](Statement& line) {
        bool changed = false;
        for (NamedCondition::Reference& term : line.condition.references) {
          changed = (!term.state.text.empty() && term.name.text == part && change(term)) || changed;
        }
        return changed;
      },
      Lines::all);
}

void TaskEditor::remove_from_conditions(Name state) {
  const auto is_removed = [&](const NamedCondition::Reference& term) {
    return term.name.text == selected_ && term.state.text == state;
  };
  rewrite(
      [&](Statement& line) {
        NamedCondition& named = line.condition;
        if (std::none_of(named.references.begin(), named.references.end(), is_removed)) {
          return false;
        }
        named.shape = substituted(named.shape, [&](const Condition::Term& term) {
          return is_removed(named.references[term.part]) ? Condition::constant(false) : Condition{{term}};
        });
        const bool restricts_nothing =
            is_rule(line.kind) && named.shape.is_constant(line.kind != Kind::never && line.kind != Kind::impossible);
        line.kind = restricts_nothing ? Kind::blank : line.kind;
        return true;
      },
      Lines::all);
}

void TaskEditor::make_one_part(Name part, bool is_plant) {
  auto first = std::find_if(rows_.begin(), rows_.end(), [](const Row& row) {
    return starts_part(row.kind) || (belongs_to_part(row.kind) && row.kind != Kind::event);
  });
  if (first != rows_.end() && !starts_part(first->kind)) {
    while (first->is_in_loop) {
      --first;
    }
    rows_.insert(first, {write_statement(part_heading(part, is_plant)), is_plant ? Kind::plant : Kind::part});
  }
}

void TaskEditor::add_part(Name part, bool is_plant, Name state) {
  make_one_part(part == "Main" ? "Main_1" : "Main", false);
  if (!rows_.empty() && !trimmed(rows_.back().text).empty()) {
    rows_.push_back({{}, Kind::blank});
  }
  for (const Statement& line : {part_heading(part, is_plant), make_statement(Kind::initial, {state})}) {
    rows_.push_back({write_statement(line), line.kind});
  }
}

void TaskEditor::remove_part(Name part) {
  selected_ = part;
  Names<EventId> its_events;
  rewrite(
      [&](Statement& line) {
        add_defined_events(line, its_events);
        const bool is_its_line = belongs_to_part(line.kind) || starts_part(line.kind);
        line.kind = is_its_line ? Kind::blank : line.kind;
        return is_its_line;
      },
      Lines::whole_part);
  selected_.clear();
  Names<EventId> still_defined;
  rewrite(
      [&](Statement& line) {
        add_defined_events(line, still_defined);
        const bool names_it =
            std::any_of(line.condition.references.begin(), line.condition.references.end(),
                        [&part](const NamedCondition::Reference& term) { return term.name.text == part; });
        line.kind = names_it ? Kind::blank : line.kind;
        return names_it;
      },
      Lines::all);
  for (const EventId event : its_events.ids()) {
    if (!still_defined.has(its_events[event])) {
      remove_event(its_events.text(event));
    }
  }
}

void TaskEditor::rename_part(Name from, Name to) {
  rewrite([&](Statement& line) {
    const bool is_its_heading = starts_part(line.kind) && line.words[0].text == from;
    line.words = is_its_heading ? std::vector<Word>{{to}} : line.words;
    return is_its_heading;
  });
  rewrite_comparisons(from, [&to](NamedCondition::Reference& term) {
    term.name.text = to;
    return true;
  });
  selected_ = selected_ == from ? to : selected_;
}

void TaskEditor::set_plant(Name part, bool is_plant) {
  rewrite([&](Statement& line) {
    const bool is_its_heading = starts_part(line.kind) && line.words[0].text == part;
    line.kind = is_its_heading ? part_heading(part, is_plant).kind : line.kind;
    return is_its_heading;
  });
}

void TaskEditor::split_into(std::span<const Part> parts) {
  if (is_template_) {
    parts.size() == 1 ? make_one_part(parts[0].name, parts[0].role == laconic::Role::plant) : refuse_to_change(0);
    return;
  }
  std::map<std::string_view, std::size_t> part_of_state;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    for (const std::string_view state : parts[index].states.all()) {
      part_of_state[state] = index;
    }
  }
  std::vector<Row> common;
  std::vector<std::vector<Row>> sections(parts.size());
  for (Row& row : rows_) {
    Statement line = row.parsed();
    // A line such as `marked a0 b0` names states of several parts, and is divided among them.
    std::map<std::size_t, std::vector<Word>> shares;
    for (const Word& state : states_on(line)) {
      const auto found = part_of_state.find(state.text);
      shares[found == part_of_state.end() ? 0 : found->second].push_back(state);
    }
    if (shares.empty()) {
      if (line.kind != Kind::marked || !line.comment.empty()) {
        common.push_back(line.kind == Kind::marked ? Row{line.comment, Kind::blank} : std::move(row));
      }
      continue;
    }
    // The comments directly above a line move with it, unless they open the file.
    auto comments = common.end();
    while (comments != common.begin() && comments[-1].kind == Kind::blank && !trimmed(comments[-1].text).empty()) {
      --comments;
    }
    comments = comments == common.begin() ? common.end() : comments;
    append(sections[shares.begin()->first],
           std::span(common).subspan(static_cast<std::size_t>(comments - common.begin())));
    common.erase(comments, common.end());
    for (auto& [index, states] : shares) {
      line.words = std::move(states);
      sections[index].push_back(shares.size() == 1 ? row : Row{write_statement(line), line.kind});
      line.comment.clear();
    }
  }
  rows_ = std::move(common);
  for (std::size_t index = 0; index < parts.size(); ++index) {
    while (!rows_.empty() && trimmed(rows_.back().text).empty()) {
      rows_.pop_back();
    }
    const Statement heading = part_heading(parts[index].name, parts[index].role == laconic::Role::plant);
    rows_.insert(rows_.end(), {{{}, Kind::blank}, {write_statement(heading), heading.kind}});
    append(rows_, sections[index]);
  }
}

} // namespace laconic
