#include "sheets.hpp"

namespace laconic::web {
namespace {

struct TourStop {
  const char* title;
  const char* text;
  const char* example;
  const View& view;
  std::uint32_t step;
  Mode mode{};
};

constexpr std::array<TourStop, 9> tour{
    {{"1. One task, several agents",
      "The task is an automaton: its paths are the orders of events that are allowed. Each agent owns some events, and "
      "sees only those. What is left of the task in its eyes is its local task.",
      "ex01", View::check, 0},
     {"2. What goes wrong",
      "If every agent follows its local task, does the team do exactly the task? Then the task is decomposable. Here "
      "belt A can start before belt B, because neither knows what the other does.",
      "ex01", View::simulate, 0},
     {"3. Links mend it",
      "A link lets one agent hear one event of another. Two events whose choice or order matters, while no agent knows "
      "both, are a violating pair. Each link removes some of those pairs.",
      "ex12", View::fewest, 1},
     {"4. A link can do harm",
      "An agent that hears an event on two branches may not know which one it is on. So the link that removes the most "
      "pairs can call for a cascade of others, and the search must look ahead.",
      "ex11", View::step, 1},
     {"5. Feasible or optimal",
      "The paper's quick method always ends with links that work. The optimal method proves how few are enough, and "
      "shows for each of them the run that fails without it.",
      "ex12", View::compare, 0},
     {"6. A listener can say no",
      "In the paper an event waits for everyone who hears it, so a listener has a veto. Many optima rest on that, and "
      "a plain message cannot do it. The grid marks such links with a bar; one-way links do without them.",
      "network-bridge", View::check, 0},
     {"7. Messages take time",
      "While a message is on its way, two agents can start moves that rule each other out. Such a race needs an "
      "approval: one agent asks, and waits for the answer. Links that are safe under delay can be exported as code.",
      "network-bridge",
      View::check,
      0,
      {.delay = true}},
     {"8. Large tasks come in parts",
      "Write each machine as a small automaton, and add rules such as “never both in the zone”. Laconic works on the "
      "parts, so the whole task may have trillions of states.",
      "parts-1-zone", View::check, 0},
     {"9. Your own task",
      "Type in the text, draw on the canvas, or open a file from libFAUDES, Supremica, DESUMA, TCT, JFLAP, Graphviz or "
      "ESCET. Share turns any view into a link, an embed or an exercise.",
      "warehouse", View::draw, 0}}};

void draw_stop(Screen& screen, Flow& flow, const TourStop& stop) {
  plain_card(screen.ui, flow, stop.title, [&](Flow& card) {
    say(screen.ui, card, stop.title, prose::heading, 3);
    say(screen.ui, card, stop.text, prose::small, 8);
    if (!screen.work.is_locked() &&
        Row(screen.ui, card, 2).button({.label = "Show me", .name = std::string("Show me: ") + stop.title})) {
      screen.work.later([&work = screen.work, &stop] {
        work.open_example(stop.example);
        work.route.view = stop.view;
        work.route.method = std::string_view(stop.example) == "ex11" ? Method::search : Method::feasible;
        work.route.against = Method::optimal;
        work.route.step = stop.step;
        work.route.mode = stop.mode;
      });
    }
  });
}

void draw_reference(Ui& ui, Flow& flow, const std::string& heading, std::initializer_list<std::string> lines) {
  plain_card(ui, flow, heading, [&](Flow& card) {
    say(ui, card, heading, prose::heading, 4);
    for (const std::string& line : lines) {
      say(ui, card, line, prose::small, 4);
    }
  });
}

} // namespace

void draw_help_sheet(Screen& screen, Flow& flow) {
  Ui& ui = screen.ui;
  say(ui, flow,
      "A team has one task, and each agent knows only some events. Who must tell whom what, with the fewest links? "
      "Point at or tap any dotted word to see what it means.",
      {{15}}, 12);
  columns(flow, tour.size(), 320, [&](Flow& column, std::size_t index) { draw_stop(screen, column, tour.at(index)); });
  columns(flow, 3, 320, [&](Flow& column, std::size_t index) {
    if (index == 0) {
      draw_reference(ui, column, "The four conditions",
                     {"Choices: " + condition_meaning(1) + " (DC1).", "Orders: " + condition_meaning(2) + " (DC2).",
                      "Branches: " + condition_meaning(3) + " (DC3).", "Tracking: " + condition_meaning(4) + " (DC4).",
                      "They explain a verdict. The paper calls them EF1 to EF4 after a link is lost."});
    } else if (index == 1) {
      draw_reference(
          ui, column, "The text",
          {"agent A owns start stop", "agent B hears start", "idle -start-> busy -stop-> idle",
           "initial idle, marked idle, cost start B 3 and forbid stop B each take a line. # starts a comment.",
           "plant Arm or part Buffer starts a part; never Arm is out and Door is shut is a rule."});
    } else {
      draw_reference(ui, column, "Keys and gestures",
                     {"Left and right arrows move through steps and runs.", "Ctrl+Z undoes, and Ctrl+Shift+Z redoes.",
                      "Under Draw, arrows move the selected state and Delete removes it.",
                      "Drag the gap between two panels to resize them.", "Drag to pan; pinch or Ctrl+wheel zooms."});
    }
  });
  say(ui, flow,
      "Laconic " LACONIC_VERSION ", after M. Karimadini and H. Lin, “Communicate only when necessary: Cooperative "
      "tasking for multi-agent systems”.",
      prose::aside);
}

} // namespace laconic::web
