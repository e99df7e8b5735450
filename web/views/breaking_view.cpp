#include "exercise_view.hpp"
#include "run_pictures.hpp"
#include "web/widgets/splitter.hpp"

namespace laconic::web {
namespace {

void make_move(Screen& screen, std::size_t made, RunMove move) {
  screen.work.later([&moves = screen.work.route.run.moves, made, move] {
    moves.resize(made);
    moves.push_back(move);
  });
}

/// By agent, and with no word on which moves the task forbids.
void draw_moves(Screen& screen, Flow& flow, const std::vector<RunMove>& moves, std::size_t made) {
  constexpr std::size_t most_for_an_agent = 40;
  const Words& words = screen.words();
  const Task& task = screen.task();
  for (const AgentId agent : task.agents()) {
    std::optional<Row> row;
    std::size_t count = 0;
    for (const RunMove& move : moves) {
      const bool is_delivery = move.receiver != no_agent;
      if ((is_delivery ? move.receiver : first_agent(task.owners(move.event))) != agent ||
          ++count > most_for_an_agent) {
        continue;
      }
      if (!row) {
        row.emplace(screen.ui, flow, 6).text(capitalised(words.agent(agent)) + " can", prose::small);
      }
      const std::string event =
          words.event(move.event) + (move.outcome > 0 ? ", way " + std::to_string(move.outcome + 1) : "");
      if (row->button({.label = (is_delivery ? "get the message " : "") + event,
                       .key = "move",
                       .name = is_delivery ? "Deliver " + words.short_link({move.event, agent}) : "Fire " + event})) {
        make_move(screen, made, move);
      }
    }
  }
}

std::vector<std::string> hints_for(const Screen& screen, const Par* par, const std::vector<RunMove>& run) {
  if (par == nullptr || par->run.empty()) {
    return {};
  }
  const auto [own, next] = std::mismatch(run.begin(), run.end(), par->run.begin(), par->run.end());
  if (next == par->run.end()) {
    return {};
  }
  const std::string move = solution_words(screen.task(), screen.work.route.asked(), {{}, false, {}, {*next}});
  const auto kept = static_cast<std::size_t>(own - run.begin());
  return {(own == run.end() ? "Try: "
                            : (kept == 0 ? "Start again, and try: "
                                         : "Go back to after move " + std::to_string(kept) + ", and try: ")) +
          move + "."};
}

void draw_agents(Screen& screen, Board& board, const RunPictures& pictures, Cell room) {
  constexpr std::size_t most_shown = 4;
  const std::size_t count = screen.task().team.agents.size();
  const std::size_t shown = std::min(count, most_shown);
  // Of a large team, those around the one that has just moved.
  const std::size_t first = std::min<std::size_t>(pictures.last_agent(), count - shown);
  const std::size_t across = shown == most_shown ? 2 : 1;
  const float width = (room.right - room.left) / static_cast<float>(across);
  const float height = (room.bottom - room.top) / std::ceil(static_cast<float>(shown) / static_cast<float>(across));
  for (std::size_t index = 0; index < shown; ++index) {
    const auto agent = id<AgentId>(first + index);
    const std::size_t row = index / across;
    const float left = room.left + width * static_cast<float>(index % across);
    const float top = room.top + height * static_cast<float>(row);
    const Diagram diagram = pictures.agent(agent);
    screen.graph(screen.room_for(board, {left, top, left + width, top + height}, diagram),
                 "seen by " + std::to_string(agent), "What " + screen.words().agent(agent) + " sees", diagram);
  }
}

} // namespace

void draw_breaking(Screen& screen, Board& board, ExerciseFrame& frame, bool& shows_task) {
  Workspace& work = screen.work;
  const Task& task = screen.task();
  const Scene& scene = screen.scene;
  const Answer<TeamPicture> picture = work.picture(scene.links, scene.mode);
  const Answer<Par> par = work.engine.ask(ParJob{scene.links.list(), work.route.asked()});
  if (!screen.report(board.flow, picture, "Projecting")) {
    return;
  }
  const Simulator simulator(task, screen.shown().behaviour, picture.value->locals, scene.mode, scene.links);
  std::vector<RunMove>& run = work.route.run.moves;
  const std::vector<Move> moves = moves_of(task, simulator, run);
  run.resize(moves.size());
  const RunPictures pictures(screen, simulator, picture.value->locals, moves);
  const Mark mark = mark_of_moves(task, simulator, moves);
  const std::optional<Cost> least = par.value != nullptr ? par.value->cost : std::nullopt;
  const ExerciseFrame::Attempt attempt{.identity = run_text(run),
                                       .mark = mark,
                                       .par = least,
                                       .bound = least && par.value->proven ? *least : 0,
                                       .is_par_awaited = par.busy(),
                                       .amount = counted(moves.size(), "move"),
                                       .count = moves.size(),
                                       .hints = hints_for(screen, par.value, run)};
  const bool is_won = mark.works == true;

  const float split = split_columns(screen.ui, board, "the game", 0.42F);
  board.list("moves", {0, 0, split, 0.58F}, [&](Flow& flow) {
    ExerciseFrame::draw_instruction(screen, flow, least);
    if (par.value != nullptr && par.value->proven && !least) {
      say(screen.ui, flow, "This team cannot be broken: its links work, and it never gets stuck.",
          {{13}, Tone::warning});
    }
    draw_moves(screen, flow, is_won ? std::vector<RunMove>() : next_moves(simulator, pictures.now()), moves.size());
    if (is_won || !moves.empty()) {
      frame.draw_feedback(screen, flow, attempt);
    }
    frame.draw_controls(screen, flow, attempt, [&](Row& row) {
      if (row.button({.label = "Undo", .icon = Icon::undo, .enabled = !moves.empty(), .name = "Undo the last move"})) {
        work.later([&run] { run.pop_back(); });
      }
      if (row.button({.label = "Start again", .style = Button::Style::quiet, .enabled = !moves.empty()})) {
        work.later([&run] { run.clear(); });
      }
      if (!is_won) {
        shows_task =
            shows_task != row.button({.label = "Show the task", .style = Button::Style::quiet, .pressed = shows_task});
      }
    });
  });
  // The task is shown without the team's place in it, until the game is won.
  const float top = is_won || shows_task ? 0.36F : 0;
  if (top > 0) {
    const Diagram diagram = is_won ? pictures.task() : screen.task_picture({});
    screen.graph(screen.room_for(board, {split, 0, 1, top}, diagram), "broken task", "Task", diagram);
  }
  draw_agents(screen, board, pictures, {split, top, 1, 1});
  const Rect rect = board.cell({0, 0.58F, split, 1}, 240);
  screen.graph(rect, "game chart", "Sequence chart",
               pictures.chart(nullptr, Point{std::max(rect.w - 16, 60.0F), rect.h - 70}),
               {.view = {.least_scale = 0.72, .most_scale = 1}});
}

} // namespace laconic::web
