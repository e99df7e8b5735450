#include "cif_imports.hpp"

#include "../../automata/sequences.hpp"
#include "../../task/names.hpp"
#include "../text/decode.hpp"

namespace laconic {
namespace {

/// With "/" between its steps, and without ".", or ".." after a folder's name. It only looks at the text.
std::string normal_path(std::string_view path) {
  const std::string slashed = replaced(path, "\\", "/");
  std::vector<std::string_view> steps;
  for (const std::string_view step : split(slashed, '/')) {
    if (step == ".." && !steps.empty() && steps.back() != "..") {
      steps.pop_back();
    } else if (!step.empty() && step != ".") {
      steps.push_back(step);
    }
  }
  std::string normal = slashed.starts_with('/') ? "/" : "";
  for (const std::string_view step : steps) {
    normal.append(normal.empty() || normal == "/" ? "" : "/").append(step);
  }
  return normal;
}

/// With its closing "/"; empty for a bare name.
std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }
std::string base_name_of(const std::string& path) { return path.substr(path.rfind('/') + 1); }
bool is_absolute(const std::string& path) { return path.starts_with('/') || path.find(':') == 1; }

// The recursion into imports is bounded by the limit on their depth.
// NOLINTBEGIN(misc-no-recursion)
class CifImporter {
public:
  CifImporter(std::span<const File> opened, const ImportLoader& load_import) : opened_(opened), load_(load_import) {}

  std::list<CifSource> run() {
    for (const File& file : opened_) {
      if (!by_path_.contains(normal_path(file.name))) {
        add({file.name, file.bytes}, {&file, base_name_of(normal_path(file.name))}).is_main = true;
      }
    }
    return std::move(finished_);
  }

private:
  /// Where a file lies: `path` is relative to the folder of the `opened` file.
  struct Position {
    const File* opened;
    std::string path;
  };

  CifSource& add(CifSource loaded, const Position& position) {
    constexpr Limit files{1024, "1,024 CIF files"};
    constexpr Limit depth{64, "64 levels of imports"};
    std::list<CifSource> pending;
    CifSource& source = pending.emplace_back(std::move(loaded));
    const bool is_alone = opened_.size() == 1 && in_progress_.empty();
    const std::string* const file = is_alone ? nullptr : &source.name;
    by_path_[normal_path(source.name)] = &source;
    in_progress_.push_back(&source);
    enforce_in_cif(limits::file_bytes, bytes_ += source.text.size(), "the model with its imports", {{}, file});
    source.syntax = parse_cif(source.text, file);
    for (const CifToken& import : source.syntax.imports) {
      enforce_in_cif(files, by_path_.size(), "the model", import.at);
      enforce_in_cif(depth, in_progress_.size(), "the model", import.at);
      follow(import, position);
    }
    in_progress_.pop_back();
    finished_.splice(finished_.end(), pending);
    return source;
  }

  /// The one opened file that `matches`, if there is just one.
  template <class Matches> const File* only_opened(Matches matches) const {
    const auto found = std::find_if(opened_.begin(), opened_.end(), matches);
    return std::count_if(opened_.begin(), opened_.end(), matches) == 1 ? &*found : nullptr;
  }

  /// Returns whether the file is already there.
  bool is_imported(const std::string& name) {
    const auto found = by_path_.find(normal_path(name));
    if (found == by_path_.end()) {
      return false;
    }
    // Files may import each other. The one that was opened then stays the main one.
    found->second->is_main = found->second->is_main && contains(in_progress_, found->second);
    return true;
  }

  std::optional<CifSource> load(const std::string& name, const Position& position, const CifToken& import) const {
    try {
      std::optional<std::string> bytes = load_(position.opened->name, position.path);
      std::vector<Diagnostic> notes;
      return bytes ? std::optional(CifSource{name, decode_text(std::move(*bytes), notes), {}, notes}) : std::nullopt;
    } catch (const InputError& error) {
      refuse_in_cif(import.at, "cannot import " + cited(import.text) + ": " + error.what(), error.diagnostic().fix,
                    Code::file);
    }
  }

  void follow(const CifToken& import, const Position& from) {
    const std::string wanted = normal_path(import.text);
    const Position position{from.opened, is_absolute(wanted) ? wanted : normal_path(folder_of(from.path) + wanted)};
    const std::string name =
        is_absolute(wanted) ? wanted : normal_path(folder_of(normal_path(from.opened->name)) + position.path);
    if (is_imported(name)) {
      return;
    }
    const bool is_below = !is_absolute(position.path) && !position.path.starts_with("../");
    const bool is_cif = lower_case(position.path).ends_with(".cif");
    const File* opened = only_opened([&name](const File& file) { return normal_path(file.name) == name; });
    std::optional<CifSource> loaded = opened == nullptr && load_ && !is_absolute(position.path) && is_cif
                                          ? load(name, position, import)
                                          : std::nullopt;
    if (opened == nullptr) {
      // A browser gives files without their folders, and a user may spell one path in several ways.
      opened = only_opened([&](const File& file) {
        const std::string own = normal_path(file.name);
        const auto stands_for = stand_ins_.find(&file);
        return base_name_of(own) == base_name_of(name) &&
               (loaded ? loaded->text == file.bytes
                       : own == base_name_of(own) && (stands_for == stand_ins_.end() || stands_for->second == name) &&
                             (by_path_.count(own) == 0 || !contains(in_progress_, by_path_.at(own))));
      });
    }
    if (opened != nullptr) {
      stand_ins_.emplace(opened, name);
      if (!is_imported(opened->name)) {
        add({opened->name, opened->bytes}, {opened, base_name_of(normal_path(opened->name))});
      }
    } else if (loaded) {
      add(std::move(*loaded), position);
    } else {
      const char* reason =
          !is_cif ? "only .cif files can be imported"
                  : (!is_below ? "it is not found outside the folder of the file that was opened"
                               : (load_ ? "there is no such file" : "it is not among the files that were opened"));
      refuse_in_cif(import.at, "cannot import " + cited(import.text) + ": " + reason,
                    is_cif ? "open it together with this file" : "", Code::file);
    }
  }

  std::span<const File> opened_;
  const ImportLoader& load_;
  std::map<std::string, CifSource*> by_path_;
  /// For an opened file, the path that an import has called it by.
  std::map<const File*, std::string> stand_ins_;
  std::vector<const CifSource*> in_progress_;
  std::list<CifSource> finished_;
  std::uint64_t bytes_ = 0;
};
// NOLINTEND(misc-no-recursion)

} // namespace

std::vector<File> largest_cif_model(const std::vector<File>& files) {
  Names<PartId> paths;
  std::vector<std::vector<CifToken>> imports(files.size());
  for (const File& file : files) {
    const PartId index = paths.add(paths.unused(normal_path(file.name)));
    try {
      std::vector<Diagnostic> notes;
      imports[index] = parse_cif(decode_text(file.bytes, notes), nullptr).imports;
    } catch (const InputError&) {
      // It is reported if the file is among those that are read.
    }
  }
  std::pair<std::size_t, std::vector<PartId>> largest;
  for (const PartId main : paths.ids()) {
    std::vector<PartId> members{main};
    std::size_t bytes = 1;
    for (std::size_t at = 0; at < members.size(); ++at) {
      bytes += files[members[at]].bytes.size();
      for (const CifToken& import : imports[members[at]]) {
        if (const PartId other = paths.find(normal_path(folder_of(paths.text(members[at])) + import.text));
            other != no_part) {
          add_once(members, other);
        }
      }
    }
    largest = bytes > largest.first ? std::pair(bytes, members) : largest;
  }
  std::vector<File> chosen;
  for (const PartId member : largest.second) {
    chosen.push_back(files[member]);
  }
  return chosen;
}

std::list<CifSource> load_cif_files(std::span<const File> opened, const ImportLoader& load_import) {
  return CifImporter(opened, load_import).run();
}

} // namespace laconic
