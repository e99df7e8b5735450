#include "writing.hpp"

#include "../automata/sequences.hpp"
#include "text/text.hpp"
#include "writers.hpp"

namespace laconic {
namespace {

template <class Id> bool has_padding(const Names<Id>& names) {
  const std::vector<std::string_view> all = names.all();
  return std::any_of(all.begin(), all.end(), [](std::string_view name) { return trimmed(name) != name; });
}

bool has_padding(const Model& model) { return has_padding(model.states) || has_padding(model.events); }

/// A reader would trim these names, and might then take two for one.
template <class Id> void remove_padding(Names<Id>& names) {
  Names<Id> taken = names;
  Names<Id> plain;
  for (const std::string_view name : names.all()) {
    const std::string_view core = trimmed(name);
    plain.add(core == name ? name : taken[taken.add(taken.unused(core.empty() ? "blank" : core))]);
  }
  names = std::move(plain);
}

void list_losses(const Model& model, const OutputFormat& format, std::vector<std::string>& losses) {
  using Format = OutputFormat;
  const auto any_event = [&model](bool EventTraits::*trait) {
    return std::any_of(model.traits.begin(), model.traits.end(),
                       [trait](const EventTraits& traits) { return traits.*trait; });
  };
  const auto lose = [&](unsigned feature, bool present, const std::string& loss) {
    if (present && (format.holds & feature) == 0) {
      add_once(losses, loss);
    }
  };
  lose(Format::agents, model.team.agents.size() > 0, "agents and links are left out");
  lose(Format::markings, contains(model.marked, true), "markings are left out");
  lose(Format::unused, !unused_events(model).empty(), "events without a transition are left out");
  lose(Format::positions, !model.positions.empty(), "positions are left out");
  lose(Format::control, any_event(&EventTraits::uncontrollable), "controllability is left out");
  lose(Format::observation, any_event(&EventTraits::unobservable), "observability is left out");
  lose(Format::silence, any_event(&EventTraits::silent), "silent moves become ordinary events");
  lose(Format::padding, has_padding(model), "names lose the blanks at their ends");
  lose(Format::state_names, true, "states are numbered, and their names are left out");
  lose(Format::many_starts, model.initial.size() > 1, "only the first initial state stays initial");
  lose(Format::no_start, model.initial.empty() && model.states.size() > 0, "the first state becomes initial");
  for (const std::string_view name : format.silent_names) {
    lose(0, model.events.has(name) && !model.traits[model.events.find(name)].silent,
         "the event " + cited(name) + " will be read as a silent move");
  }
}

} // namespace

const std::vector<OutputFormat>& output_formats() {
  using F = OutputFormat;
  constexpr unsigned basics = F::markings | F::state_names;
  constexpr unsigned alphabet = F::unused | F::control | F::observation;
  constexpr unsigned starts = F::many_starts | F::no_start;
  static const std::vector<OutputFormat> formats{
      {"task",
       "Laconic",
       write_task_format,
       basics | alphabet | F::agents | F::positions | F::silence | F::many_starts | F::padding,
       {}},
      {"gen", "libFAUDES", write_gen, basics | alphabet | starts | F::padding, {}},
      {"fsm", "DESUMA", write_fsm, basics | alphabet | F::silence, {"epsilon", "EMPTY_TRACE", "ε"}},
      {"wmod", "Waters", write_wmod, basics | alphabet | starts | F::positions | F::several | F::padding, {}},
      {"ads", "TCT", write_ads, basics | F::control | F::padding, {}},
      {"aut", "Aldebaran", write_aut, F::silence | F::padding, {"tau", "i"}},
      {"jff", "JFLAP", write_jflap, basics | starts | F::positions | F::silence, {"λ", "ε"}},
      {"dot", "Graphviz", write_dot, basics | starts | F::positions | F::silence | F::several, {"ε"}}};
  return formats;
}

const OutputFormat* output_format(std::string_view name) {
  const std::string lower = lower_case(name);
  for (const OutputFormat& format : output_formats()) {
    if (format.name == (lower == "gv" ? "dot" : lower)) {
      return &format;
    }
  }
  return nullptr;
}

Written write_models(std::span<const Model> models, const OutputFormat& format) {
  if (models.size() != 1 && (format.holds & OutputFormat::several) == 0) {
    refuse(Code::several_automata, {},
           "there are " + std::to_string(models.size()) + " automata, and a ." + std::string(format.name) +
               " file holds one",
           "pick one, or compose them");
  }
  std::vector<Model> renamed;
  if ((format.holds & OutputFormat::padding) == 0 &&
      std::any_of(models.begin(), models.end(), [](const Model& model) { return has_padding(model); })) {
    renamed.assign(models.begin(), models.end());
  }
  for (Model& model : renamed) {
    remove_padding(model.states);
    remove_padding(model.events);
  }
  Written written = format.write(renamed.empty() ? models : renamed);
  for (const Model& model : models) {
    list_losses(model, format, written.losses);
  }
  return written;
}

} // namespace laconic
