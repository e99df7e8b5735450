#pragma once

#include "core/laconic.hpp"

#include <filesystem>
#include <random>
#include <set>

namespace laconic::testing {

using NameSet = std::set<std::string>;

std::string file_text(const std::filesystem::path& path);
std::filesystem::path source_path(const std::string& relative);
/// A folder of the public test data beside the checkout; none, with a visible warning, when it is absent.
std::optional<std::filesystem::path> shared_folder(const std::string& relative);

Task example(const std::string& name);
Model model_of(const std::string& bytes);

/// From "a:2 e1:1".
LinkSet links_named(const Task& task, const std::string& text);
/// As "a:2 e1:1", sorted.
std::string names_of(const Task& task, const Links& links);
std::string names_of(const Task& task, const Trace& trace);

/// "source event target" for each transition.
NameSet transitions_of(const Model& model);
NameSet marked_of(const Model& model);

/// "LINE:COLUMN cause; fix" of the `InputError` that `action` throws; empty if it throws none.
std::string refusal_of(const std::function<void()>& action);
inline std::string refusal_of(const std::string& bytes) {
  return refusal_of([&bytes] { read_task(bytes); });
}

struct RandomShape {
  unsigned states = 7;
  unsigned events = 5;
  unsigned agents = 3;
  bool prices = false;
};

/// The text of a task with cycles, loops, rejoining branches, joint owners and links, up to the given sizes.
std::string random_task(unsigned seed, RandomShape most = {});

} // namespace laconic::testing
