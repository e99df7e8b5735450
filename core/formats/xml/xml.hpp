#pragma once

#include "../text/text.hpp"

#include <memory>

namespace boost::property_tree::detail::rapidxml {
template <class Ch> class xml_node; // NOLINT(readability-identifier-naming): the library's name
}

namespace laconic {

/// An element of an `XmlDocument`, or none. Names are compared without their namespace prefix.
class XmlElement {
public:
  using Node = boost::property_tree::detail::rapidxml::xml_node<char>;
  XmlElement(const Node* node, const std::string* text, PlaceFinder* places)
      : node_(node), text_(text), places_(places) {}

  explicit operator bool() const { return node_ != nullptr; }
  std::string_view name() const;
  Place place() const;

  /// All of them when `name` is empty. An absent element has none.
  std::vector<XmlElement> children(std::string_view name = {}) const;
  XmlElement child(std::string_view name) const;
  /// Everything inside, at any depth.
  std::vector<XmlElement> descendants() const;

  std::optional<std::string> attribute(std::string_view name) const;
  /// Throws `InputError` when it is missing or empty.
  std::string required(std::string_view name) const;
  bool flag(std::string_view name, bool absent) const;
  /// Without the blanks around it.
  std::string text() const;

private:
  const Node* node_;
  const std::string* text_;
  PlaceFinder* places_;
};

/// Well-formed XML. Never expands a declared entity, and never reads another file.
class XmlDocument {
public:
  explicit XmlDocument(std::string_view text);
  ~XmlDocument();

  XmlElement root() const;

private:
  struct Parsed;
  std::unique_ptr<Parsed> parsed_;
};

/// Replaces the five named entities and numeric references; anything else stays as it is.
std::string xml_unescaped(std::string_view text);
std::string xml_escaped(std::string_view text);

} // namespace laconic
