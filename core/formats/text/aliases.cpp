#include "aliases.hpp"

#include "../../automata/limits.hpp"
#include "text.hpp"

namespace laconic {

std::string alias_comment(std::string_view comment, std::string_view noun, std::string_view written,
                          std::string_view real) {
  if (written == real) {
    return {};
  }
  return std::string(comment) + " laconic " + std::string(noun) + " " + std::string(written) + " = \"" +
         std::string(real) + "\"\n";
}

Aliases::Aliases(std::string_view text, std::string_view comment) {
  const std::string lead = std::string(comment) + " laconic ";
  LineReader lines(text);
  while (const auto line = lines.next()) {
    const std::string_view alias = trimmed(line->text);
    const std::size_t equals = alias.starts_with(lead) ? alias.find(" = \"") : std::string_view::npos;
    const auto words = words_of(alias.substr(0, equals == std::string_view::npos ? 0 : equals));
    if (words.size() == 4 && alias.size() > equals + 5 && alias.ends_with('"')) {
      const std::string_view real = alias.substr(equals + 4, alias.size() - equals - 5);
      limits::name_bytes.enforce(real.size(), "a name", line->start());
      table_[{words[2], words[3]}] = real;
    }
  }
}

std::string Aliases::real_name(std::string_view noun, std::string_view written) const {
  const auto found = table_.find({noun, written});
  return found == table_.end() ? std::string(written) : one_line(found->second);
}

void restore_names(std::string_view text, std::string_view comment, Model& model) {
  const Aliases aliases(text, comment);
  aliases.restore(model.states, "state");
  aliases.restore(model.events, "event");
}

} // namespace laconic
