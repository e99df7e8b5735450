#pragma once

#include "../automata/errors.hpp"

#include <functional>
#include <optional>

namespace laconic {

struct File {
  /// For messages, titles and imports: the format is found from the content.
  std::string name;
  std::string bytes;
};

/// An `InputError` in one of several files.
class FileError : public InputError {
public:
  FileError(std::string file, Diagnostic diagnostic) : InputError(std::move(diagnostic)), file_(std::move(file)) {}
  const std::string& file() const { return file_; }

private:
  std::string file_;
};

/// Gives the bytes of a file that a CIF file imports, or none if there is no such file. The core reads no disk itself.
/// `opened` is the name of the `File` that the user opened. `path` is relative to its folder, ends in ".cif", and has
/// no "..". A loader must not follow a symbolic link out of that folder. It may throw `InputError`.
using ImportLoader = std::function<std::optional<std::string>(const std::string& opened, const std::string& path)>;

/// Without its folder and its ending; empty for "-".
std::string stem_of_path(std::string_view path);

} // namespace laconic
