#include "tests/formats/format_fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

namespace {

std::string as_utf16(std::string_view text, bool big_endian) {
  std::string bytes;
  for (std::size_t at = 0; at < text.size(); at += code_point_at(text, at).length) {
    const char32_t value = code_point_at(text, at).value;
    const std::array halves{static_cast<char>(value & 255U), static_cast<char>(value >> 8U)};
    bytes += {halves.at(big_endian ? 1 : 0), halves.at(big_endian ? 0 : 1)};
  }
  return bytes;
}

} // namespace

TEST_CASE("each format's sample is the same machine, however it was saved") {
  const std::string name = GENERATE("machine.task", "machine.gen", "machine-xml.gen", "machine.fsm", "machine.xml",
                                    "machine.wmod", "machine.ads", "machine.aut", "machine.jff", "machine-8.jff",
                                    "machine.dot", "machine.txt", "machine.cif");
  const std::string clean = file_text(source_path("tests/data/formats/" + name));
  const std::string western = replaced(clean, "é", "\xE9");
  const bool numbered = name == "machine.ads";
  const NameSet expected =
      numbered ? NameSet{"0 11 1", "1 10 0", "1 12 2"} : NameSet{"0 départ 1", "1 done 0", "1 fail 2"};
  for (const std::string& saved :
       {clean, "\uFEFF" + clean, replaced(clean, "\n", "\r\n"), replaced(clean, "\n", "\r"),
        "\n\n" + replaced(clean, "\n", " \t\n"), as_utf16("\uFEFF" + clean, false), as_utf16("\uFEFF" + clean, true),
        as_utf16(clean, false), western, replaced(western, "UTF-8", "ISO-8859-1"),
        replaced(clean, "UTF-8", "ISO-8859-1"), clean + "\x1A"}) {
    CAPTURE(name, saved.substr(0, 60));
    const Model model = model_of(saved);
    CHECK(transitions_of(model) == expected);
    CHECK(model.initial == std::vector{model.states.find("0")});
    CHECK(marked_of(model) == (name == "machine.aut" ? NameSet{} : NameSet{"0"}));
  }
}

} // namespace laconic::testing
