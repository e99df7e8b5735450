#pragma once

#include "../formats/reading.hpp"

namespace laconic {

/// "task, gen, ... or tikz": the names that `export_models` takes.
std::string export_format_names();

/// Writes models in an automaton format, or draws one as "svg" or "tikz". Throws `InputError` for any other name.
Written export_models(std::span<const Model> models, std::string_view format);

/// The same for all that a source holds. A .task file stays as it was written, comments and all.
Written export_source(const Source& source, std::string_view format);

/// The source as a .task file: its own text, with its comments, where it has one.
std::string task_text(const Source& source);

/// The same, with the task's links replaced.
std::string task_text_with_links(const Source& source, const Task& task, const Links& links);

} // namespace laconic
