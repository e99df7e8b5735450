#include "core/drawing/sequence_chart.hpp"
#include "run_pictures.hpp"
#include "sharing_room.hpp"
#include "task_faults.hpp"
#include "views.hpp"
#include "web/widgets/splitter.hpp"

namespace laconic::web {
namespace {

constexpr double replay_pace = 0.8;

constexpr std::size_t most_outcomes = 16;

/// Names where the agents go that have a choice. Only the local tasks of a plain task can have one.
std::string choice_label(const Screen& screen, const LocalSystems& locals, const std::vector<JointState>& outcomes,
                         const JointState& outcome) {
  std::vector<std::string> choices;
  for (std::size_t view = 0; view < outcome.size(); ++view) {
    if (std::any_of(outcomes.begin(), outcomes.end(),
                    [&](const JointState& other) { return other[view] != outcome[view]; })) {
      choices.push_back(screen.words().agent(locals.views[view].agent) + " to " +
                        marked_up(markup::state, local_state_name(screen.task(), locals.views[view], outcome[view])));
    }
  }
  return choices.empty() ? "" : ", " + listed(choices);
}

/// An event that the task allows and the team refuses. While messages are on their way, a refusal is no fault.
const Offer* blocked_offer(const std::vector<Offer>& offers, const Configuration& now, EventId preferred) {
  const Offer* blocked = nullptr;
  for (const Offer& offer : offers) {
    if (offer.refusing != 0 && now.messages.empty() && (blocked == nullptr || offer.event == preferred)) {
      blocked = &offer;
    }
  }
  return blocked;
}

/// The team, run one move at a time beside the task, with a sequence chart of its messages.
class SimulateView {
public:
  void draw(Screen& screen, Board& board) {
    const Scene& scene = screen.scene;
    const Answer<TeamPicture> picture = screen.work.picture(scene.links, scene.mode);
    if (!screen.report(board.flow, picture, "Projecting")) {
      return;
    }
    const Task& task = screen.task();
    const LocalSystems& locals = picture.value->locals;
    const Simulator simulator(task, screen.shown().behaviour, locals, scene.mode, scene.links);
    follow_route(screen, simulator, picture.ticket);
    const RunPictures pictures(screen, simulator, locals, std::span(moves_).first(made_));
    const Run run{simulator, locals, pictures, simulator.offers(pictures.now())};

    const Diagram diagram = pictures.task();

    // Two agents get a panel each, and a few small ones share one. Otherwise one is shown at a time.
    std::size_t local_states = 0;
    for (const LocalTask& local : locals.views) {
      local_states += local.automaton.state_count();
    }
    std::vector<Diagram> agents;
    const bool are_small = !screen.shown().style.room;
    const bool one_each = are_small && task.team.agents.size() <= 2;
    for (const AgentId agent : IdRange<AgentId>(one_each ? task.team.agents.size() : 0)) {
      agents.push_back(pictures.agent(agent));
    }
    if (are_small && !one_each && local_states <= 40) {
      agents.push_back(pictures.all_agents());
    }
    const Point agent_size = agents.empty() ? Point{400, 240} : screen.size_of("simulated agents", agents.front());
    const Point task_size = screen.task_size(diagram);

    const float edge =
        split_columns(screen.ui, board, "the run",
                      task.team.agents.size() > 3 || (scene.mode.delay && task.states.size() <= 12) ? 0.4F : 0.31F);
    const float controls_end = std::clamp(std::ceil((controls_height_ + 34) / 40) * 40 / board.size().y, 0.3F, 0.58F);
    const bool stacks_agents = agents.size() == 2 && agent_size.x < 1.5 * agent_size.y;
    const Point both_size = agents.size() < 2 ? agent_size
                                              : (stacks_agents ? Point{agent_size.x, 2 * agent_size.y + 60}
                                                               : Point{2 * agent_size.x + 30, agent_size.y});
    const auto [task_cell, agents_cell] =
        share_room(screen.ui, board, "the task", task_size, both_size, {edge, 0, 1, 1});
    board.list("run", {0, 0, edge, controls_end}, [&](Flow& flow) {
      const float top = flow.y;
      draw_controls(screen, flow);
      draw_offers(screen, flow, run);
      draw_deliveries(screen, flow, run);
      draw_tally(screen, flow, run);
      if (std::abs(std::exchange(controls_height_, flow.y - top) - (flow.y - top)) > 0.5F) {
        screen.ui.redraw();
      }
    });
    draw_chart(screen, board.cell({0, controls_end, edge, 1}, 260), run);
    screen.task_graph(board, task_cell, "simulated task", diagram);
    if (agents.empty()) {
      draw_one_agent(screen, board, agents_cell, run);
    }
    const std::vector<Cell> cells =
        agents.size() == 2 ? halve_room(board, agents_cell, agent_size) : std::vector{agents_cell};
    for (const AgentId index : IdRange<AgentId>(agents.size())) {
      screen.graph(screen.room_for(board, cells[index], agents[index]), "simulated " + std::to_string(index),
                   one_each ? "Local task of " + screen.words().agent(index) : "Local tasks", agents[index]);
    }
  }

private:
  /// What the functions below share in one frame.
  struct Run {
    const Simulator& simulator;
    const LocalSystems& locals;
    const RunPictures& pictures;
    std::vector<Offer> offers;
  };

  void follow_route(Screen& screen, const Simulator& simulator, std::uint32_t team) {
    constexpr std::size_t most_animated = 12;
    RunRoute& run = screen.work.route.run;
    const double now = screen.ui.input.seconds;
    const std::optional<Witness> replay = std::exchange(screen.work.replaying, std::nullopt);
    if (replay) {
      run.moves = run_of(simulator, *replay, screen.scene.mode.delay);
      run.ahead =
          static_cast<std::uint32_t>(screen.ui.input.reduced_motion ? 0 : std::min(run.moves.size(), most_animated));
    }
    if (std::exchange(team_, team) != team || run.moves != run_ || replay) {
      moves_ = moves_of(screen.task(), simulator, run.moves);
      run.moves.resize(moves_.size());
      run_ = run.moves;
      witness_ = replay && replay->event != no_event ? replay : std::nullopt;
      next_move_at_ = replay ? std::optional(now + replay_pace) : std::nullopt;
      agent_offset_ = 0;
      screen.ui.redraw();
    }
    run.ahead = std::min(run.ahead, static_cast<std::uint32_t>(moves_.size()));
    if (next_move_at_ && now >= *next_move_at_ && run.ahead > 0) {
      --run.ahead;
      next_move_at_ = now + replay_pace;
    }
    next_move_at_ = run.ahead > 0 ? next_move_at_ : std::nullopt;
    if (next_move_at_) {
      screen.ui.wake_in(*next_move_at_ - now);
    }
    made_ = moves_.size() - run.ahead;
  }

  /// Makes `move` the next one, at the end of the frame.
  void make(Screen& screen, RunMove move) const {
    screen.work.later([&run = screen.work.route.run, made = made_, move] {
      run.moves.resize(made);
      run.moves.push_back(move);
      run.ahead = 0;
    });
  }

  void draw_controls(Screen& screen, Flow& flow) {
    Row row(screen.ui, flow, 8, 4);
    const auto control = [&](const char* label, Icon icon, bool enabled, const char* key, const char* other_key) {
      return row.button({.label = label, .style = Button::Style::quiet, .icon = icon, .enabled = enabled}) ||
             (enabled && (screen.ui.take_key(key) || screen.ui.take_key(other_key)));
    };
    std::size_t wanted = made_;
    wanted -= control("Back", Icon::back, made_ > 0, "ArrowLeft", "Previous") ? 1 : 0;
    wanted += control("Forward", Icon::next, made_ < moves_.size(), "ArrowRight", "Next") ? 1 : 0;
    wanted = control("Reset", Icon::first, made_ > 0, "Home", "Home") ? 0 : wanted;
    if (wanted != made_) {
      screen.work.route.run.ahead = static_cast<std::uint32_t>(moves_.size() - wanted);
      next_move_at_.reset();
    }
    if (!screen.scene.name.empty() && row.button({"Use the task's own links", Button::Style::quiet})) {
      screen.work.later([&route = screen.work.route] { route.run = {}; });
    }
  }

  void draw_offers(Screen& screen, Flow& flow, const Run& run) {
    Ui& ui = screen.ui;
    const Words words = screen.words();
    const Configuration& now = run.pictures.now();
    if (witness_ && made_ == moves_.size()) {
      say(ui, flow, "Here it goes wrong: " + words.witness(*witness_) + ".", {{13}, Tone::danger, "status"});
      if (now.has_failed()) {
        return;
      }
    }
    if (now.has_failed()) {
      const std::string event = words.event(moves_[made_ - 1].event);
      say(ui, flow,
          now.stuck == no_agent
              ? "The team has left the task: " + event + " was not allowed there."
              : capitalised(words.agent(now.stuck)) + " is stuck: its local task cannot take " + event + " there.",
          {{14, true}, Tone::danger, "status"});
      return;
    }
    const bool can_move =
        std::any_of(run.offers.begin(), run.offers.end(), [](const Offer& offer) { return offer.refusing == 0; });
    Trace events;
    for (const Move& move : std::span(moves_).first(made_)) {
      move.receiver == no_agent ? events.push_back(move.event) : void();
    }
    if (!draw_faults_after(screen, flow, events) || can_move) {
      say(ui, flow,
          can_move ? "Fire an event"
                   : (!now.messages.empty() ? "The team waits for a message."
                                            : (run.offers.empty() ? "The task ends here." : "The team is stuck.")),
          prose::label, 4);
    }
    {
      Row row(ui, flow);
      std::size_t offered = 0;
      for (const Offer& offer : run.offers) {
        const std::vector<JointState> outcomes =
            offer.refusing == 0 ? run.simulator.outcomes(now, offer.event, most_outcomes) : std::vector<JointState>();
        for (const std::uint32_t outcome : IdRange<std::uint32_t>(outcomes.size())) {
          const std::string label = words.event(offer.event) +
                                    choice_label(screen, run.locals, outcomes, outcomes[outcome]) +
                                    (offer.allowed ? "" : " (illegal)");
          const bool is_shown = offered++ < most_offered_;
          if (is_shown && row.button({.label = label,
                                      .icon = offer.allowed ? Icon::none : Icon::alert,
                                      .key = "fire",
                                      .name = "Fire " + label})) {
            make(screen, {offer.event, no_agent, outcome});
          }
        }
      }
      if (offered > most_offered_ &&
          row.button({std::to_string(offered - most_offered_) + " more", Button::Style::quiet})) {
        most_offered_ *= 4;
      }
    }
    for (const Offer& offer : run.offers) {
      if (offer.refusing != 0 && now.messages.empty()) {
        say(ui, flow,
            "Blocked: the task allows " + words.event(offer.event) + ", but " + words.agents(offer.refusing) +
                " cannot take part.",
            {{13}, Tone::warning});
      }
    }
  }

  void draw_deliveries(Screen& screen, Flow& flow, const Run& run) {
    const Configuration& now = run.pictures.now();
    if (now.messages.empty() || now.has_failed()) {
      return;
    }
    say(screen.ui, flow, "Deliver a message, or hold it back", prose::label, 4);
    Row row(screen.ui, flow);
    for (const auto& [message, can_arrive] : now.messages.list()) {
      const std::string label = screen.words().short_link(message);
      if (row.button({.label = label,
                      .enabled = can_arrive,
                      .hint = can_arrive ? "" : "It cannot overtake an earlier message that could have caused it",
                      .key = "deliver",
                      .name = "Deliver " + label})) {
        make(screen, {message.event, message.agent});
      }
    }
  }

  void draw_tally(Screen& screen, Flow& flow, const Run& run) const {
    const Words words = screen.words();
    std::size_t events = 0;
    std::size_t sent = 0;
    for (const Move& move : std::span(moves_).first(made_)) {
      events += move.receiver == no_agent ? 1 : 0;
      sent +=
          move.receiver == no_agent ? static_cast<std::size_t>(std::popcount(run.simulator.listeners(move.event))) : 0;
    }
    say(screen.ui, flow, "So far: " + counted(events, "event") + ", " + counted(sent, "message"), prose::label, 2);
    if (made_ > 0) {
      const Move& move = moves_[made_ - 1];
      const AgentSet listeners = run.simulator.listeners(move.event);
      say(screen.ui, flow,
          std::to_string(made_) + ". " + words.event(move.event) +
              (move.receiver != no_agent
                   ? " reaches " + words.agent(move.receiver)
                   : " by " + words.agents(run.simulator.partners(move.event)) +
                         (listeners == 0
                              ? ""
                              : (screen.scene.mode.delay ? ", sent to " : ", told to ") + words.agents(listeners))),
          {{13}, Tone::plain, "status"}, 0);
    }
  }

  void draw_chart(Screen& screen, const Rect& rect, const Run& run) {
    const Configuration& now = run.pictures.now();
    constexpr double most_scale = 1.35;
    const Diagram chart = run.pictures.chart(blocked_offer(run.offers, now, witness_ ? witness_->event : no_event),
                                             Point{std::max(rect.w - 16, 60.0F), rect.h - 70} * (1 / most_scale));
    const bool can_deliver = !now.messages.empty() && !now.has_failed();
    const GraphEvents events = screen.graph(rect, "chart", "Sequence chart", chart,
                                            {.view = {.least_scale = 0.72, .most_scale = most_scale},
                                             .advice = can_deliver ? "Click a message in flight to deliver it." : ""});
    for (const auto& [message, can_arrive] : now.messages.list()) {
      if (can_deliver && can_arrive && events.clicked_node &&
          chart.nodes[*events.clicked_node].key == message_key(message)) {
        make(screen, {message.event, message.agent});
      }
    }
  }

  void draw_one_agent(Screen& screen, Board& board, Cell cell, const Run& run) {
    const std::size_t count = screen.task().team.agents.size();
    const auto agent = id<AgentId>((run.pictures.last_agent() + agent_offset_) % count);
    const Diagram diagram = run.pictures.agent(agent);
    const GraphEvents events = screen.graph(
        screen.room_for(board, cell, diagram), "simulated agent", "Local task of " + screen.words().agent(agent),
        diagram, {.tools = {icon_button("Previous agent", Icon::back), icon_button("Next agent", Icon::next)}});
    if (events.tool) {
      agent_offset_ = (agent_offset_ + (*events.tool == 0 ? count - 1 : 1)) % count;
    }
  }

  /// The witness, while the run is its replay.
  std::optional<Witness> witness_;
  /// The route's run as moves, and the run and the ticket of the local tasks that they were made from.
  std::vector<Move> moves_;
  std::vector<RunMove> run_;
  std::uint32_t team_ = 0;
  std::size_t most_offered_ = 60;
  /// How many of the moves have been made; the rest can be made again.
  std::size_t made_ = 0;
  std::optional<double> next_move_at_;
  /// Where only one local task is shown: how many agents on from the one that moved last.
  std::size_t agent_offset_ = 0;
  float controls_height_ = 0;
};

} // namespace

ViewInstance make_simulate_view() { return instance_of<SimulateView>(); }

} // namespace laconic::web
