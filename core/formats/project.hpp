#pragma once

#include "reading.hpp"

namespace laconic {

/// As `read_files`, but the paths that the loader is asked for may begin with "../".
Source read_project(std::vector<File> files, const ImportLoader& load_import);

/// Which of a folder's files to open. Of CIF files, it is the one that imports most, first, and those that it imports.
/// Otherwise it is all that have the ending of a format.
std::vector<File> model_in_folder(std::vector<File> files);

} // namespace laconic
