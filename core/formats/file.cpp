#include "file.hpp"

#include "text/decode.hpp"
#include "text/text.hpp"

namespace laconic {

std::string stem_of_path(std::string_view path) {
  path.remove_prefix(path.find_last_of("/\\") + 1);
  std::vector<Diagnostic> ignored;
  return path == "-" ? "" : decode_text(one_line(path.substr(0, path.rfind('.'))), ignored);
}

} // namespace laconic
