#include "project.hpp"

#include "../automata/sequences.hpp"
#include "cif/cif_imports.hpp"
#include "format_table.hpp"

namespace laconic {

std::vector<File> model_in_folder(std::vector<File> files) {
  const auto ending = [](const File& file) { return lower_case(file.name.substr(file.name.rfind('.') + 1)); };
  std::sort(files.begin(), files.end(), [](const File& left, const File& right) { return left.name < right.name; });
  const bool has_cif = std::any_of(files.begin(), files.end(), [&](const File& file) { return ending(file) == "cif"; });
  std::erase_if(files, [&](const File& file) {
    const auto is_its_format = [&](const Format& format) { return format.name == ending(file); };
    // Systems leave hidden files of their own in folders and zips.
    const bool is_hidden = ("/" + file.name).find("/.") != std::string::npos;
    return is_hidden || (has_cif ? ending(file) != "cif"
                                 : std::none_of(all_formats().begin(), all_formats().end(), is_its_format) &&
                                       !contains(std::array{"xml", "xmd", "gv"}, ending(file)));
  });
  return has_cif ? largest_cif_model(files) : files;
}

} // namespace laconic
