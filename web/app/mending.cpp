// The faults of the task itself, and the one button that mends them.

#include "core/check/network/schedules.hpp"
#include "workspace.hpp"

namespace laconic::web {
namespace {

std::string added_lines(const std::vector<std::string>& lines) {
  constexpr std::size_t most_shown = 3;
  constexpr std::size_t longest_shown = 120;
  std::vector<std::string> quoted;
  for (const std::string& line : lines) {
    quoted.push_back("“" + shortened(line, longest_shown) + "”");
  }
  return "It adds " + counted(lines.size(), "line") + " at the end of the text: " + listed(quoted, "and", most_shown) +
         ".";
}

} // namespace

Answer<Soundness> Workspace::soundness() {
  constexpr std::size_t most_quick_parts = 6;
  const bool is_quick = task()->parts.size() <= most_quick_parts;
  // A long one shares its Worker with the reading of long texts, which must not wait for it.
  return is_quick || !document_.awaits_meaning() ? engine.ask(SoundnessJob{is_quick}) : Answer<Soundness>();
}

void Workspace::replay_task(const Trace& run) {
  const Witness to_its_end{Witness::Kind::blocked, run};
  replay(route.mode.delay ? with_instant_schedule(task()->team.links, to_its_end) : to_its_end, task()->team.links,
         route.mode);
}

void Workspace::supervise() {
  if (!is_locked()) {
    supervising_ = {document_.revision(), {document_.text()}};
  }
}

std::optional<Progress> Workspace::supervision() {
  return supervising_ ? std::optional<Progress>(supervision_result()) : std::nullopt;
}

Answer<Supervised> Workspace::supervision_result() {
  // Imports count from 1, so their identities stay apart from these.
  return engine.ask(supervising_->second, UINT64_MAX - supervising_->first);
}

void Workspace::advance_supervision() {
  if (supervising_->first != document_.revision()) {
    supervising_.reset();
    return;
  }
  const Answer<Supervised> answer = supervision_result();
  if (answer.busy()) {
    return;
  }
  supervising_.reset();
  engine.retry(answer.ticket);
  if (answer.value == nullptr) {
    later([this, error = answer.error != nullptr ? std::optional(*answer.error) : std::nullopt] {
      tell("The task stays as it was" + (error ? ": " + diagnostic_text(*error) : "") + ".", error.has_value());
    });
    return;
  }
  later([this, result = *answer.value] {
    const std::string summary = capitalised(result.summary);
    if (result.lines.empty()) {
      tell(summary + (result.supervisor.obstacle ? "." : ", so the task needs no guards."),
           result.supervisor.obstacle.has_value());
      return;
    }
    change(result.text, Document::Change::edit);
    show(View::check);
    tell(summary + ". " + added_lines(result.lines), !result.supervisor.lost_events.empty());
    notices.back().offer = "Undo that";
    notices.back().accept = [this] { undo(); };
    notices.back().is_about_text = true;
  });
}

} // namespace laconic::web
