#pragma once

#include "../check/local_systems.hpp"
#include "../check/soundness.hpp"

// JSON about what the agents run.
namespace laconic {

/// `reduced_in` is the mode of small controllers, if that is what they are.
std::string local_systems_json(const Task& task, const LocalSystems& locals, AgentSet agents,
                               std::optional<Mode> reduced_in = {});

struct ReportedFile {
  std::string_view path;
  std::optional<std::string_view> text;
};

std::string emit_json(const Task& task, const Soundness& soundness, const Verdict& verdict, const std::string& text,
                      const std::vector<ReportedFile>& files);

/// What manifest.json says about generated code.
struct Manifest {
  struct Entry {
    std::string name;
    std::string identifier;
    std::vector<std::string> files{};
  };

  std::string checksum;
  std::string language;
  std::string fingerprint;
  bool shown_safe = false;
  std::vector<Entry> agents{};
  std::vector<Entry> events{};
};

std::string manifest_json(const Manifest& manifest);

} // namespace laconic
