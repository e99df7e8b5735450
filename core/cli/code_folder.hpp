#pragma once

#include "../commands/request.hpp"

namespace laconic::cli {

/// Saves the files of `emit`, which are in `folder`. It replaces only files that `emit` wrote and nobody has changed.
/// If any other is in the way, it throws `FileError` before it writes anything.
/// Returns the files that an earlier `emit` left there for the same language, and that this one did not write.
std::vector<std::string> save_code(const std::string& folder, const std::vector<OutputFile>& files);

} // namespace laconic::cli
