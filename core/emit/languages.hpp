#pragma once

#include "emit.hpp"
#include "identifiers.hpp"
#include "machines.hpp"

namespace laconic::emitting {

/// What the code for every language is made from.
struct Blueprint {
  const Task& task;
  EmitOptions options;
  Identifiers identifiers;
  std::vector<Machine> machines;
  /// One for each event.
  std::vector<Route> routes;
  /// 16 hexadecimal digits that change with any name, link or move. Code of two teams does not talk to each other.
  std::string fingerprint;
};

/// All that Laconic knows about one language. To add one, write its `files`, and add a row in languages.cpp.
struct LanguageRow {
  Language language;
  /// As --lang and the manifest spell it.
  std::string_view name;
  /// For the page.
  std::string_view label;
  std::string_view about;
  /// What to do with the files.
  std::string_view first_step;
  std::string_view comment_start;
  std::string_view comment_end;
  /// The files with an agent's code. In each, "*" stands for the agent's word.
  std::vector<std::string_view> agent_files;
  std::vector<std::string> Identifiers::* agent_identifiers;
  std::vector<EmittedFile> (*files)(const Blueprint&);
};

const std::vector<LanguageRow>& all_languages();
/// Throws `InputError` for a value that is no language.
const LanguageRow& row_of(Language language);
/// "c, python or promela".
std::string language_names();

} // namespace laconic::emitting
