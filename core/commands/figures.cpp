#include "figures.hpp"

#include "../check/judge.hpp"
#include "../check/simulation/team_graph.hpp"
#include "../course/runs.hpp"
#include "../drawing/agents_diagram.hpp"
#include "../drawing/arranging.hpp"
#include "../drawing/figures.hpp"
#include "../drawing/search_diagram.hpp"
#include "../drawing/sequence_chart.hpp"
#include "../drawing/violating_diagram.hpp"
#include "../report/json_writer.hpp"
#include "../report/presentation.hpp"
#include "../report/story.hpp"
#include "../solve/solve.hpp"
#include "../task/lookup.hpp"

namespace laconic {
namespace {

/// Most figures are one still.
using Stills = std::vector<Still>;

Diagnosis decided_diagnosis(const Task& task, Mode mode) {
  Diagnosis diagnosis = judge_of(task, mode)->examine();
  require_decided(diagnosis.undecided);
  return diagnosis;
}

Stills task_figure(const Job& job) {
  const auto shown = Presentation::of(only_model(job.source.contents), *job.given);
  const Verdict verdict = decide(*job.task, job.task->team.links, job.mode());
  Diagram picture =
      shown->picture(verdict.witness ? shown->highlight(Cause(*verdict.witness)) : Highlight(), {}, false);
  if (verdict.witness) {
    picture.legend = "Lit: a run that goes wrong. " + plain(Words(*job.task).witness(*verdict.witness));
  }
  return {{std::move(picture), {}}};
}

Stills local_figure(const Job& job) {
  const Task& task = *job.task;
  const std::string& name = job.request.agent;
  const AgentSet agents = name.empty() ? task.team.everyone() : only(agent_named(task, name));
  const LocalSystems locals = judge_of(task, job.mode())->local_systems(agents);
  Diagram all;
  for (const AgentId agent : AgentsIn(agents)) {
    if (!name.empty()) {
      return {{agent_diagram(task, locals, agent), {}}};
    }
    add_framed(all, agent_diagram(task, locals, agent), {task.team.agents.text(agent), agent});
  }
  return {{std::move(all), {}}};
}

Stills team_figure(const Job& job) {
  const Task& task = *job.task;
  if (task.states.size() == 0 || job.mode().delay) {
    refuse(Code::usage, {}, "the team is drawn only for one automaton, with instant links",
           std::string(job.mode().delay ? "leave out --delay" : "add --compose") + ", or draw the figure 'run'");
  }
  const RunningTeam team(task, job.mode());
  return {{team_diagram(task, explore_team(team.simulator, most_team_states)), {}}};
}

Stills graph_figure(const Job& job) {
  const Task& task = *job.task;
  const std::vector<Clash> pairs = decided_diagnosis(task, job.mode()).pairs;
  return {{violating_diagram(task, {.pairs = pairs, .start = task.team.links, .aspect = LayoutOptions().aspect}), {}}};
}

Solution solution_to_draw(const Job& job, Method method) {
  SolveOptions options = job.request.options;
  options.method = method;
  Solution solution = solve(*job.task, options, job.caller.monitor);
  require_decided(solution.undecided);
  if (!solution.decomposable) {
    refuse({}, "there is nothing to draw. " + plain(Words(*job.task).outcome(solution)));
  }
  return solution;
}

Stills fewest_figure(const Job& job) {
  const Task& task = *job.task;
  Task at_start = task;
  at_start.team.links = job.request.options.keep_links ? task.team.links : LinkSet();
  std::vector<Clash> pairs = decided_diagnosis(at_start, job.mode()).pairs;
  const Solution optimum = solution_to_draw(job, Method::optimal);
  const Story story(task, std::move(pairs), at_start.team.links, LinkSet(optimum.links));
  const Words words(task);
  Stills stills;
  for (std::size_t beat = 0; beat <= story.beats.size(); ++beat) {
    const bool is_over = beat == story.beats.size();
    const std::size_t added = is_over ? story.order.size() : story.beats[beat].links;
    const ViolatingScene scene{.pairs = story.pairs,
                               .start = story.start,
                               .added = {story.order.data(), story.order.data() + added},
                               .fresh = is_over ? 0 : story.added_by(beat).size(),
                               .aspect = LayoutOptions().aspect,
                               .shows_valencies = false};
    stills.push_back({violating_diagram(task, scene),
                      plain(is_over ? words.outcome(optimum) : story.sentence(words, beat, nullptr))});
  }
  return stills;
}

Stills links_figure(const Job& job) {
  const Task& task = *job.task;
  AgentsScene scene{task.team.links.list()};
  for (const Veto& veto : judge_of(task, job.mode())->examine().vetoes) {
    scene.vetoes.insert(veto.link);
  }
  return {{agents_diagram(task, scene), {}}};
}

Stills run_figure(const Job& job) {
  const Task& task = *job.task;
  const std::optional<Witness> witness = decided_diagnosis(task, job.mode()).witness;
  if (!witness) {
    refuse({}, "there is nothing to draw, since no run goes wrong");
  }
  const RunningTeam team(task, job.mode());
  const std::vector<Move> moves = moves_of(task, team.simulator, run_of(team.simulator, *witness, job.mode().delay));
  const Offer last = team.simulator.offer(moves.empty() ? team.simulator.start() : moves.back().after, witness->event);
  const bool is_refused = witness->kind == Witness::Kind::blocked && last.refusing != 0;
  return {
      {chart_of_moves(task, team.simulator, moves, is_refused ? &last : nullptr, {.delayed = job.mode().delay}), {}}};
}

Stills search_figure(const Job& job) {
  const Solution found = solution_to_draw(job, Method::search);
  std::uint32_t chosen = 0;
  for (const Step& step : found.steps) {
    chosen = step.kind == Step::Kind::enforce ? step.node : chosen;
  }
  const auto folded =
      found.tree.size() > most_unfolded_nodes ? folds_beside_path(found.tree, chosen) : std::set<std::uint32_t>();
  return {{search_diagram(*job.task, found.tree, chosen, folded), {}}};
}

constexpr std::array<std::pair<std::string_view, Stills (*)(const Job&)>, 8> figure_table{{{"task", task_figure},
                                                                                           {"local", local_figure},
                                                                                           {"team", team_figure},
                                                                                           {"graph", graph_figure},
                                                                                           {"fewest", fewest_figure},
                                                                                           {"links", links_figure},
                                                                                           {"run", run_figure},
                                                                                           {"search", search_figure}}};

/// A large graph is drawn only in part, and that part changes from step to step.
bool share_a_layout(const Stills& stills) {
  return std::all_of(stills.begin(), stills.end(), [](const Still& still) { return still.diagram.caption.empty(); });
}

} // namespace

std::string figure_names() {
  std::vector<std::string> names;
  for (const auto& row : figure_table) {
    names.emplace_back(row.first);
  }
  return listed(names, "or", names.size());
}

void run_draw(const Job& job) {
  const Request& request = job.request;
  const std::string name = request.figure.empty() ? "task" : request.figure;
  const auto row =
      std::find_if(figure_table.begin(), figure_table.end(), [&](const auto& one) { return one.first == name; });
  if (row == figure_table.end()) {
    refuse(Code::usage, {}, "there is no figure " + cited(name), "choose " + figure_names());
  }
  const std::string format = request.format.empty() && ending_of(request.output).empty() ? "svg" : job.format();
  if (!contains(std::array{"svg", "tikz", "tex"}, format)) {
    refuse(Code::usage, {}, "a figure cannot be written as " + cited(format), "choose svg or tikz");
  }
  for (const auto& [is_misplaced, option, place] :
       {std::tuple(request.step && name != "fewest", "step", "the figure 'fewest'"),
        {!request.agent.empty() && name != "local", "agent", "the figure 'local'"},
        {request.dark && format != "svg", "dark", "SVG"}}) {
    if (is_misplaced) {
      refuse(Code::usage, {}, "the option " + cited(option) + " is only for " + place);
    }
  }
  const Stills stills = row->second(job);
  if (request.step.value_or(0) >= stills.size()) {
    refuse(Code::usage, {}, "the steps of this figure go from 0 to " + std::to_string(stills.size() - 1));
  }
  if (stills.front().diagram.nodes.empty()) {
    refuse({}, "there is nothing to draw, since nothing violates");
  }
  // What has been found is drawn, even when the time for finding more has run out.
  const Budget unlimited({.overrides = true});
  const Still& still = request.step ? stills[*request.step] : stills.back();
  const Layout layout = format == "svg" ? arrange(still.diagram) : arrange_for_page(still.diagram);
  const bool is_film = !request.step && stills.size() > 1 && share_a_layout(stills);
  const std::string text = format != "svg" ? write_tikz(still.diagram, layout)
                           : is_film       ? write_svg_film(stills, layout, request.dark)
                                           : write_svg(still.diagram, layout, request.dark);
  if (request.style != Request::Style::json || !request.output.empty()) {
    job.write({text, {}}, request.output);
  }
  job.report([] { return std::string(); },
             [&] {
               json_values::Json json;
               json["text"] = text;
               json["caption"] = still.diagram.caption;
               json["steps"] = stills.size();
               return json_values::dumped(json);
             });
}

} // namespace laconic
