#include "task_editor.hpp"

#include "../../automata/sequences.hpp"

#include "template.hpp"
#include <array>
#include <utility>

namespace laconic {

bool has_comments(std::string_view text) {
  LineReader lines(text);
  while (const auto line = lines.next()) {
    if (end_of_code(line->text) < line->text.size()) {
      return true;
    }
  }
  return false;
}

TaskEditor::TaskEditor(std::string_view text) : is_template_(is_template(text)) {
  if (is_template_) {
    read_template(text);
    return;
  }
  LineReader lines(text);
  while (const auto line = lines.next()) {
    rows_.push_back(
        {std::string(line->text), plain_transition(line->text) ? Kind::transitions : parse_statement(*line).kind});
  }
}

std::string TaskEditor::text() const {
  std::string text;
  for (const Row& row : rows_) {
    text.append(is_template_ && !row.instances ? with_braces_doubled(row.text) : row.text).append("\n");
  }
  return text;
}

TaskEditor::Role TaskEditor::role_of(Kind kind, std::size_t word) {
  constexpr std::array of_states{Kind::transitions, Kind::initial, Kind::marked, Kind::state};
  constexpr std::array of_events{
      Kind::event, Kind::uncontrollable, Kind::unobservable, Kind::silent, Kind::guard, Kind::assume, Kind::on};
  if (contains(of_states, kind) || (kind == Kind::position && word == 0)) {
    return Role::state;
  }
  if (kind == Kind::agent || has_verb(kind)) {
    return word == 0 ? Role::agent : Role::event;
  }
  if ((kind == Kind::cost || kind == Kind::forbid) && word < 2) {
    return word == 0 ? Role::event : Role::agent;
  }
  return contains(of_events, kind) ? Role::event : Role::other;
}

bool TaskEditor::rewrite(const std::function<bool(Statement&)>& change, Lines lines) {
  const bool transitions_too = lines == Lines::all || lines == Lines::whole_part;
  const Range range =
      lines == Lines::all || lines == Lines::declarations ? Range{0, rows_.size()} : rows_of_part(selected_);
  bool changed = false;
  std::vector<Row> kept;
  kept.reserve(rows_.size());
  std::vector<Row> after_loop;
  for (std::size_t index = 0; index < rows_.size();
       ++index) { // A template may refuse the change, and must then stay whole.
    Row row = is_template_ ? rows_[index] : std::move(rows_[index]);
    append(kept, row.is_in_loop ? std::vector<Row>() : std::exchange(after_loop, {}));
    if (index >= range.begin && index < range.end && row.kind != Kind::blank &&
        (transitions_too || row.kind != Kind::transitions)) {
      if (const auto own_lines = row.instances ? written_out_by(index, change) : std::nullopt) {
        changed = true;
        append(after_loop, *own_lines);
        row = {row.text.substr(end_of_code(row.text)), Kind::blank, std::vector<std::string>(), row.is_in_loop};
        if (row.text.empty()) {
          continue;
        }
      } else if (Statement statement = row.instances ? Statement() : row.parsed();
                 !row.instances && change(statement)) {
        changed = true;
        if (statement.kind == Kind::blank) {
          statement = {Kind::blank, {}, {}, statement.comment};
        }
        row.set(statement);
        if (trimmed(row.text).empty()) {
          continue;
        }
      }
    }
    kept.push_back(std::move(row));
  }
  append(kept, after_loop);
  rows_ = std::move(kept);
  return changed;
}

void TaskEditor::insert(const Statement& statement, std::initializer_list<Kind> after) {
  const bool in_part = belongs_to_part(statement.kind) && !selected_.empty();
  const Range range = in_part ? rows_of_part(selected_) : Range{0, rows_.size()};
  const auto after_last = [&](const auto& matches) {
    std::size_t end = range.end;
    while (end > range.begin && !matches(rows_[end - 1].kind)) {
      --end;
    }
    return end > range.begin ? std::optional(end) : std::nullopt;
  };
  std::optional<std::size_t> position;
  for (const Kind wanted : after) {
    position = position ? position : after_last([wanted](Kind kind) { return kind == wanted; });
  }
  if (!position && in_part) {
    position = after_last([](Kind kind) { return belongs_to_part(kind) || starts_part(kind); });
  }
  rows_.insert(rows_.begin() + static_cast<std::ptrdiff_t>(outside_loops(position.value_or(range.end))),
               {write_statement(statement), statement.kind});
}

void TaskEditor::add_to_list(const Statement& added, std::initializer_list<Kind> after) {
  const bool of_agent = has_verb(added.kind);
  for (auto [index, end] = of_agent ? Range{0, rows_.size()} : rows_of_part(selected_); index < end; ++index) {
    Row& row = rows_[index];
    // A bare `agent` line is an empty list of what the agent owns.
    const bool is_list =
        !row.instances && (row.kind == added.kind || (row.kind == Kind::agent && added.kind == Kind::owns));
    if (is_list && (!of_agent || row.parsed().words[0].text == added.words[0].text)) {
      Statement line = row.parsed();
      line.kind = added.kind;
      append(line.words, std::span(added.words).subspan(of_agent ? 1 : 0));
      row.set(line);
      return;
    }
  }
  insert(added, after);
}

void TaskEditor::rename(Role role, Name from, Name to) {
  rewrite(
      [&](Statement& statement) {
        bool changed = false;
        const auto visit = [&](Word& word, Role its_role) {
          if (its_role == role && word.text == from) {
            word.text = to;
            changed = true;
          }
        };
        for (std::size_t index = 0; index < statement.words.size(); ++index) {
          visit(statement.words[index], role_of(statement.kind, index));
        }
        for (std::vector<Word>& events : statement.labels) {
          for (Word& event : events) {
            visit(event, Role::event);
          }
        }
        return changed;
      },
      role == Role::agent ? Lines::declarations : (role == Role::state ? Lines::whole_part : Lines::all));
}

void TaskEditor::forget(Role role, Name name, const std::function<bool(const Statement&)>& applies) {
  // An agent that only listens must not vanish with its last link.
  const Names<AgentId> introduced = role == Role::event ? defined_names().first : Names<AgentId>();
  const auto change = [&](Statement& statement) {
    const Kind kind = statement.kind;
    std::vector<Word> rest;
    for (std::size_t index = 0; index < statement.words.size(); ++index) {
      if (role_of(kind, index) != role || statement.words[index].text != name) {
        rest.push_back(statement.words[index]);
      }
    }
    if (rest.size() == statement.words.size() || (applies && !applies(statement))) {
      return false;
    }
    statement.words = std::move(rest);
    const bool is_list = role != Role::agent && kind != Kind::cost && kind != Kind::forbid && kind != Kind::position;
    const bool only_agent_left = has_verb(kind) && statement.words.size() == 1;
    // A part without a `marked` line would have all its states marked.
    const bool stays_when_empty = kind == Kind::marked && !selected_.empty();
    if (!is_list || (statement.words.empty() && !stays_when_empty) ||
        (only_agent_left && lists_links(kind) && introduced.has(statement.words[0].text))) {
      statement.kind = Kind::blank;
    } else if (only_agent_left) {
      statement.kind = Kind::agent;
    }
    return true;
  };
  rewrite(change, role == Role::state ? Lines::part_declarations : Lines::declarations);
}

void TaskEditor::set_known(Kind list, Name event, Name agent, bool known) {
  forget(Role::event, event, [&](const Statement& line) { return line.kind == list && line.words[0].text == agent; });
  if (known) {
    add_to_list(make_statement(list, {agent, event}), {list, Kind::owns, Kind::agent, Kind::title});
    forget(Role::event, event, [&](const Statement& line) {
      return lists_links(line.kind) && line.kind != list && line.words[0].text == agent;
    });
  }
}

void TaskEditor::set_links(const Task& task, const LinkSet& links) {
  const Team& team = task.team;
  const auto link_on = [&](const Statement& line, const Word& event) {
    return Link{task.events.find(event.text), team.agents.find(line.words[0].text),
                line.kind == Kind::approves ? Link::Kind::approves : Link::Kind::hears};
  };
  LinkSet missing = links;
  for (const Row& row : rows_) {
    for (const Statement& line : lists_links(row.kind) ? row.statements() : std::vector<Statement>()) {
      for (const Word& event : std::span(line.words).subspan(1)) {
        missing.erase(link_on(line, event));
      }
    }
  }
  const auto add_missing = [&](Statement& line) {
    for (const Link link : missing.list()) {
      if (const Word event{task.events.text(link.event), 1, true}; link_on(line, event) == link) {
        line.words.push_back(event);
        missing.erase(link);
      }
    }
  };
  rewrite([&](Statement& line) {
    if (!lists_links(line.kind)) {
      return false;
    }
    const std::string was = write_statement(line);
    line.words.erase(std::remove_if(line.words.begin() + 1, line.words.end(),
                                    [&](const Word& event) { return !links.contains(link_on(line, event)); }),
                     line.words.end());
    add_missing(line);
    if (line.words.size() == 1) {
      // An agent that only listened must not vanish with its last link.
      line.kind = task.alphabet(team.agents.find(line.words[0].text), {}).empty() ? Kind::agent : Kind::blank;
    }
    return write_statement(line) != was;
  });
  for (const Kind list : {Kind::hears, Kind::approves}) {
    for (const AgentId agent : task.agents()) {
      Statement line = make_statement(list, {team.agents.text(agent)});
      if (add_missing(line); line.words.size() > 1) {
        insert(line, {list, Kind::hears, Kind::owns});
      }
    }
  }
}

void TaskEditor::set_owners(const Model& model) {
  const Team& team = model.team;
  const auto pair_of = [&model](const Word& event, const Word& agent) {
    return Link{model.events.find(event.text), model.team.agents.find(agent.text)};
  };
  LinkSet missing = team.owned;
  rewrite([&](Statement& line) {
    if ((line.kind == Kind::cost || line.kind == Kind::forbid) &&
        team.owned.contains(pair_of(line.words[0], line.words[1]))) {
      line.kind = Kind::blank;
      return true;
    }
    if (line.kind != Kind::agent && !has_verb(line.kind)) {
      return false;
    }
    const bool lists_owned = !lists_links(line.kind);
    std::vector<Word> kept{line.words[0]};
    for (const Word& event : std::span(line.words).subspan(1)) {
      if (team.owned.contains(pair_of(event, kept[0])) == lists_owned) {
        missing.erase(pair_of(event, kept[0]));
        kept.push_back(event);
      }
    }
    const bool changed = kept.size() != line.words.size();
    line.kind = kept.size() > 1 ? line.kind : (lists_owned ? Kind::agent : Kind::blank);
    line.words = std::move(kept);
    return changed;
  });
  for (const AgentId agent : team.agents.ids()) {
    Statement added = make_statement(Kind::owns, {team.agents.text(agent)});
    for (const EventId event : model.owning_order) {
      if (missing.contains({event, agent})) {
        added.words.push_back({model.events.text(event)});
      }
    }
    if (added.words.size() > 1) {
      add_to_list(added, {Kind::owns, Kind::agent, Kind::description, Kind::title});
    }
  }
}

void TaskEditor::replace_link_line(Kind kind, Name event, Name agent, const std::optional<Statement>& replacement) {
  bool placed = !replacement;
  rewrite([&](Statement& line) {
    if (line.kind != kind || line.words.size() < 2 || line.words[0].text != event || line.words[1].text != agent) {
      return false;
    }
    line.kind = placed ? Kind::blank : kind;
    line.words = placed ? line.words : replacement->words;
    return placed = true;
  });
  if (!placed) {
    insert(*replacement, {kind, Kind::hears, Kind::owns});
  }
}

void TaskEditor::set_cost(Name event, Name agent, Cost cost) {
  replace_link_line(Kind::cost, event, agent,
                    cost == unit_cost ? std::nullopt
                                      : std::optional(make_statement(Kind::cost, {event, agent, cost_text(cost)})));
}

void TaskEditor::set_forbidden(Name event, Name agent, bool forbidden) {
  replace_link_line(Kind::forbid, event, agent,
                    forbidden ? std::optional(make_statement(Kind::forbid, {event, agent})) : std::nullopt);
}

void TaskEditor::add_agent(Name agent) {
  insert(make_statement(Kind::agent, {agent}), {Kind::agent, Kind::owns, Kind::description, Kind::title});
}

void TaskEditor::declare_state(Name state) {
  forget(Role::state, state, [](const Statement& line) { return line.kind == Kind::state; });
  insert(make_statement(Kind::state, {state}), {Kind::state, Kind::initial});
}

void TaskEditor::remove_state(Name state) {
  forget(Role::state, state);
  remove_transitions([&state](Name source, Name, Name target) { return source == state || target == state; });
  remove_from_conditions(state);
}

void TaskEditor::rename_state(Name from, Name to) {
  rename(Role::state, from, to);
  rewrite_comparisons(selected_, [&](NamedCondition::Reference& term) {
    const bool is_renamed = term.state.text == from;
    term.state.text = is_renamed ? to : term.state.text;
    return is_renamed;
  });
}

void TaskEditor::set_initial(Name state) {
  bool placed = false;
  rewrite(
      [&](Statement& line) {
        if (line.kind != Kind::initial) {
          return false;
        }
        const bool unchanged = !placed && line.words.size() == 1 && line.words[0].text == state;
        line.kind = placed ? Kind::blank : Kind::initial;
        line.words = {{state, 1, true}};
        placed = true;
        return !unchanged;
      },
      Lines::part_declarations);
  if (!placed) {
    insert(make_statement(Kind::initial, {state}), {Kind::hears, Kind::owns, Kind::agent});
  }
}

void TaskEditor::set_marked(Name state, bool marked) {
  const auto is_marked_line = [](const Row& row) { return row.kind == Kind::marked; };
  if (const auto [begin, end] = rows_of_part(selected_);
      !selected_.empty() && std::none_of(rows_.data() + begin, rows_.data() + end, is_marked_line)) {
    // All its states are marked, and the new line must say so of the others.
    const Names<StateId> states = states_of_selected_part();
    const std::vector<std::string_view> names = states.all();
    insert(make_statement(Kind::marked, {names.begin(), names.end()}), {Kind::initial});
  }
  forget(Role::state, state, [](const Statement& line) { return line.kind == Kind::marked; });
  if (marked) {
    add_to_list(make_statement(Kind::marked, {state}), {Kind::initial, Kind::owns});
  }
}

void TaskEditor::set_position(Name state, Point point) {
  const Statement wanted = make_statement(Kind::position, {state, decimal_text(point.x), decimal_text(point.y)});
  const bool placed = rewrite(
      [&](Statement& line) {
        const bool its_own = line.kind == Kind::position && !line.words.empty() && line.words[0].text == state;
        line.words = its_own ? wanted.words : line.words;
        return its_own;
      },
      Lines::part_declarations);
  if (!placed) {
    insert(wanted, {Kind::position});
  }
}

void TaskEditor::clear_positions() {
  rewrite([](Statement& line) { return std::exchange(line.kind, Kind::blank) == Kind::position; },
          selected_.empty() ? Lines::declarations : Lines::part_declarations);
}

void TaskEditor::add_transition(Name source, Name event, Name target) {
  Statement line = make_statement(Kind::transitions, {source, target});
  line.labels = {{{event, 1, true}}};
  insert(line, {Kind::transitions, Kind::initial});
  forget(Role::state, source, [](const Statement& other) { return other.kind == Kind::state; });
  forget(Role::state, target, [](const Statement& other) { return other.kind == Kind::state; });
}

void TaskEditor::remove_transition(Name source, Name event, Name target) {
  remove_transitions([&](Name from, Name label, Name to) { return from == source && label == event && to == target; });
}

/// A chain that loses a step is split there, and each piece gets its own line.
void TaskEditor::remove_transitions(const std::function<bool(Name, Name, Name)>& doomed) {
  const Range range = rows_of_part(selected_);
  std::vector<Row> kept;
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    Row row = is_template_ ? rows_[index] : std::move(rows_[index]);
    const bool is_concerned = row.kind == Kind::transitions && index >= range.begin && index < range.end;
    if (is_concerned && row.instances) {
      refuse_to_change(index);
    }
    Statement chain = is_concerned ? row.parsed() : Statement{};
    std::size_t removed = 0;
    for (std::size_t step = 0; step < chain.labels.size(); ++step) {
      removed += std::erase_if(chain.labels[step], [&](const Word& event) {
        return doomed(chain.words[step].text, event.text, chain.words[step + 1].text);
      });
    }
    if (removed == 0) {
      kept.push_back(std::move(row));
      continue;
    }
    std::vector<Statement> pieces;
    for (std::size_t step = 0; step < chain.labels.size(); ++step) {
      if (chain.labels[step].empty()) {
        continue;
      }
      if (step == 0 || chain.labels[step - 1].empty()) {
        pieces.push_back({Kind::transitions, {chain.words[step]}, {}, {}, chain.condition});
      }
      pieces.back().labels.push_back(chain.labels[step]);
      pieces.back().words.push_back(chain.words[step + 1]);
    }
    if (!chain.comment.empty()) {
      (pieces.empty() ? pieces.emplace_back() : pieces.back()).comment = chain.comment;
    }
    for (const Statement& piece : pieces) {
      kept.push_back({write_statement(piece), piece.kind});
    }
  }
  rows_ = std::move(kept);
}

} // namespace laconic
