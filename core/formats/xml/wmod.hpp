#pragma once

#include "../contents.hpp"
#include "../text/text.hpp"

// What the reader and the writers of Waters modules share.
namespace laconic {

inline constexpr std::string_view accepting_proposition = ":accepting";
inline constexpr std::string_view forbidden_proposition = ":forbidden";

/// Collects the components of a module, and spells names as Waters allows. The real names go in the module's comment.
class ModuleWriter {
public:
  explicit ModuleWriter(std::span<const Model> models);

  /// One that no other component has.
  std::string component_name(std::string_view wanted);
  /// `blocks` is empty, or has the guards and actions of each transition.
  void add_automaton(Model model, const std::string& name, const std::vector<std::string>& blocks = {});
  void add_component(const std::string& element) { components_ += element; }
  Written finish() const;

private:
  std::string event_element(std::string_view name) const;

  Alphabet used_;
  std::vector<std::string> events_;
  Names<PartId> names_;
  std::string comment_;
  std::string components_;
};

std::string identifier_element(std::string_view name);

} // namespace laconic
