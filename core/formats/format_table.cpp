// To add a format, write its functions in a file of their own, declare them here, and add a row to the table.

#include "format_table.hpp"

namespace laconic {

using Recogniser = bool(const Opening&);
using Reader = void(std::string_view, Contents&);
using XmlReader = void(const XmlElement&, Contents&);
using JointReader = void(std::span<const File>, const ImportLoader&, Contents&);
using Writer = Written(std::span<const Model>);

Recogniser opens_as_gen, opens_as_fsm, opens_as_ads, opens_as_aut, opens_as_dot, opens_as_cif, opens_as_reward_machine;
JointReader read_cif;
Reader read_task_format, read_gen, read_fsm, read_ads, read_aut, read_dot, read_reward_machine;
XmlReader read_supremica, read_wmod, read_ides, read_jflap;
Written write_wmod_with_variables(const Model&);
Writer write_task_format, write_gen, write_fsm, write_wmod, write_ads, write_aut, write_jflap, write_dot, write_cif;

const std::vector<Format>& all_formats() {
  using F = OutputFormat;
  constexpr unsigned basics = F::markings | F::state_names;
  constexpr unsigned traits = F::control | F::observation;
  constexpr unsigned starts = F::many_starts | F::no_start;
  static const std::vector<Format> formats{
      {.name = "task",
       .label = "Laconic",
       .read = read_task_format,
       .write = write_task_format,
       .holds = basics | traits | F::unused | F::agents | F::positions | F::silence | F::many_starts | F::padding |
                F::parts},
      {.name = "gen",
       .label = "libFAUDES",
       .recognises = opens_as_gen,
       .read = read_gen,
       .write = write_gen,
       .holds = basics | traits | F::unused | starts | F::padding,
       .needs_markings = true},
      // Before .fsm, which takes any other file that begins with a number.
      {.name = "reward-machine",
       .label = "Reward machine",
       .recognises = opens_as_reward_machine,
       .read = read_reward_machine},
      {.name = "fsm",
       .label = "DESUMA",
       .recognises = opens_as_fsm,
       .read = read_fsm,
       .write = write_fsm,
       .holds = basics | traits | F::silence,
       .silent_names = {"epsilon", "EMPTY_TRACE", "ε"},
       .needs_markings = true},
      {.name = "supremica", .label = "Supremica", .xml_root = "Automata", .read_xml = read_supremica},
      {.name = "wmod",
       .label = "Waters",
       .xml_root = "Module",
       .read_xml = read_wmod,
       .write = write_wmod,
       .holds = basics | traits | F::unused | starts | F::positions | F::several | F::padding | F::forbidden_states,
       .write_with_variables = write_wmod_with_variables,
       .needs_markings = true},
      {.name = "ides", .label = "IDES or Nadzoru", .xml_root = "model", .read_xml = read_ides},
      {.name = "ads",
       .label = "TCT",
       .recognises = opens_as_ads,
       .may_open_like_task = true,
       .read = read_ads,
       .write = write_ads,
       .holds = basics | F::control | F::padding,
       .needs_markings = true},
      {.name = "aut",
       .label = "Aldebaran",
       .recognises = opens_as_aut,
       .read = read_aut,
       .write = write_aut,
       .holds = F::silence | F::padding,
       .silent_names = {"tau", "i"}},
      {.name = "jff",
       .label = "JFLAP",
       .xml_root = "structure",
       .read_xml = read_jflap,
       .write = write_jflap,
       .holds = basics | F::no_start | F::positions | F::silence,
       .silent_names = {"λ", "ε"}},
      {.name = "dot",
       .label = "Graphviz",
       .recognises = opens_as_dot,
       .read = read_dot,
       .write = write_dot,
       .holds = basics | starts | F::positions | F::silence | F::several,
       .silent_names = {"ε"}},
      {.name = "cif",
       .label = "ESCET",
       .recognises = opens_as_cif,
       .may_open_like_task = true,
       .read_together = read_cif,
       .write = write_cif,
       .holds = basics | F::control | F::unused | F::several | F::parts | F::padding | F::many_starts,
       .needs_markings = true},
  };
  return formats;
}

} // namespace laconic
