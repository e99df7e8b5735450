#include "assignment.hpp"

#include "../course/generator.hpp"
#include "../course/spreadsheet.hpp"
#include "../formats/text/share_link.hpp"
#include "../formats/xml/xml.hpp"
#include "../report/explaining.hpp"
#include "../report/exports.hpp"
#include "linking.hpp"
#include "options.hpp"

namespace laconic {
namespace {

std::string settings_in_link(const Exercise& exercise) {
  return exercise_parameters(exercise) + link_parameters({.mode = exercise.mode, .survive = exercise.survive});
}

std::string element(const char* tag, const std::string& text) {
  return std::string("<") + tag + ">" + xml_escaped(plain(text)) + "</" + tag + ">";
}

std::string printed_grid(const Task& task) {
  std::string html = "<table><tr><td></td>";
  for (const AgentId agent : task.agents()) {
    html += element("th", task.team.agents.text(agent));
  }
  for (const EventId event : IdRange<EventId>(task.events.size() - task.start_events)) {
    html += "<tr>" + element("th", task.events.text(event));
    for (const AgentId agent : task.agents()) {
      html += element("td", has_agent(task.owners(event), agent)                 ? "owns"
                            : has_agent(task.team.links.approvers(event), agent) ? "approves"
                            : has_agent(task.team.links[event], agent)           ? "hears"
                            : has_agent(task.team.forbidden[event], agent)       ? "forbidden"
                                                                                 : "");
    }
  }
  return html + "</table>\n";
}

std::string printed_page(const Assignment& assignment, const Handout& handout, const std::string& base) {
  const Source source = read_file({{}, handout.text});
  const Task& task = handout.task;
  const std::string picture = export_models(source.contents.models, "svg").text;
  return "<section>" + element("h2", handout.student.empty() ? "Name:" : handout.student) +
         element("h3",
                 std::string(row_of(assignment.exercise.kind).title) + (task.title.empty() ? "" : ": " + task.title)) +
         element("p", source.contents.models.front().description) +
         element("p",
                 instruction_of(task, assignment.exercise) + " " + link_meaning(assignment.exercise.mode).sentence) +
         "<p class=\"on-screen\"><a href=\"" + xml_escaped(student_link(assignment, handout, base)) +
         "\">Open it in the playground</a></p>\n<div>" + printed_grid(task) +
         "<img alt=\"The task\" src=\"data:image/svg+xml," + percent_encoded(picture) + "\"></div></section>\n";
}

} // namespace

Handout handout_for(const Assignment& assignment, const std::string& student) {
  const Exercise& exercise = assignment.exercise;
  Handout handout{student, {}, {}, {}};
  if (assignment.level > 0) {
    handout.text = generated_task(assignment.level, assignment.seed + (student.empty() ? "" : "/" + student), exercise);
  } else {
    const Source source = read_file({{}, assignment.text});
    const Task given = task_of(source.contents);
    handout.text = task_text_with_links(source, given,
                                        exercise.kind == Exercise::Kind::breaking ? given.team.links.list() : Links());
  }
  handout.task = read_task(handout.text);
  handout.par = par_of(handout.task, exercise);
  if (!handout.par.cost && exercise.kind == Exercise::Kind::breaking) {
    refuse({}, handout.par.proven ? "this team cannot be broken" : "no run was found that breaks this team",
           "take a link out");
  } else if (!handout.par.cost) {
    refuse({}, "no links were found that solve this exercise", "try 'laconic solve' on the task");
  }
  return handout;
}

std::vector<Handout> handouts_for(const Assignment& assignment, const std::vector<std::string>& students) {
  std::vector<Handout> handouts;
  for (const std::string& student : students) {
    handouts.push_back(assignment.level > 0 || handouts.empty() ? handout_for(assignment, student) : handouts.front());
    handouts.back().student = student;
  }
  return handouts;
}

std::string student_link(const Assignment& assignment, const Handout& handout, const std::string& base) {
  return share_link(base, handout.text) + "&exercise=1" + settings_in_link(assignment.exercise) +
         (handout.student.empty() ? "" : "&student=" + percent_encoded(handout.student));
}

std::string lecturer_link(const Assignment& assignment, const std::string& base) {
  return (assignment.level > 0 ? std::string(before(base, '#')) + "#level=" + std::to_string(assignment.level) +
                                     "&seed=" + percent_encoded(assignment.seed)
                               : share_link(base, assignment.text)) +
         settings_in_link(assignment.exercise) + "&teach=1";
}

std::string links_csv(const Assignment& assignment, const std::vector<Handout>& handouts, const std::string& base) {
  std::vector<std::vector<std::string>> rows{{"student", "link"}};
  for (const Handout& handout : handouts) {
    rows.push_back({handout.student, student_link(assignment, handout, base)});
  }
  return csv_text(rows);
}

std::string printed_sheet(const Assignment& assignment, const std::vector<Handout>& handouts, const std::string& base) {
  std::string html = R"(<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Assignment</title>
<style>
body { font: 11pt/1.4 system-ui, sans-serif; max-width: 50em; margin: auto; overflow-wrap: anywhere; }
section + section { break-before: page; }
h2 { border-bottom: 1px solid; }
table { border-collapse: collapse; font-size: 9pt; overflow-wrap: normal; }
tr { break-inside: avoid; }
td, th { border: 1px solid #888; padding: 2pt 6pt; text-align: left; }
div { display: flex; flex-wrap: wrap; gap: 1em; align-items: start; }
@media print { .on-screen { display: none; } }
img { max-width: 100%; max-height: 9cm; }
</style>
)";
  std::string key;
  for (const Handout& handout : handouts) {
    html += printed_page(assignment, handout, base);
    key += "<tr>" + element("th", handout.student) +
           element("td", amount_words(handout.task, assignment.exercise, *handout.par.cost) +
                             (handout.par.proven ? "" : ", not proven")) +
           element("td", solution_words(handout.task, assignment.exercise, handout.par)) + "\n";
  }
  return html + "<section><h2>Answer key</h2><p>Other answers may be just as good. <a href=\"" +
         xml_escaped(lecturer_link(assignment, base)) + "\">Grade them in the playground</a>" +
         xml_escaped(assignment.level > 0
                         ? ", by level " + std::to_string(assignment.level) + " and the seed “" + assignment.seed + "”."
                         : ".") +
         "</p>\n<table><tr><th>Student<th>Best<th>One such answer\n" + key + "</table></section></html>\n";
}

} // namespace laconic
