#include "aliases.hpp"

#include "../../automata/limits.hpp"
#include "text.hpp"

namespace laconic {
namespace {

using AliasTable = std::map<std::string_view, std::string_view>;

template <class Id> void apply_aliases(const AliasTable& aliases, Names<Id>& names) {
  if (aliases.empty()) {
    return;
  }
  Names<Id> restored;
  for (const Id index : names.ids()) {
    const auto alias = aliases.find(names[index]);
    restored.add(restored.unused(alias == aliases.end() ? names.text(index) : one_line(alias->second)));
  }
  names = std::move(restored);
}

} // namespace

std::string alias_comment(char comment, std::string_view noun, std::string_view written, std::string_view real) {
  if (written == real) {
    return {};
  }
  return std::string(1, comment)
      .append(" laconic ")
      .append(noun)
      .append(" ")
      .append(written)
      .append(" = \"")
      .append(real)
      .append("\"\n");
}

void restore_names(std::string_view text, char comment, Model& model) {
  AliasTable states;
  AliasTable events;
  const std::string lead = std::string(1, comment) + " laconic ";
  LineReader lines(text);
  while (const auto line = lines.next()) {
    const std::string_view alias = trimmed(line->text);
    const std::size_t equals = alias.starts_with(lead) ? alias.find(" = \"") : std::string_view::npos;
    const auto words = words_of(alias.substr(0, equals == std::string_view::npos ? 0 : equals));
    if (words.size() == 4 && alias.size() > equals + 5 && alias.ends_with('"')) {
      const std::string_view real = alias.substr(equals + 4, alias.size() - equals - 5);
      limits::name_bytes.enforce(real.size(), "a name", line->start());
      (words[2] == "state" ? states : events)[words[3]] = real;
    }
  }
  apply_aliases(states, model.states);
  apply_aliases(events, model.events);
}

} // namespace laconic
