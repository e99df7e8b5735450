#include "core/automata/sequences.hpp"
#include "findings_panel.hpp"
#include "views.hpp"
#include "web/widgets/splitter.hpp"

namespace laconic::web {
namespace {

std::optional<std::size_t> pointed_node(const GraphEvents& events) {
  return events.hovered_node ? events.hovered_node : events.clicked_node;
}

/// The cell for one of `count` local tasks. More than three take two rows.
Cell local_task_cell(std::size_t index, std::size_t count) {
  const std::size_t rows = count <= 3 ? 1 : 2;
  const std::size_t across = (count + rows - 1) / rows;
  const std::size_t row = index / across;
  const float width = 1 / static_cast<float>(across);
  const float height = 1 / static_cast<float>(rows);
  const Vec corner{width * static_cast<float>(index % across), height * static_cast<float>(row)};
  return {corner.x, corner.y, corner.x + width, corner.y + height};
}

/// The task states behind the node that is pointed at, if one is.
using Pointed = std::optional<std::vector<StateId>>;

Pointed draw_team(Screen& screen, Board& board, const TeamGraph& team) {
  const Diagram diagram = team_diagram(screen.task(), team);
  const auto node = pointed_node(screen.graph(screen.room_for(board, {}, diagram), "team",
                                              "Team: red moves are illegal, and at ! it may block", diagram));
  return node ? std::optional(team.states[*node].task_states) : std::nullopt;
}

Pointed draw_local(Screen& screen, Board& board, Cell cell, const LocalSystems& locals, AgentId agent,
                   const Highlight& highlight, bool is_controller) {
  const Task& task = screen.task();
  const auto show = [&](const Diagram& diagram) {
    return screen.graph(screen.room_for(board, cell, diagram), "local " + std::to_string(agent),
                        (is_controller ? "Controller of " : "Local task of ") + screen.words().agent(agent), diagram);
  };
  if (is_controller || !screen.shown().style.has_papers_details) {
    show(agent_diagram(task, locals, agent));
    return std::nullopt;
  }
  const LocalTask& local = locals.views[agent];
  Diagram diagram = local_diagram(task, local, agent, highlight.focus(local));
  highlight.light(diagram, local);
  const auto node = pointed_node(show(diagram));
  return node ? std::optional(local.members[diagram.nodes[*node].key]) : std::nullopt;
}

/// The task, the local tasks or the team, and the findings, each lit on the graphs and one click from its remedy.
class CheckView {
public:
  void draw(Screen& screen, Board& board) {
    const Task& task = screen.task();
    const Answer<Diagnosis> answer = screen.work.diagnosis();
    findings_.follow(task, answer);
    per_page_ = screen.shown().style.local_tasks_per_page;
    const Highlight highlight = findings_.highlight(screen);
    Diagram diagram = screen.task_picture(highlight);
    if (const auto run = diagram.caption.empty() ? findings_.run_so_far(screen.ui) : std::nullopt) {
      diagram = screen.task_picture(screen.shown().highlight(*run));
    }
    for (Diagram::Node& node : diagram.nodes) {
      node.look.filled = node.look.filled || contains(pointed_, node.key);
    }
    // A short board has no room for a second row, which then goes below it.
    const float usual = board.size().y >= 460 ? (shows_team_ ? 0.44F : 0.58F) : 1;
    const float split = split_rows(screen.ui, board, "the task", usual);
    const float middle =
        split_columns(screen.ui, board, "the task", std::max(0.52F, 1 - 384 / board.size().x), 0, split);
    screen.task_graph(board, {0, 0, middle, split}, "task", diagram);
    board.list("findings", {middle, 0, 1, split}, [&](Flow& flow) {
      if (answer.value != nullptr) {
        findings_.draw(screen, flow, *answer.value);
      }
    });
    Flow strip = board.strip(split);
    draw_switches(screen, strip);
    Board below = board.rest(strip);
    draw_team_side(screen, below, highlight);
  }

private:
  void draw_team_side(Screen& screen, Board& board, const Highlight& highlight) {
    const Task& task = screen.task();
    const Answer<TeamPicture> picture =
        shows_controllers_ ? screen.work.engine.ask(LocalsJob{task.team.links.list(), screen.work.route.mode, true})
                           : screen.work.picture(task.team.links);
    if (picture.value == nullptr) {
      board.list("locals", {}, [&](Flow& flow) { screen.report(flow, picture, "Projecting"); });
      return;
    }
    std::vector<StateId> pointed = screen.ui.input.touch ? pointed_ : std::vector<StateId>();
    if (shows_team_) {
      pointed = draw_team(screen, board, picture.value->graph).value_or(pointed);
    } else {
      const std::size_t count = std::min(per_page_, task.team.agents.size() - first_agent_);
      for (std::size_t index = 0; index < count; ++index) {
        pointed = draw_local(screen, board, local_task_cell(index, count), picture.value->locals,
                             id<AgentId>(first_agent_ + index), highlight, shows_controllers_)
                      .value_or(pointed);
      }
    }
    if (std::exchange(pointed_, pointed) != pointed) {
      screen.ui.redraw();
    }
  }

  void draw_switches(Screen& screen, Flow& strip) {
    const Task& task = screen.task();
    const std::size_t count = task.team.agents.size();
    // The team's picture is that of one automaton with instant links.
    const bool has_team = screen.shown().style.has_papers_details && !screen.work.route.mode.delay;
    Row row(screen.ui, strip, 8);
    const Diagnosis* diagnosis = screen.work.diagnosis().value;
    const bool works = diagnosis != nullptr && diagnosis->decomposable();
    std::vector<std::string> names{"Local tasks"};
    std::vector<std::string> hints{screen.shown().style.about_local_tasks};
    if (has_team) {
      names.emplace_back("Team");
      hints.emplace_back("The local tasks, run together.");
    }
    if (works) {
      names.emplace_back("Controllers");
      hints.emplace_back("Only what each agent needs for its decisions. It runs beside the agent's own plants.");
    }
    bool& reduce = screen.work.route.reduce;
    std::size_t shown = works && reduce ? names.size() - 1 : (has_team && shows_team_ ? 1 : 0);
    if (const auto chosen = names.size() > 1 ? row.segments("Show", names, shown, hints) : std::nullopt) {
      shown = *chosen;
      reduce = works && shown == names.size() - 1;
    }
    shows_team_ = has_team && shown == 1;
    shows_controllers_ = works && reduce;
    if (!shows_team_ && count > per_page_) {
      const std::size_t end = std::min(count, first_agent_ + per_page_);
      const bool back = row.button(icon_button("Earlier agents", Icon::back, first_agent_ > 0));
      row.text(std::to_string(first_agent_ + 1) + " to " + std::to_string(end) + " of " + std::to_string(count));
      const bool on = row.button(icon_button("Later agents", Icon::next, end < count));
      first_agent_ = on ? end : first_agent_ - (back ? per_page_ : 0);
    }
  }

  FindingsPanel findings_;
  bool shows_team_ = false;
  bool shows_controllers_ = false;
  std::size_t first_agent_ = 0;
  /// How many local tasks are on screen together.
  std::size_t per_page_ = 0;
  /// The task states behind the local or team state that was last hovered or tapped.
  std::vector<StateId> pointed_;
};

} // namespace

ViewInstance make_check_view() { return instance_of<CheckView>(); }

} // namespace laconic::web
