#pragma once

#include "../contents.hpp"

// Some formats cannot hold every name. The writer then lists the real names in comments, which other tools skip and
// our readers use. `comment` is what starts a comment in the format.
namespace laconic {

/// A comment line saying that `written` stands for `real`; nothing when they are the same.
std::string alias_comment(std::string_view comment, std::string_view noun, std::string_view written,
                          std::string_view real);

/// The real names that the comments of a file give. It refers to `text`, which must outlive it.
class Aliases {
public:
  Aliases(std::string_view text, std::string_view comment);

  /// `written` itself when no comment is about it.
  std::string real_name(std::string_view noun, std::string_view written) const;

  /// Gives each name back its real spelling. The comments know it as `prefix` followed by the name.
  template <class Id> void restore(Names<Id>& names, std::string_view noun, const std::string& prefix = {}) const {
    if (table_.empty()) {
      return;
    }
    Names<Id> restored;
    for (const Id index : names.ids()) {
      const std::string written = prefix + names.text(index);
      const std::string real = real_name(noun, written);
      restored.add(restored.unused(real == written ? names.text(index) : real));
    }
    names = std::move(restored);
  }

private:
  std::map<std::pair<std::string_view, std::string_view>, std::string> table_;
};

void restore_names(std::string_view text, std::string_view comment, Model& model);

} // namespace laconic
