#include "aliases.hpp"

#include "../../automata/limits.hpp"
#include "share_link.hpp"
#include "text.hpp"

namespace laconic {

std::string alias_comment(std::string_view comment, std::string_view noun, std::string_view written,
                          std::string_view real) {
  if (written == real) {
    return {};
  }
  const bool is_ascii =
      std::all_of(real.begin(), real.end(), [](char byte) { return static_cast<signed char>(byte) > 0; });
  // ESCET reads nothing but ASCII, in comments too.
  const bool encodes = !is_ascii && comment == "//";
  return std::string(comment) + " laconic " + std::string(noun) + (encodes ? "% " : " ") + std::string(written) +
         " = \"" + (encodes ? percent_encoded(real) : std::string(real)) + "\"\n";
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
      const bool is_encoded = words[2].ends_with('%');

      std::string& name = table_[{before(words[2], '%'), words[3]}] =
          is_encoded ? percent_decoded(real).value_or(std::string(real)) : std::string(real);
      limits::name_bytes.enforce(name.size(), "a name", line->start());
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
