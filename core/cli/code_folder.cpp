#include "../emit/emit.hpp"
#include "files.hpp"

#include <filesystem>
#include <set>

namespace laconic::cli {
namespace {

namespace fs = std::filesystem;

bool is_unedited_file(const fs::path& path) {
  std::error_code error;
  return fs::is_regular_file(fs::symlink_status(path, error)) && is_unedited(load_file(path.string()).bytes);
}

void require_nothing_in_the_way(const fs::path& folder, const std::vector<OutputFile>& files) {
  std::vector<std::string> in_the_way;
  std::error_code error;
  for (const OutputFile& file : files) {
    const fs::path path = file.path;
    // A link in place of a subfolder would lead out of the folder.
    const fs::path parent = path.parent_path();
    const fs::file_status above = fs::symlink_status(parent, error);
    if (parent / "" != folder / "" && fs::exists(above) && !fs::is_directory(above)) {
      in_the_way.push_back(parent.filename().string());
      break;
    }
    if (fs::exists(fs::symlink_status(path, error)) && !is_unedited_file(path)) {
      in_the_way.push_back(path.lexically_relative(folder).string());
    }
  }
  if (!in_the_way.empty()) {
    const bool is_one = in_the_way.size() == 1;
    throw FileError(folder.string(), {{},
                                      "nothing was written, because " + listed(in_the_way) +
                                          (is_one ? " was" : " were") + " edited, or not written by emit",
                                      std::string(is_one ? "move it" : "move them") + " away, or choose another folder",
                                      Code::file});
  }
}

std::vector<std::string> left_over(const fs::path& folder, const std::vector<OutputFile>& files) {
  std::set<fs::path> names;
  std::set<fs::path> endings;
  for (const OutputFile& file : files) {
    endings.insert(fs::path(file.path).extension());
    names.insert(fs::path(file.path).lexically_relative(folder));
  }
  std::vector<std::string> found;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    const fs::path& path = entry->path();
    try {
      if (endings.contains(path.extension()) && !names.contains(path.filename()) && is_unedited_file(path)) {
        found.push_back(path.string());
      }
    } catch (const InputError&) {
      // A file that cannot be read is none of ours.
    }
  }
  std::sort(found.begin(), found.end());
  return found;
}

} // namespace

std::vector<std::string> save_code(const std::string& folder, const std::vector<OutputFile>& files) {
  require_nothing_in_the_way(folder, files);
  for (const OutputFile& file : files) {
    std::error_code error;
    fs::create_directories(fs::path(file.path).parent_path(), error);
    if (error) {
      throw FileError(folder, {{}, "cannot make the folder: " + error.message(), {}, Code::file});
    }
    save_file(file.path, file.text);
  }
  return left_over(folder, files);
}

} // namespace laconic::cli
