#include "gallery.hpp"

#include "core/formats/reading.hpp"

namespace laconic::web {
namespace {

Example::Shelf shelf_of(const ExampleFile& file, const Model& model) {
  if (file.name.starts_with("ex")) {
    return Example::Shelf::paper;
  }
  if (file.name.starts_with("network-")) {
    return Example::Shelf::network;
  }
  if (model.parts.size() > 1) {
    return Example::Shelf::parts;
  }
  return model.team.agents.size() > 2 ? Example::Shelf::realistic : Example::Shelf::counterexample;
}

template <class Matches> const Example* find_example(Matches matches) {
  const auto found = std::find_if(gallery().begin(), gallery().end(), matches);
  return found == gallery().end() ? nullptr : &*found;
}

} // namespace

const std::vector<Example>& gallery() {
  static const std::vector<Example> examples = [] {
    std::vector<Example> all;
    for (const ExampleFile& file : example_files()) {
      const Model model = only_model(read_file({{}, std::string(file.text)}).contents);
      all.push_back({file, model.title, model.description, shelf_of(file, model)});
    }
    std::sort(all.begin(), all.end(),
              [](const Example& left, const Example& right) { return left.file.name < right.file.name; });
    return all;
  }();
  return examples;
}

bool is_example_description(std::string_view description) {
  return find_example([description](const Example& example) { return example.description == description; }) != nullptr;
}

const Example* example_named(std::string_view name) {
  name.remove_suffix(name.ends_with(".task") ? 5 : 0);
  return find_example([name](const Example& example) { return example.file.name == name; });
}

const Example* example_with_text(std::string_view text) {
  return find_example([text](const Example& example) { return example.file.text == text; });
}

} // namespace laconic::web
