#pragma once

#include "../formats/reading.hpp"

namespace laconic::cli {

/// "-" is standard input. Throws `FileError`.
File load_file(const std::string& path);

/// The `ImportLoader` for files on disk.
std::optional<std::string> load_import(const std::string& opened, const std::string& path);

/// Writes beside the file and renames, so that a failure leaves the old one whole. Throws `FileError`.
void save_file(const std::string& path, std::string_view text);

/// Throws `FileError` when standard output cannot take it.
void print(std::string_view text);

} // namespace laconic::cli
