#pragma once

#include "../file.hpp"
#include "cif_syntax.hpp"

#include <list>

namespace laconic {

/// A parsed file. The places in `syntax` point at `name`, so it must not move.
struct CifSource {
  std::string name;
  std::string text;
  CifFile syntax{};
  std::vector<Diagnostic> notes{};
  /// Whether the user opened it, and no other file imports it.
  bool is_main = false;
};

/// Parses the decoded CIF files that were `opened`, and those that they import, each once and imports first.
///
/// An import may name a file that was opened, or a .cif file that the loader finds by a relative path. So a model from
/// a stranger cannot make Laconic read, and quote in an error, any other kind of file. Throws `InputError` for any
/// other import.
std::list<CifSource> load_cif_files(std::span<const File> opened, const ImportLoader& load_import);

/// Of these files, the one whose text is longest with all that it imports, and then those.
std::vector<File> largest_cif_model(const std::vector<File>& files);

} // namespace laconic
