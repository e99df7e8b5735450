#pragma once

#include "file.hpp"
#include "text/text.hpp"
#include "writing.hpp"

namespace laconic {

class XmlElement;

/// The start of a decoded file, from which its format is told.
struct Opening {
  std::string_view text;
  /// The first two lines that are neither blank nor a "#" comment.
  Line first;
  Line second;
  /// Whether the first of them is well formed as a line of a .task file.
  bool is_task_line = false;
};

/// All that Laconic knows about one format. A reader takes decoded text, adds to `Contents`, and throws `InputError`
/// for what it cannot read faithfully. A writer reports only the losses peculiar to it; `write_models` adds the rest.
struct Format {
  /// As `Source::format` gives it.
  std::string_view name;
  /// The tool that it comes from.
  std::string_view label;
  bool (*recognises)(const Opening&) = nullptr;
  /// Its files may begin like a .task file, so `recognises` is asked even then.
  bool may_open_like_task = false;
  void (*read)(std::string_view, Contents&) = nullptr;
  /// In place of `read`, where files can import others: reads all that were opened as one model.
  void (*read_together)(std::span<const File>, const ImportLoader&, Contents&) = nullptr;
  /// A format in XML has these two in place of `recognises` and `read`.
  std::string_view xml_root{};
  void (*read_xml)(const XmlElement&, Contents&) = nullptr;
  /// These three are as in `OutputFormat`. Without a writer, the format is only read.
  Written (*write)(std::span<const Model>) = nullptr;
  unsigned holds = 0;
  std::vector<std::string_view> silent_names{};
  /// For a task in parts that automata alone cannot say, where the format does not hold `parts`.
  Written (*write_with_variables)(const Model&) = nullptr;
  /// Its tool takes a file without markings as one that can never finish.
  bool needs_markings = false;
};

/// The .task format comes first.
const std::vector<Format>& all_formats();

} // namespace laconic
