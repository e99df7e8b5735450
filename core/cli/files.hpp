#pragma once

#include "../commands/request.hpp"

namespace laconic::cli {

/// "-" is standard input. Throws `FileError`.
File load_file(const std::string& path);

/// The `ImportLoader` for files on disk.
std::optional<std::string> load_import(const std::string& opened, const std::string& path);

/// Writes beside the file and renames, so that a failure leaves the old one whole. Throws `FileError`.
void save_file(const std::string& path, std::string_view text);

/// Saves the files of `emit`, which are in `folder`. It replaces only files that `emit` wrote and nobody has changed.
/// If any other is in the way, it throws `FileError` before it writes anything.
/// Returns the files that an earlier `emit` left there for the same language, and that this one did not write.
std::vector<std::string> save_code(const std::string& folder, const std::vector<OutputFile>& files);

/// Throws `FileError` when standard output cannot take it.
void print(std::string_view text);

} // namespace laconic::cli
