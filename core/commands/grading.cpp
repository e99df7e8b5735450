#include "grading.hpp"

#include "../course/generator.hpp"
#include "../course/spreadsheet.hpp"
#include "../formats/text/decode.hpp"
#include "../formats/text/text.hpp"
#include "../report/exports.hpp"
#include "../report/words.hpp"
#include "linking.hpp"

#include <set>

namespace laconic {
namespace {

/// The lines that say what the task is, in any order. Links, positions, titles and comments say nothing.
std::set<std::string> facts_of(Model model) {
  model.team.links = {};
  std::set<std::string> facts;
  std::string part;
  const std::string text = export_models({&model, 1}, "task").text;
  for (const std::string_view line : split(text, '\n')) {
    const std::vector<std::string_view> words = words_of(line);
    if (words.empty() || (words.size() > 1 && !words[1].starts_with('-') &&
                          contains(std::array{"title", "description", "position"}, words[0]))) {
      continue;
    }
    const bool is_transition = words.size() > 2 && words[1].starts_with('-');
    const bool is_list = !is_transition && contains(std::array{"agent", "marked", "initial", "state", "event",
                                                               "uncontrollable", "unobservable", "silent"},
                                                    words[0]);
    const std::size_t head = words[0] == "agent" ? std::min<std::size_t>(3, words.size() - 1) : 1;
    part = !is_transition && (words[0] == "part" || words[0] == "plant") ? std::string(line) : part;
    const bool is_of_part = is_transition || contains(std::array{"marked", "initial", "state", "event"}, words[0]);
    const std::string where = is_of_part ? part + ": " : "";
    if (!is_list || words.size() <= head) {
      facts.insert(where + std::string(line));
      continue;
    }
    for (const std::string_view item : std::span(words).subspan(head)) {
      facts.insert(where + std::string(line.substr(0, words[head].data() - line.data())) + std::string(item));
    }
  }
  return facts;
}

struct Expected {
  Task task;
  Par par;
  std::set<std::string> facts;
};

struct Attempt {
  Task task;
  std::set<std::string> facts;
  std::vector<RunMove> run;
};

class Grader {
public:
  explicit Grader(const Assignment& assignment) : assignment_(assignment), exercise_(assignment.exercise) {
    expected_for({});
  }

  Graded grade(const File& file) {
    constexpr std::uint64_t most_work = 2'000'000'000;
    Graded graded{file.name, stem_of_path(file.name)};
    try {
      if (const auto stop = within_work(most_work, [&] { judge(file, graded); })) {
        graded.works.reset();
        graded.reason = "Undecided: " + stop->cause + ".";
      }
    } catch (const InputError& error) {
      graded.reason = "It cannot be read: " + diagnostic_text(error.diagnostic()) + ".";
    }
    graded.minimum = graded.minimum ? graded.minimum : expected_for({}).par.cost;
    if (const auto [first, is_new] = first_files_.emplace(graded.student, file.name); !is_new) {
      graded.reason += " Another answer has the same name: " + first->second + ".";
    }
    return graded;
  }

private:
  const Expected& expected_for(const std::string& student) {
    const auto [entry, is_new] = expected_.try_emplace(assignment_.level > 0 ? student : "");
    if (!entry->second) {
      // The generator has found the par already, and only its cost is needed here.
      const bool is_generated = assignment_.level > 0;
      Handout handout = is_generated ? Handout() : handout_for(assignment_, {});
      if (is_generated) {
        handout.text =
            generated_task(assignment_.level, assignment_.seed + (student.empty() ? "" : "/" + student), exercise_);
        handout.par = {generated_par(assignment_.level, exercise_), true};
      }
      const Contents contents = read_file({{}, handout.text}).contents;
      entry->second = {task_of(contents), handout.par, facts_of(only_model(contents))};
    }
    return *entry->second;
  }

  static Attempt read_attempt(const File& file, std::string& student) {
    std::vector<Diagnostic> notes;
    const std::string text = decode_text(file.bytes, notes);
    if (trimmed(text).empty()) {
      refuse({}, "the file is empty, or is not there");
    }
    const auto attempt_in = [](const std::string& task, const std::string& run) {
      const Contents contents = read_file({{}, task}).contents;
      return Attempt{task_of(contents), facts_of(only_model(contents)), run_in_text(run)};
    };
    const std::optional<LinkParameters> link = find_link(text, false);
    try {
      return attempt_in(text, {});
    } catch (const InputError&) {
      if (!link) {
        throw;
      }
    }
    for (const char* key : {"name", "student"}) {
      student = trimmed((*link)[key]).empty() ? student : one_line(trimmed((*link)[key]));
    }
    return attempt_in(text_of_link(*link).value_or(""), (*link)["run"]);
  }

  void judge(const File& file, Graded& graded) {
    Attempt attempt = read_attempt(file, graded.student);
    // One generated task may have been given to all.
    const bool is_common = expected_for({}).facts == attempt.facts;
    const Expected& expected = expected_for(is_common ? "" : graded.student);
    const Task& task = expected.task;
    const auto event_of = [&](EventId event) {
      return event < attempt.task.events.size() ? task.events.find(attempt.task.events[event]) : no_event;
    };
    const auto agent_of = [&](AgentId agent) {
      return agent < attempt.task.team.agents.size() ? task.team.agents.find(attempt.task.team.agents[agent]) : agent;
    };
    LinkSet links;
    bool is_same = attempt.facts == expected.facts;
    for (const Link link : attempt.task.team.links.list()) {
      is_same = is_same && event_of(link.event) != no_event && agent_of(link.agent) != no_agent;
      links.insert(is_same ? Links{{event_of(link.event), agent_of(link.agent), link.kind}} : Links());
    }
    const bool is_run = exercise_.kind == Exercise::Kind::breaking;
    if (!is_same || (is_run && links != task.team.links)) {
      graded.reason =
          assignment_.level > 0 ? "It answers a changed task, or another student's." : "It answers a changed task.";
      return;
    }
    for (RunMove& move : attempt.run) {
      move = {event_of(move.event), agent_of(move.receiver), move.outcome};
    }
    const Cost least = *expected.par.cost;
    const Mark mark = is_run ? mark_of_run(task, exercise_, attempt.run) : mark_of_links(task, exercise_, links, least);
    graded.works = mark.works;
    graded.cost = mark.cost;
    graded.minimum = least;
    const std::string reason = plain(mark.reason);
    if (mark.works != true) {
      graded.reason = (mark.works ? "It fails: " : "Undecided: ") + reason + ".";
    } else if (mark.cost <= least) {
      graded.score = 100;
      graded.reason = expected.par.proven ? "It works, and is minimal." : "It works, and nothing better is known.";
    } else {
      constexpr Cost least_for_working = 10;
      graded.score = static_cast<unsigned>(std::max(least_for_working, 100 * least / mark.cost));
      graded.reason = "It works, but it can be done with " + amount_words(task, exercise_, least) +
                      (reason.empty() || is_run ? "" : ": " + reason) + ".";
    }
  }

  const Assignment& assignment_;
  const Exercise& exercise_;
  std::map<std::string, std::optional<Expected>> expected_;
  std::map<std::string, std::string> first_files_;
};

} // namespace

std::vector<Graded> grade_answers(const Assignment& assignment, const std::vector<File>& answers) {
  Grader grader(assignment);
  std::vector<Graded> grades;
  for (const File& answer : answers) {
    grades.push_back(grader.grade(answer));
  }
  return grades;
}

std::string grades_csv(const std::vector<Graded>& grades) {
  std::vector<std::vector<std::string>> rows{{"file", "student", "works", "cost", "minimum", "score", "reason"}};
  for (const Graded& one : grades) {
    rows.push_back({one.file, one.student, one.works ? (*one.works ? "true" : "false") : "",
                    one.cost ? cost_text(*one.cost) : "", one.minimum ? cost_text(*one.minimum) : "",
                    std::to_string(one.score), one.reason});
  }
  return csv_text(rows);
}

std::string grades_summary(const std::vector<Graded>& grades) {
  const auto count = [&grades](auto test) { return std::to_string(std::count_if(grades.begin(), grades.end(), test)); };
  const std::string open = count([](const Graded& one) { return !one.works; });
  return counted(grades.size(), "answer") + ": " + count([](const Graded& one) { return one.score == 100; }) +
         " with full marks, " + count([](const Graded& one) { return one.works == true && one.score < 100; }) +
         " with less, " + (open == "0" ? "" : open + " undecided, ") + "and " +
         count([](const Graded& one) { return one.works == false; }) + " with none.";
}

} // namespace laconic
