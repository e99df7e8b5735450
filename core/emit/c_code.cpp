#include "../formats/text/text.hpp"
#include "languages.hpp"
#include "source_text.hpp"

namespace laconic::emitting {
namespace {

/// The narrowest unsigned type that holds `largest`, in bits.
unsigned bits_for(std::uint64_t largest) {
  return largest <= UINT8_MAX ? 8 : largest <= UINT16_MAX ? 16 : largest <= UINT32_MAX ? 32 : 64;
}

std::string c_typedef(unsigned bits, const std::string& name) {
  return "typedef uint" + std::to_string(bits) + "_t " + name + ";\n";
}

std::string c_table(const std::string& type, const std::string& name, std::vector<std::string> cells) {
  if (cells.empty()) {
    cells.emplace_back("0"); // C has no empty arrays.
  }
  for (std::string& cell : cells) {
    cell += ',';
  }
  return "static const " + type + " " + name + "[] TABLE = {\n" + wrapped(cells) + "\n};\n";
}

/// The shared files are copied in, so that each pair of .h and .c stands alone.
std::string c_template(const Blueprint& team, const std::string& name) {
  const std::string facts = "#define FINGERPRINT 0x" + team.fingerprint.substr(0, 4) + "u\n#define EVENTS " +
                            std::to_string(team.routes.size()) + "\n";
  const std::string text = replaced(template_text("c/" + name), "#include \"member.c\"\n", template_text("c/member.c"));
  return replaced(replaced(text, "#include \"frames.h\"\n", template_text("c/frames.h")), "#include \"framing.h\"\n",
                  filled(template_text("c/framing.h"), {{"team", facts}}));
}

const char* role_name(const Route& route, AgentId agent) {
  if (!has_agent(route.owners, agent)) {
    return has_agent(route.approvers, agent) ? "APPROVED" : has_agent(route.listeners, agent) ? "HEARD" : "UNKNOWN";
  }
  return route.gatekeepers() != only(agent) ? "AGREED" : route.listeners != 0 ? "ANNOUNCED" : "PRIVATE";
}

/// The largest value of the type stands for "no move".
unsigned state_bits(const Machine& machine) {
  std::size_t most = 0;
  for (const View& view : machine.views) {
    most = std::max(most, view.automaton.state_count());
  }
  return bits_for(most);
}

std::string agent_declarations(const Blueprint& team, AgentId agent) {
  const std::string& prefix = team.identifiers.prefixes[agent];
  std::string constants;
  std::vector<std::string> names;
  std::size_t kept = 0;
  for (const EventId event : team.task.events.ids()) {
    const Route& route = team.routes[event];
    names.push_back(c_literal(team.task.events[event]) + ",");
    kept += has_agent(route.gatekeepers(), agent) ? 1 : 0;
    if (has_agent(route.knowers(), agent)) {
      constants += "  " + prefix + "_EVENT_" + team.identifiers.events[event] + " = " + std::to_string(event) + ", /* ";
      constants += has_agent(route.owners, agent) ? "owns" : has_agent(route.approvers, agent) ? "approves" : "hears";
      constants +=
          has_agent(route.owners, agent) && route.gatekeepers() != only(agent) ? ", by handshake */\n" : " */\n";
    }
  }
  const Machine& machine = team.machines[agent];
  return (constants.empty() ? ""
                            : "/* An event has the same number in every agent. */\nenum {\n" + constants + "};\n\n") +
         "/* For your logs: const char* names[] = " + prefix + "_NAMES; */\n#define " + prefix + "_NAMES { \\\n" +
         wrapped(names, {.continuation = " \\"}) + " }\n\nenum {\n  " + prefix + "_NUMBER = " + std::to_string(agent) +
         ", /* How the relay names this agent. */\n  " + prefix +
         "_VIEWS = " + std::to_string(std::max<std::size_t>(machine.views.size(), 1)) + ",\n  " + prefix +
         "_FLAG_BYTES = " + std::to_string((team.routes.size() + 7) / 8) + ",\n  " + prefix +
         "_KEPT = " + std::to_string(std::max<std::size_t>(kept, 1)) +
         " /* The events that it owns or approves. */\n};\n" + c_typedef(state_bits(machine), prefix + "_state");
}

std::string step_tables(const Blueprint& team, const Machine& machine) {
  if (machine.extras.empty()) {
    return "#define STACK_DEPTH 0\n";
  }
  std::vector<std::string> first{"0"};
  std::vector<std::string> kinds;
  std::vector<std::string> numbers;
  bool are_small = true;
  for (const EventId event : team.task.events.ids()) {
    const auto extra = machine.extras.find(event);
    for (const auto [kind, number] : extra == machine.extras.end() ? std::vector<StackStep>() : extra->second.steps) {
      kinds.push_back(std::to_string(static_cast<int>(kind)));
      numbers.push_back(std::to_string(number));
      are_small = are_small && number >= INT8_MIN && number <= INT8_MAX;
    }
    first.push_back(std::to_string(kinds.size()));
  }
  return "#define STACK_DEPTH " + std::to_string(machine.stack_depth) + "\n" +
         c_typedef(bits_for(kinds.size()), "step_index") + "typedef " + (are_small ? "int8_t" : "int32_t") +
         " step_value;\n" + c_table("step_index", "first_step", first) + c_table("uint8_t", "step_kind", kinds) +
         c_table("step_value", "step_number", numbers);
}

std::string agent_tables(const Blueprint& team, AgentId agent) {
  const Machine& machine = team.machines[agent];
  std::vector<std::string> roles;
  std::vector<std::string> first_use{"0"};
  std::vector<std::string> use_view;
  std::vector<std::string> use_row;
  std::vector<std::string> use_start;
  std::vector<std::string> use_end;
  std::vector<std::string> targets;
  // Many events act alike, in one view or in several, and so share a row.
  TupleTable rows;
  std::vector<std::size_t> row_starts;
  for (const EventId event : team.task.events.ids()) {
    const bool is_sensed = team.task.traits[event].uncontrollable && has_agent(team.routes[event].owners, agent);
    roles.push_back(role_name(team.routes[event], agent) + std::string(is_sensed ? " | UNCONTROLLABLE" : ""));
    for (std::size_t index = 0; index < machine.views.size(); ++index) {
      if (!machine.views[index].has(event)) {
        continue;
      }
      std::vector<std::uint32_t> row;
      for (const StateId state : machine.views[index].automaton.states()) {
        row.push_back(machine.views[index].automaton.next(state, event));
      }
      // Most events have their moves in a few neighbouring states, so the rest of the row is cut off.
      const auto is_move = [](std::uint32_t target) { return target != no_index; };
      row.erase(std::find_if(row.rbegin(), row.rend(), is_move).base(), row.end());
      use_end.push_back(std::to_string(row.size()));
      const auto start = std::find_if(row.begin(), row.end(), is_move);
      use_start.push_back(std::to_string(start - row.begin()));
      row.erase(row.begin(), start);
      const TupleTable::Entry entry = rows.intern(row);
      if (entry.is_new) {
        row_starts.push_back(targets.size());
        for (const std::uint32_t target : row) {
          targets.push_back(target == no_index ? "NO_MOVE" : std::to_string(target));
        }
      }
      use_view.push_back(std::to_string(index));
      use_row.push_back(std::to_string(row_starts[entry.index]));
    }
    first_use.push_back(std::to_string(use_view.size()));
  }
  std::vector<std::string> starts;
  for (const View& view : machine.views) {
    starts.push_back(std::to_string(view.initial));
  }
  const std::string state = team.identifiers.prefixes[agent] + "_state";
  return c_typedef(bits_for(std::max({targets.size(), use_view.size(), machine.views.size()})), "position") +
         "#define NO_MOVE 0x" + std::string(state_bits(machine) / 4, 'F') + "u\n" + c_table("uint8_t", "roles", roles) +
         c_table("position", "first_use", first_use) + c_table("position", "use_view", use_view) +
         c_table("position", "use_row", use_row) + c_table(state, "use_start", use_start) +
         c_table(state, "use_end", use_end) + c_table(state, "targets", targets) + c_table(state, "starts", starts) +
         step_tables(team, machine);
}

std::vector<EmittedFile> relay_files(const Blueprint& team) {
  const unsigned bits = bits_for(team.task.team.everyone());
  std::vector<std::string> bytes;
  for (const Route& route : team.routes) {
    for (const AgentSet agents : {route.owners, route.gatekeepers(), route.listeners}) {
      for (unsigned shift = 0; shift < bits; shift += 8) {
        bytes.push_back("0x" + hexadecimal(agents >> shift, 2));
      }
    }
  }
  const std::string declarations = "enum { LACONIC_AGENTS = " + std::to_string(team.machines.size()) + " };\n" +
                                   c_typedef(bits, "laconic_agent_set");
  return {{"laconic-relay.h", filled(c_template(team, "laconic-relay.h"), {{"declarations", declarations}})},
          {"laconic-relay.c",
           filled(c_template(team, "laconic-relay.c"), {{"tables", c_table("uint8_t", "routes", bytes)}})}};
}

} // namespace

std::vector<EmittedFile> c_files(const Blueprint& team) {
  std::vector<EmittedFile> files = relay_files(team);
  for (const AgentId agent : team.task.agents()) {
    const std::string& file = team.identifiers.files[agent];
    const auto code = [&](const char* name) {
      return replaced(c_template(team, name), "Sample_", team.identifiers.prefixes[agent] + "_");
    };
    files.push_back({file + ".h", filled(code("agent.h"), {{"declarations", agent_declarations(team, agent)}})});
    files.push_back({file + ".c", filled(replaced(code("agent.c"), "\"agent.h\"", "\"" + file + ".h\""),
                                         {{"tables", agent_tables(team, agent)}})});
  }
  return files;
}

} // namespace laconic::emitting
