#pragma once

#include "format_table.hpp"

namespace laconic {

/// The format of decoded text, from its content. Null for XML, where the root element decides.
/// Text that fits no other format is taken as a .task file, whose reader then says what is wrong with it.
/// Throws `InputError` for a format that is known and not supported.
const Format* detect_format(std::string_view text);

/// Whether `detect_format` takes it as a .task file.
bool is_task_text(std::string_view text);

/// Throws `InputError` when no format has such a root.
const Format& detect_xml_format(const XmlElement& root);

} // namespace laconic
