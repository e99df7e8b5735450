#include "simulate_view.hpp"

namespace laconic::web {
namespace {

constexpr double replay_pace = 0.8;

/// Names where the agents go that have a choice.
std::string choice_label(const Screen& screen, const std::vector<LocalTask>& locals, const Offer& offer,
                         const JointState& outcome) {
  std::vector<std::string> parts;
  for (const AgentId agent : screen.task().agents()) {
    if (std::any_of(offer.outcomes.begin(), offer.outcomes.end(),
                    [&](const JointState& other) { return other[agent] != outcome[agent]; })) {
      parts.push_back(screen.words().agent(agent) + " to " +
                      marked_up(markup::state, local_state_name(screen.task(), locals[agent], outcome[agent])));
    }
  }
  return parts.empty() ? "" : ", " + listed(parts);
}

void place_token(Diagram& diagram, StateId before, EventId event, StateId state, Tone tone) {
  for (Diagram::Node& node : diagram.nodes) {
    if (node.key == state) {
      node.look.filled = true;
      node.look.tone = node.look.tone == Tone::agent ? Tone::agent : tone;
    }
  }
  for (Diagram::Arc& arc : diagram.arcs) {
    for (Diagram::Label& label : arc.labels) {
      if (label.event == event && diagram.nodes[arc.from].key == before && diagram.nodes[arc.to].key == state) {
        arc.look.light = label.look.light = Tone::accent;
      }
    }
  }
}

} // namespace

void SimulateView::follow_task(Screen& screen) {
  const LinkSet& given = screen.task().team.links;
  if (screen.replay || given != task_links_ || screen.work.route.mode != mode_) {
    *this = {};
    task_links_ = given;
    mode_ = screen.work.route.mode;
    links_ = screen.replay ? LinkSet(screen.replay->links) : given;
    if (const auto replay = std::exchange(screen.replay, std::nullopt)) {
      witness_ = replay->witness;
      needs_moves_ = true;
    }
  }
}

void SimulateView::advance_replay(Screen& screen, const Simulator& simulator) {
  constexpr std::size_t most_animated = 12;
  const double now = screen.ui.input.seconds;
  if (witness_ && std::exchange(needs_moves_, false)) {
    moves_ = simulator.replay(*witness_);
    made_ = moves_.size() - (screen.ui.input.reduced_motion ? 0 : std::min(moves_.size(), most_animated));
    next_move_at_ = now + replay_pace;
  }
  if (next_move_at_ && now >= *next_move_at_ && made_ < moves_.size()) {
    ++made_;
    next_move_at_ = now + replay_pace;
  }
  if (next_move_at_ && made_ < moves_.size()) {
    screen.ui.wake_in(*next_move_at_ - now);
  } else {
    next_move_at_.reset();
  }
}

void SimulateView::draw_controls(Screen& screen, Flow& flow) {
  Row row(screen.ui, flow);
  const std::size_t before = made_;
  made_ -= row.button({.label = "Back", .icon = Icon::back, .enabled = made_ > 0}) ||
                   (made_ > 0 && screen.ui.take_key("ArrowLeft"))
               ? 1
               : 0;
  const bool ahead = made_ < moves_.size();
  made_ += row.button({.label = "Forward", .icon = Icon::next, .enabled = ahead}) ||
                   (ahead && screen.ui.take_key("ArrowRight"))
               ? 1
               : 0;
  made_ = row.button({.label = "Reset", .icon = Icon::first, .enabled = made_ > 0}) ? 0 : made_;
  if (made_ != before) {
    next_move_at_.reset();
  }
  if (links_ != task_links_) {
    screen.overlay = {links_.list(), {}, "The links of this run: " + std::to_string(links_.size())};
    if (row.button({"Use the task's own links", Button::Style::quiet})) {
      screen.work.later([this] { *this = {}; });
    }
  }
}

void SimulateView::draw_offers(Screen& screen, Flow& flow, const Simulator& simulator,
                               const std::vector<LocalTask>& locals, const Configuration& now) {
  constexpr std::size_t most_offered = 60;
  Ui& ui = screen.ui;
  const Words words = screen.words();
  if (now.task == no_state) {
    say(ui, flow, "The team has left the task: " + words.event(moves_[made_ - 1].event) + " was not allowed there.",
        {{14, true}, Tone::danger, "status"});
    return;
  }
  if (witness_ && made_ == witness_->trace.size()) {
    say(ui, flow, "Here it goes wrong: " + words.witness(*witness_) + ".", {{13}, Tone::danger, "status"});
  }
  std::vector<Offer> offers = simulator.offers(now);
  offers.resize(std::min(offers.size(), most_offered));
  const bool can_move =
      std::any_of(offers.begin(), offers.end(), [](const Offer& offer) { return offer.refusing == 0; });
  say(ui, flow, can_move ? "Fire an event" : (offers.empty() ? "The task ends here." : "The team is stuck."),
      prose::label, 4);
  {
    Row row(ui, flow);
    for (const Offer& offer : offers) {
      for (const JointState& outcome : offer.outcomes) {
        const std::string label = words.event(offer.event) + choice_label(screen, locals, offer, outcome) +
                                  (offer.allowed ? "" : " (illegal)");
        if (row.button({.label = label,
                        .icon = offer.allowed ? Icon::none : Icon::alert,
                        .key = "fire",
                        .name = "Fire " + label})) {
          screen.work.later([this, move = simulator.fire(now, offer.event, outcome)] {
            moves_.resize(made_++);
            moves_.push_back(move);
            witness_.reset();
          });
        }
      }
    }
  }
  for (const Offer& offer : offers) {
    if (offer.refusing != 0) {
      say(ui, flow,
          "Blocked: the task allows " + words.event(offer.event) + ", but " + words.agents(offer.refusing) +
              " cannot take part.",
          {{13}, Tone::warning});
    }
  }
}

void SimulateView::draw_messages(Screen& screen, Flow& flow) const {
  constexpr std::size_t most_listed = 30;
  const Words words = screen.words();
  std::size_t sent = 0;
  for (std::size_t index = 0; index < made_; ++index) {
    sent += static_cast<std::size_t>(std::popcount(links_[moves_[index].event]));
  }
  flow.y += 4;
  say(screen.ui, flow, "So far: " + counted(made_, "event") + ", " + counted(sent, "message"), prose::label, 4);
  for (std::size_t index = made_; index-- > 0 && index + most_listed >= made_;) {
    const EventId event = moves_[index].event;
    const AgentSet listeners = links_[event];
    say(screen.ui, flow,
        std::to_string(index + 1) + ". " + words.event(event) + " by " + words.agents(screen.task().owners(event)) +
            (listeners == 0 ? "" : ", told to " + words.agents(listeners)),
        index + 1 == made_ ? prose::small : prose::aside, 2);
  }
}

Configuration SimulateView::after(std::size_t count, const Screen& screen) const {
  return count == 0 ? Configuration{Automaton::initial, JointState(screen.task().team.agents.size())}
                    : moves_[count - 1].after;
}

Diagram SimulateView::task_with_token(const Screen& screen) const {
  const StateId before = after(std::max<std::size_t>(made_, 1) - 1, screen).task;
  const StateId now = after(made_, screen).task;
  const StateId at = now == no_state ? before : now;
  Diagram diagram = task_diagram(screen.task(), &screen.work.document().good()->model, {before, at});
  place_token(diagram, before, last_event(), at, now == no_state ? Tone::danger : Tone::accent);
  return diagram;
}

void SimulateView::draw_locals(Screen& screen, Board& board, Cell cell, const std::vector<LocalTask>& locals) const {
  const JointState before = after(std::max<std::size_t>(made_, 1) - 1, screen).agents;
  const JointState now = after(made_, screen).agents;
  const std::size_t count = std::min(most_tiled, locals.size() - first_agent_);
  for (std::size_t index = 0; index < count; ++index) {
    const auto agent = id<AgentId>(first_agent_ + index);
    Diagram local = local_diagram(screen.task(), locals[agent], agent, {before[agent], now[agent]});
    place_token(local, before[agent], last_event(), now[agent], Tone::accent);
    screen.graph(screen.room_for(board, Screen::tile(cell, index, count), local), "simulated " + std::to_string(agent),
                 "Local task of " + screen.words().agent(agent), local);
  }
}

void SimulateView::draw(Screen& screen, Board& board) {
  follow_task(screen);
  const Answer<TeamPicture> picture = screen.work.picture(links_);
  if (!screen.report(board.flow, picture, "Projecting")) {
    return;
  }
  const std::vector<LocalTask>& locals = picture.value->locals;
  const Simulator simulator(screen.task(), locals, mode_);
  advance_replay(screen, simulator);
  const auto controls = [&](Flow& flow) {
    draw_controls(screen, flow);
    draw_offers(screen, flow, simulator, locals, after(made_, screen));
    draw_messages(screen, flow);
  };
  const Diagram diagram = task_with_token(screen);
  const bool flat = screen.needs_full_width(board, diagram);
  const float split = flat ? 0.34F : (board.size().y >= 460 ? 0.56F : 1);
  if (!flat) {
    board.list("run", {0, 0, 0.36F, split}, controls);
  }
  screen.task_graph(board, {flat ? 0 : 0.36F, 0, 1, split}, "simulated task", diagram);
  Flow strip = board.strip(split);
  {
    Row row(screen.ui, strip);
    screen.agent_pager(row, first_agent_);
  }
  Board below = board.rest(strip);
  if (flat) {
    below.list("run", {0, 0, 0.36F, 1}, controls);
  }
  draw_locals(screen, below, {flat ? 0.36F : 0, 0, 1, 1}, locals);
}

} // namespace laconic::web
