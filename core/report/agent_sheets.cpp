#include "agent_sheets.hpp"

#include "../automata/sequences.hpp"
#include "../formats/text/text.hpp"
#include "words.hpp"

namespace laconic {

namespace {

/// A sheet is for building from, so no list in it is cut short.
std::string whole_list(const std::vector<std::string>& items) { return listed(items, "and", items.size()); }

/// "a and b to Cart; c to Packer", with `preposition` "to".
std::string by_partner(const Words& words, const std::vector<AgentSheet::Message>& messages,
                       std::string_view preposition) {
  std::vector<AgentSet> groups;
  for (const AgentSheet::Message& message : messages) {
    add_once(groups, message.partners);
  }
  std::string text;
  for (const AgentSet partners : groups) {
    std::vector<std::string> events;
    std::vector<std::string> agents;
    for (const AgentSheet::Message& message : messages) {
      if (message.partners == partners) {
        events.push_back(words.event(message.event));
      }
    }
    for (const AgentId partner : AgentsIn(partners)) {
      agents.push_back(words.agent(partner));
    }
    text += (text.empty() ? "" : "; ") + whole_list(events);
    text += agents.empty() ? "" : " " + std::string(preposition) + " " + whole_list(agents);
  }
  return text.empty() ? "nothing" : text;
}

std::string markdown_cell(const std::string& sentence) {
  std::string cell;
  for (const char letter : plain(sentence)) {
    cell += contains(std::string_view("\\`*_[]<>|&~$"), letter) ? "\\" : "";
    cell += letter;
  }
  return " " + cell + " |";
}

/// `remark` as a comment line of the format; empty when the format has no comments.
std::string comment_line(std::string_view format, const std::string& remark) {
  if (format == "wmod" || format == "jff") {
    // XML allows no two hyphens in a row inside a comment.
    return "<!-- " + replaced(replaced(remark, "--", "- -"), "--", "- -") + " -->\n";
  }
  const std::string mark =
      format == "gen" ? "%" : (format == "ads" ? "#" : (format == "dot" || format == "cif" ? "//" : ""));
  std::string text = remark;
  // ESCET reads nothing but ASCII.
  std::replace_if(
      text.begin(), text.end(), [format](char byte) { return format == "cif" && static_cast<signed char>(byte) < 0; },
      '?');
  return mark.empty() ? "" : mark + " " + text + "\n";
}

} // namespace

AgentSheet agent_sheet(const Task& task, const LinkSet& links, AgentId agent, LocalSize local) {
  AgentSheet sheet;
  sheet.agent = agent;
  sheet.local = local;
  for (const EventId event : task.events.ids()) {
    if (has_agent(task.owners(event), agent)) {
      sheet.owns.push_back({event, task.owners(event) & ~only(agent)});
      if (const AgentSet listeners = links[event] & ~links.approvers(event); listeners != 0) {
        sheet.sends.push_back({event, listeners});
      }
      if (links.approvers(event) != 0) {
        sheet.asks.push_back({event, links.approvers(event)});
      }
    } else if (has_agent(links[event], agent)) {
      (has_agent(links.approvers(event), agent) ? sheet.approves : sheet.receives)
          .push_back({event, task.owners(event)});
    }
  }
  return sheet;
}

SheetWords sheet_words(const Task& task, const AgentSheet& sheet) {
  const Words words(task);
  const std::string asks = sheet.asks.empty() ? "" : "needs approval for " + by_partner(words, sheet.asks, "from");
  const std::string approves = sheet.approves.empty() ? "" : "approves " + by_partner(words, sheet.approves, "of");
  return {.owns = by_partner(words, sheet.owns, "together with"),
          .sends = by_partner(words, sheet.sends, "to"),
          .receives = by_partner(words, sheet.receives, "from"),
          .handshakes = asks + (asks.empty() || approves.empty() ? "" : "; ") + approves,
          .local_task = (sheet.local.automata > 1 ? std::to_string(sheet.local.automata) + " automata, in all " : "") +
                        counted(sheet.local.states, "state") + ", " + counted(sheet.local.transitions, "transition") +
                        (sheet.local.guards == 0 ? "" : ", " + counted(sheet.local.guards, "guard"))};
}

std::string agent_sheets_text(const Task& task, std::span<const AgentSheet> sheets) {
  std::string text;
  for (const AgentSheet& sheet : sheets) {
    const SheetWords cells = sheet_words(task, sheet);
    text += capitalised(Words(task).agent(sheet.agent)) + "\n  owns        " + cells.owns + "\n  sends       " +
            cells.sends + "\n  receives    " + cells.receives +
            (cells.handshakes.empty() ? "" : "\n  handshakes  " + cells.handshakes) + "\n  local task  " +
            cells.local_task + "\n";
  }
  return plain(text);
}

std::string agent_sheets_markdown(const Task& task, std::span<const AgentSheet> sheets) {
  const bool shakes = std::any_of(sheets.begin(), sheets.end(), [](const AgentSheet& sheet) {
    return !sheet.approves.empty() || !sheet.asks.empty();
  });
  std::string text = std::string("| Agent | Owns | Sends | Receives | Local task |") + (shakes ? " Handshakes |" : "") +
                     "\n|---|---|---|---|---|" + (shakes ? "---|\n" : "\n");
  for (const AgentSheet& sheet : sheets) {
    const SheetWords cells = sheet_words(task, sheet);
    text += "|";
    for (const std::string& cell :
         {task.team.agents.text(sheet.agent), cells.owns, cells.sends, cells.receives, cells.local_task}) {
      text += markdown_cell(cell);
    }
    text += (shakes ? markdown_cell(cells.handshakes.empty() ? "none" : cells.handshakes) : "") + "\n";
  }
  return text;
}

LocalSize size_of(const LocalSystems& locals, AgentId agent) {
  LocalSize size;
  for (const LocalTask& view : locals.views) {
    size.automata += view.agent == agent ? 1 : 0;
    size.states += view.agent == agent ? view.automaton.state_count() : 0;
    size.transitions += view.agent == agent ? view.automaton.transition_count() : 0;
  }
  for (const LocalSystems::Guard& guard : locals.guards) {
    size.guards += guard.agent == agent ? 1 : 0;
  }
  return size;
}

Model described_local_model(const Task& task, const LinkSet& links, const LocalSystems& locals, AgentId agent) {
  const AgentSheet sheet = agent_sheet(task, links, agent, {});
  const SheetWords cells = sheet_words(task, sheet);
  Model model = local_model_with_guards(task, locals, agent);
  model.description =
      plain("The local task of " + Words(task).agent(agent) + ". " +
            (sheet.receives.empty() ? "It hears nothing from the others." : "It only hears " + cells.receives + ".") +
            (cells.handshakes.empty() ? "" : " It " + cells.handshakes + "."));
  return model;
}

Written write_local_models(std::span<const Model> models, const OutputFormat& format) {
  Written written = write_models(models, format);
  if (format.name == "task") {
    return written;
  }
  std::string comments;
  for (const Model& model : models) {
    comments += comment_line(format.name, model.description);
  }
  if (comments.empty()) {
    written.losses.emplace_back("the note of which events are only heard is left out");
  }
  // The first line may have to stay first, as an XML declaration does.
  written.text.insert(written.text.find('\n') + 1, comments);
  return written;
}

} // namespace laconic
