#include "files.hpp"

#include "../automata/limits.hpp"

#include "terminal.hpp"
#include <array>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

namespace laconic::cli {
namespace {

namespace fs = std::filesystem;
using Stream = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

[[noreturn]] void fail(const std::string& path, const std::string& doing,
                       const std::string& cause = std::strerror(errno)) {
  throw FileError(path, {{}, "cannot " + doing + " the file: " + cause, {}, Code::file});
}

bool write_all(std::FILE* stream, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

} // namespace

File load_file(const std::string& path) {
  File file{path, {}};
  const Stream stream =
      path == "-" ? Stream(stdin, [](std::FILE*) { return 0; }) : Stream(std::fopen(path.c_str(), "rb"), std::fclose);
  std::error_code error;
  if (!stream || (path != "-" && fs::is_directory(path, error))) {
    stream ? fail(path, "read", "it is a folder") : fail(path, "read");
  }
  if (const std::uintmax_t size = fs::file_size(path, error); !error && path != "-") {
    limits::file_bytes.enforce(size, "the file");
    file.bytes.reserve(static_cast<std::size_t>(size));
  }
  std::vector<char> buffer(1U << 16U);
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stream.get())) {
    limits::file_bytes.enforce(file.bytes.size() + count, "the file");
    file.bytes.append(buffer.data(), count);
  }
  if (std::ferror(stream.get()) != 0) {
    fail(path, "read");
  }
  return file;
}

std::optional<std::string> load_import(const std::string& opened, const std::string& path) {
  std::error_code error;
  fs::path folder = fs::canonical(fs::absolute(opened, error).parent_path(), error);
  const fs::path file = error ? fs::path() : fs::canonical(folder / path, error);
  for (std::string_view rest = path; rest.starts_with("../"); rest.remove_prefix(3)) {
    folder = folder.parent_path();
  }
  if (opened == "-" || error) {
    return std::nullopt;
  }
  // The canonical path has every symbolic link resolved, so this is about the file that would really be read.
  if (std::mismatch(folder.begin(), folder.end(), file.begin(), file.end()).first != folder.end()) {
    refuse(Code::file, {}, "it is a link that leads out of the folder", "open the file together with this one");
  }
  if (lower_case(file.extension().string()) != ".cif" || !fs::is_regular_file(file, error)) {
    refuse(Code::file, {}, "it is not a CIF file");
  }
  return load_file(file.string()).bytes;
}

void save_file(const std::string& path, std::string_view text) {
  if (path == "-") {
    print(text);
    return;
  }
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (fs::exists(status)) {
    // A device or pipe cannot be replaced, and a file that may not be written must not be.
    const Stream existing(std::fopen(path.c_str(), "ab"), std::fclose);
    if (!existing || (!fs::is_regular_file(status) && !write_all(existing.get(), text))) {
      fail(path, "write");
    }
    if (!fs::is_regular_file(status)) {
      return;
    }
  }
  const fs::path target = fs::is_symlink(path, error) ? fs::weakly_canonical(path, error) : fs::path(path);
  // Ctrl-C waits until the draft has its name or is gone.
  const HeldInterrupts held;
  std::string draft;
  Stream stream(nullptr, std::fclose);
  for (int attempt = 0; !stream && (attempt == 0 || errno == EEXIST); ++attempt) {
    draft = (target.parent_path() / (".laconic-" + std::to_string(attempt) + ".part")).string();
    stream.reset(std::fopen(draft.c_str(), "wbx"));
  }
  if (!stream) {
    fail(path, "write");
  }
  if (fs::exists(status)) {
    fs::permissions(draft, status.permissions(), error);
  }
  const bool is_written = write_all(stream.get(), text) && std::fclose(stream.release()) == 0;
  error.assign(errno, std::generic_category());
  if (is_written) {
    fs::rename(draft, target, error);
  }
  if (!is_written || error) {
    const std::string cause = error.message();
    fs::remove(draft, error);
    fail(path, "write", cause);
  }
}

void print(std::string_view text) {
  if (!write_all(stdout, text)) {
    fail("standard output", "write");
  }
}

} // namespace laconic::cli
