#include "languages.hpp"

namespace laconic::emitting {

using FileMaker = std::vector<EmittedFile>(const Blueprint&);
FileMaker c_files, python_files, promela_files;

const std::vector<LanguageRow>& all_languages() {
  // clang-format off
  static const std::vector<LanguageRow> languages{
    {Language::c, "c", "C", "C99 for microcontrollers: a small machine for each agent, over a transport that you supply.",
     "Each agent has a .h and a .c file, and one board also runs laconic-relay.c.",
     "/* ", " */", {"*.h", "*.c"}, &Identifiers::prefixes, c_files},
    {Language::python, "python", "Python", "Python over MQTT: a program for each agent, in which you write only what its events do.",
     "With an MQTT broker running, try it with: python3 run-team.py",
     "# ", "", {"*.py"}, &Identifiers::files, python_files},
    {Language::promela, "promela", "Promela", "A model of the agents and the network, with which Spin checks the team by itself.",
     "Check it there with: sh check.sh",
     "/* ", " */", {"team.pml"}, &Identifiers::files, promela_files},
  };
  // clang-format on
  return languages;
}

const LanguageRow& row_of(Language language) {
  for (const LanguageRow& row : all_languages()) {
    if (row.language == language) {
      return row;
    }
  }
  refuse(Code::usage, {}, "there is no such language", "choose " + language_names());
}

std::string language_names() {
  std::vector<std::string> names;
  for (const LanguageRow& row : all_languages()) {
    names.emplace_back(row.name);
  }
  return listed(names, "or");
}

} // namespace laconic::emitting
