#include "xml.hpp"

#include "../../automata/budget.hpp"
#include "../../automata/limits.hpp"
#include "../../automata/sequences.hpp"
#include "../../task/names.hpp"

#include <boost/property_tree/detail/rapidxml.hpp>
#include <charconv>

namespace laconic {
namespace {

// Every system has Boost's copy of RapidXml. The packages of other XML parsers lack the sources that WebAssembly needs.
namespace rapidxml = boost::property_tree::detail::rapidxml;

std::string_view local_name(const rapidxml::xml_base<char>& item) {
  const std::string_view name(item.name(), item.name_size());
  return name.substr(name.rfind(':') + 1);
}

std::size_t end_of_tag(std::string_view text, std::size_t at) {
  for (; at < text.size() && text[at] != '>'; ++at) {
    if (text[at] == '"' || text[at] == '\'') {
      at = std::min(text.find(text[at], at + 1), text.size());
    }
  }
  return at;
}

/// The parser recurses and keeps every element, so depth and number are checked before it runs.
void check_structure(std::string_view text, PlaceFinder& places) {
  constexpr Limit elements{8'000'000, "8 million XML elements"};
  std::size_t depth = 0;
  std::size_t count = 0;
  for (std::size_t at = text.find('<'); at < text.size(); at = text.find('<', at)) {
    const std::string_view rest = text.substr(at);
    spend(4);
    const Place place = places.at(at);
    if (rest.starts_with("<!ENTITY")) {
      refuse(place, "the file declares XML entities, whose expansion is not supported", "write their values out");
    }
    if (rest.starts_with("<!--") || rest.starts_with("<![CDATA[") || rest.starts_with("<?")) {
      at = text.find(rest[1] == '?' ? "?>" : (rest[2] == '-' ? "-->" : "]]>"), at + 2);
    } else if (rest.starts_with("<!")) {
      at += 2;
    } else if (rest.starts_with("</")) {
      depth -= depth > 0 ? 1 : 0;
      at += 2;
    } else {
      const std::size_t end = end_of_tag(text, at);
      const std::string_view name = rest.substr(0, rest.find_first_of(" \t\n/>"));
      if (end < text.size() && (name.find_first_of("\"'") != std::string_view::npos)) {
        refuse(place, "the XML is not well formed: a tag's name has a quote in it");
      }
      depth += end < text.size() && text[end - 1] != '/' ? 1U : 0U;
      limits::nesting.enforce(depth, "the XML", place);
      elements.enforce(++count, "the file", place);
      at = end;
    }
  }
}

std::optional<char32_t> entity_value(std::string_view name) {
  for (const auto& [known, value] :
       {std::pair{"amp", U'&'}, {"lt", U'<'}, {"gt", U'>'}, {"quot", U'"'}, {"apos", U'\''}}) {
    if (name == known) {
      return value;
    }
  }
  const bool hexadecimal = name.starts_with("#x");
  std::uint32_t value = 0;
  const char* const end = name.data() + name.size();
  if (!name.starts_with('#')) {
    return std::nullopt;
  }
  const auto parsed = std::from_chars(name.data() + (hexadecimal ? 2 : 1), end, value, hexadecimal ? 16 : 10);
  return parsed.ec == std::errc() && parsed.ptr == end ? std::optional(static_cast<char32_t>(value)) : std::nullopt;
}

} // namespace

struct XmlDocument::Parsed {
  explicit Parsed(std::string_view source) : text(source), places(text) {}
  std::string text;
  PlaceFinder places;
  rapidxml::xml_document<char> document;
};

XmlDocument::XmlDocument(std::string_view text) : parsed_(std::make_unique<Parsed>(text)) {
  check_structure(text, parsed_->places);
  try {
    parsed_->document.parse<rapidxml::parse_non_destructive | rapidxml::parse_validate_closing_tags>(
        parsed_->text.data());
  } catch (const rapidxml::parse_error& error) {
    const auto offset = static_cast<std::size_t>(error.where<char>() - parsed_->text.data());
    refuse(parsed_->places.at(offset), std::string("the XML is not well formed: ") + error.what(),
           offset >= text.size() ? "the file may be cut off" : "");
  }
  if (!root()) {
    refuse({1, 1}, "the XML has no element");
  }
}

XmlDocument::~XmlDocument() = default;

XmlElement XmlDocument::root() const {
  return XmlElement(&parsed_->document, &parsed_->text, &parsed_->places).child({});
}

std::string_view XmlElement::name() const {
  spend();
  return local_name(*node_);
}

Place XmlElement::place() const {
  // Readers ask for the place of every element that they use, so their work is counted here.
  spend(4);
  return places_->at(static_cast<std::size_t>(node_->name() - text_->data()) - 1);
}

std::vector<XmlElement> XmlElement::children(std::string_view name) const {
  std::vector<XmlElement> found;
  for (const Node* node = node_ == nullptr ? nullptr : node_->first_node(); node != nullptr;
       node = node->next_sibling()) {
    spend();
    if (node->type() == rapidxml::node_element && (name.empty() || local_name(*node) == name)) {
      found.emplace_back(node, text_, places_);
    }
  }
  return found;
}

XmlElement XmlElement::child(std::string_view name) const {
  const std::vector<XmlElement> found = children(name);
  return found.empty() ? XmlElement(nullptr, text_, places_) : found.front();
}

std::vector<XmlElement> XmlElement::descendants() const {
  std::vector<XmlElement> found = children();
  for (std::size_t index = 0; index < found.size(); ++index) {
    append(found, found[index].children());
  }
  return found;
}

std::optional<std::string> XmlElement::attribute(std::string_view name) const {
  for (const auto* item = node_ == nullptr ? nullptr : node_->first_attribute(); item != nullptr;
       item = item->next_attribute()) {
    if (local_name(*item) == name) {
      return one_line(xml_unescaped({item->value(), item->value_size()}));
    }
  }
  return std::nullopt;
}

std::string XmlElement::required(std::string_view name) const {
  std::string value = attribute(name).value_or("");
  if (value.empty()) {
    refuse(place(), "this " + std::string(this->name()) + " element has no " + cited(name));
  }
  return value;
}

bool XmlElement::flag(std::string_view name, bool absent) const {
  const auto value = attribute(name);
  return value ? lower_case(*value) == "true" || *value == "1" : absent;
}

std::string XmlElement::text() const {
  std::string all;
  for (const Node* node = node_ == nullptr ? nullptr : node_->first_node(); node != nullptr;
       node = node->next_sibling()) {
    const std::string_view value(node->value(), node->value_size());
    if (node->type() == rapidxml::node_data || node->type() == rapidxml::node_cdata) {
      all += node->type() == rapidxml::node_data ? xml_unescaped(value) : std::string(value);
    }
  }
  return std::string(trimmed(one_line(all)));
}

std::string xml_unescaped(std::string_view text) {
  constexpr std::size_t longest_entity = 12;
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view ahead = text[at] == '&' ? text.substr(at + 1, longest_entity) : "";
    const std::string_view name = before(ahead, ';');
    if (const auto value = name.size() < ahead.size() ? entity_value(name) : std::nullopt) {
      append_utf8(result, *value);
      at += name.size() + 1;
    } else {
      result += text[at];
    }
  }
  return result;
}

std::string xml_escaped(std::string_view text) {
  return replaced(replaced(replaced(replaced(text, "&", "&amp;"), "<", "&lt;"), ">", "&gt;"), "\"", "&quot;");
}

} // namespace laconic
