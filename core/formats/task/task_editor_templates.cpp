// The functions of `TaskEditor` that are about templates.

#include "../../automata/sequences.hpp"
#include "../contents.hpp"
#include "task_editor.hpp"
#include "template.hpp"

namespace laconic {
namespace {

bool is_about_a_link(Statement::Kind kind) {
  return lists_links(kind) || kind == Statement::Kind::cost || kind == Statement::Kind::forbid;
}

} // namespace

std::vector<Statement> TaskEditor::Row::statements() const {
  std::vector<Statement> all;
  for (const std::string& line : instances.value_or(std::vector{text})) {
    all.push_back(parse_statement({line, 0}));
  }
  return all;
}

void TaskEditor::read_template(std::string_view text) {
  rows_.clear();
  std::size_t depth = 0;
  LineReader lines(text);
  while (const auto line = lines.next()) {
    const Kind kind = directive_on(line->text);
    rows_.push_back({std::string(line->text), kind, std::vector<std::string>(), depth > 0});
    depth += kind == Kind::loop ? 1 : 0;
    depth -= kind == Kind::end ? 1 : 0;
  }
  for (TemplateLine& line : written_out(text)) {
    Row& row = rows_[line.number - 1];
    if (row.instances->empty()) {
      on_template_line(line, [&] { row.kind = parse_statement({line.text, line.number}).kind; });
    }
    line.is_changed || row.is_in_loop ? row.instances->push_back(std::move(line.text)) : row.instances.reset();
  }
}

void TaskEditor::refuse_to_change(std::size_t row) const {
  refuse({static_cast<std::uint32_t>(row + 1), 1},
         "this comes from line " + std::to_string(row + 1) + ", which is part of a template", "change it in the text");
}

std::size_t TaskEditor::outside_loops(std::size_t row) const {
  while (row < rows_.size() && rows_[row].is_in_loop) {
    ++row;
  }
  return row;
}

std::optional<std::vector<TaskEditor::Row>>
TaskEditor::written_out_by(std::size_t row, const std::function<bool(Statement&)>& change) const {
  bool is_changed = false;
  std::vector<Row> lines;
  for (Statement& line : rows_[row].statements()) {
    const Statement before = line;
    const bool is_this_changed = change(line);
    if (is_this_changed && !is_about_a_link(before.kind)) {
      refuse_to_change(row);
    }
    is_changed = is_changed || is_this_changed;
    if (const Statement& kept = is_this_changed ? line : before; kept.kind != Kind::blank) {
      lines.push_back({write_statement(kept), kept.kind});
    }
  }
  return is_changed ? std::optional(lines) : std::nullopt;
}

std::pair<Names<AgentId>, Names<EventId>> TaskEditor::defined_names() const {
  std::pair<Names<AgentId>, Names<EventId>> names;
  for (const Row& row : rows_) {
    for (const Statement& line :
         row.kind == Kind::agent || row.kind == Kind::owns ? row.statements() : std::vector<Statement>()) {
      for (const Word& word : line.words) {
        &word == line.words.data() ? void(names.first.add(word.text)) : void(names.second.add(word.text));
      }
    }
  }
  return names;
}

std::vector<std::pair<std::string, std::string>> TaskEditor::constants() const {
  std::vector<std::pair<std::string, std::string>> all;
  for (const Row& row : rows_) {
    if (row.kind == Kind::let && !row.is_in_loop) {
      const Statement line = row.parsed();
      all.emplace_back(line.words[0].text, line.words[1].text);
    }
  }
  return all;
}

bool TaskEditor::set_constant(Name name, std::int64_t value) {
  const auto row = std::find_if(rows_.begin(), rows_.end(), [&name](const Row& one) {
    return one.kind == Kind::let && !one.is_in_loop && one.parsed().words[0].text == name;
  });
  if (row == rows_.end()) {
    const auto all = constants();
    std::vector<std::string_view> known;
    for (const auto& constant : all) {
      known.emplace_back(constant.first);
    }
    refuse(Code::unknown_name, {}, "the task has no constant " + cited(name),
           suggestion(name, known, "give it a line such as: let " + name + " = 3"));
  }
  const auto [agents_before, events_before] = defined_names();
  const std::string comment = row->parsed().comment;
  row->text =
      row->text.substr(0, row->text.find('=')) + "= " + std::to_string(value) + (comment.empty() ? "" : "  " + comment);
  read_template(text());
  const auto [agents, events] = defined_names();
  const std::string with_all_links = text();
  const auto is_link = [](const Statement& line) { return is_about_a_link(line.kind); };
  for (const std::string_view agent : agents_before.all()) {
    if (!agents.has(agent)) {
      forget(Role::agent, std::string(agent), is_link);
    }
  }
  for (const std::string_view event : events_before.all()) {
    if (!events.has(event)) {
      forget(Role::event, std::string(event), is_link);
    }
  }
  return text() != with_all_links;
}

} // namespace laconic
