// The levels, and the lecturer's sheet.

#include "core/course/built_in.hpp"
#include "core/course/spreadsheet.hpp"
#include "core/formats/text/decode.hpp"
#include "core/formats/text/share_link.hpp"
#include "core/report/words.hpp"
#include "workspace.hpp"

namespace laconic::web {

void Workspace::open_level(std::string_view name) {
  const LinkParameters link("learn=" + std::string(name));
  Route level = parse_route(link);
  level.theme = route.theme;
  level.embed = route.embed;
  leave_for_other_work(level.mode);
  route = level;
  open(text_of_link(link).value(), false);
}

std::map<std::string, Cost> Workspace::progress() {
  std::map<std::string, Cost> best;
  for (const std::string& text : {host.read_progress(), progress_}) {
    for (const auto& [level, digits] : fragment_parameters(text)) {
      if (const auto cost = parse_count(digits); cost && *cost < INT32_MAX) {
        best[level] = std::min(static_cast<Cost>(*cost), best.contains(level) ? best[level] : INT64_MAX);
      }
    }
  }
  return best;
}

void Workspace::note_progress(Cost cost) {
  // Another tab may have gone on meanwhile.
  std::map<std::string, Cost> best = progress();
  const std::string level = percent_encoded(route.learn);
  best[level] = std::min(cost, best.contains(level) ? best[level] : cost);
  progress_.clear();
  for (const auto& [name, least] : best) {
    progress_ += (progress_.empty() ? "" : "&") + name + "=" + std::to_string(least);
  }
  host.write_progress(progress_);
}

void Workspace::open_teaching(bool is_grading) {
  if (is_locked()) {
    // A level becomes the lecturer's own task.
    const Exercise asked = route.asked();
    open_text(document_.text(), false, asked.mode);
    route.kind = asked.kind;
    route.survive = asked.survive;
  } else if (const LinkParameters settings = settings_of_level(document_.text()); !settings.raw.empty()) {
    route.kind = exercise_of(settings).kind;
    route.survive = exercise_of(settings).survive;
  }
  if (route.seed.empty()) {
    const std::string key = host.new_key();
    route.seed = "week-" + key.substr(key.size() - std::min<std::size_t>(key.size(), 6));
  }
  classroom.is_grading = is_grading;
  sheet = Sheet::teach;
}

void Workspace::give_to_classroom(std::vector<File> files) {
  if (classroom.is_grading) {
    for (File& file : files) {
      // Folders, and what a Mac adds to a zip.
      if (!file.name.ends_with('/') && file.name.find("/.") == std::string::npos) {
        std::erase_if(classroom.answers,
                      [&file](const File& old) { return old.name == file.name && old.bytes == file.bytes; });
        classroom.answers.push_back(std::move(file));
      }
    }
    return;
  }
  try {
    std::vector<Diagnostic> notes;
    read_class_list(files.front().bytes);
    classroom.class_list = decode_text(files.front().bytes, notes);
  } catch (const InputError& error) {
    tell(diagnostic_text(error.diagnostic(), files.front().name) + ".", true);
  }
}

Assignment Workspace::assignment() const {
  Exercise exercise = route.asked();
  exercise.survive = route.level > 0 || route.kind != Exercise::Kind::links ? Fault::Unit::none : exercise.survive;
  return {exercise, route.level > 0 ? "" : document_.text(), route.level, route.level > 0 ? route.seed : ""};
}

Answer<Handouts> Workspace::handouts() { return engine.ask(AssignJob{assignment(), classroom.class_list, base_url_}); }

Answer<std::vector<Graded>> Workspace::grades() {
  GradeJob job{assignment(), classroom.answers};
  for (LineReader lines(classroom.pasted_links); const auto line = lines.next_filled();) {
    job.answers.push_back({"line " + std::to_string(line->number), std::string(line->text)});
  }
  return engine.ask(job);
}

} // namespace laconic::web
