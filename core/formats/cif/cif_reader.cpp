#include "../format_table.hpp"
#include "cif_task.hpp"

#include <memory>

namespace laconic {
namespace {

bool can_open_cif(CifTokens& tokens) {
  return tokens.peek().kind == CifToken::Kind::annotation || (tokens.peek(1).is(":") && tokens.peek(3).is("(")) ||
         tokens.peek().is_one_of({"import",     "namespace", "group",        "automaton",      "plant", "requirement",
                                  "supervisor", "event",     "controllable", "uncontrollable", "const", "alg",
                                  "enum",       "type",      "func",         "input",          "cont",  "initial",
                                  "marked",     "invariant", "svgfile",      "printfile",      "print"});
}

} // namespace

/// Lines such as "plant Robot:" and "event start;" can open a .task file too. But CIF has semicolons and locations or
/// imports, and outside its comments it has no arrow and no "#".
bool opens_as_cif(const Opening& opening) {
  constexpr std::size_t most_tokens = 20'000;
  bool has_semicolon = false;
  try {
    CifTokens tokens(opening.text, nullptr);
    if (!can_open_cif(tokens)) {
      // A file of nothing but CIF comments.
      return tokens.at_end() && !opening.is_task_line && !opening.first.text.empty();
    }
    bool ends_in_semicolon = false;
    bool has_cif_word = false;
    for (std::size_t count = 0; count < most_tokens && !tokens.at_end(); ++count) {
      const CifToken token = tokens.take();
      if (token.is_one_of({"->", "#", "→"})) {
        return false;
      }
      has_cif_word =
          has_cif_word || token.is("location") || (token.is("import") && tokens.peek().kind == CifToken::Kind::string);
      ends_in_semicolon = token.is(";");
      has_semicolon = has_semicolon || ends_in_semicolon;
    }
    has_cif_word = has_cif_word || !tokens.at_end();
    return opening.is_task_line ? (has_cif_word && has_semicolon) || ends_in_semicolon
                                : has_cif_word || has_semicolon || opening.first.text.starts_with('/');
  } catch (const InputError&) {
    return !opening.is_task_line && has_semicolon;
  }
}

void read_cif(std::span<const File> files, const ImportLoader& load_import, Contents& contents) {
  const auto sources = std::make_shared<const std::list<CifSource>>(load_cif_files(files, load_import));
  Contents found;
  try {
    found = cif_task(*sources, false);
  } catch (const InputError& error) {
    if (error.diagnostic().code != Code::supervisors_left_out) {
      throw;
    }
    found = cif_task(*sources, true);
    found.note({}, "a plant or a requirement depends on a supervisor, so the supervisors count as parts too");
  }
  if (found.models.empty()) {
    found = cif_task(*sources, true);
    found.note({}, "all automata of the file are supervisors, so they are taken as the task");
  }
  if (found.models.empty()) {
    refuse({1, 1}, "the file holds no automaton", "if it only has definitions, open the file that imports it");
  }
  if (std::any_of(found.notes.begin(), found.notes.end(),
                  [](const Diagnostic& note) { return note.code == Code::supervisors_left_out; })) {
    contents.with_supervisors = [sources] { return cif_task(*sources, true); };
  }
  Model& model = contents.add_model() = std::move(found.models.front());
  const auto main =
      std::find_if(sources->begin(), sources->end(), [](const CifSource& source) { return source.is_main; });
  model.title = model.title.empty() ? stem_of_path(main->name) : model.title;
  contents.proposed_agents = std::move(found.proposed_agents);
  contents.notes.insert(contents.notes.end(), found.notes.begin(), found.notes.end());
}

} // namespace laconic
