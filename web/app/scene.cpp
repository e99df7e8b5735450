#include "scene.hpp"

#include "core/automata/sequences.hpp"
#include "core/report/explaining.hpp"
#include "core/report/soundness_words.hpp"
#include "core/report/survival_words.hpp"

namespace laconic::web {
namespace {

const Words& words_for(const Workspace& work) { return work.document().good()->presentation->words; }

void tell_failure(const Workspace& work, const Solution& solution, Scene& scene) {
  scene.telling = words_for(work).outcome(solution);
  scene.unjudged = solution.is_impossible() ? Tone::danger : Tone::warning;
}

void show_story(Workspace& work, Scene& scene) {
  constexpr std::size_t most_explained_links = 60;
  const Telling telling = telling_of(work);
  if (telling.story == nullptr) {
    if (has_ended(telling.optimum) && !telling.optimum.value->decomposable) {
      tell_failure(work, *telling.optimum.value, scene);
    } else {
      scene.awaited = has_ended(telling.optimum) ? Progress(telling.graph) : Progress(telling.optimum);
    }
    return;
  }
  const Story& story = *telling.story;
  const LinkSet answer = story.start.with(story.order);
  // Asked for at every step, so that they are there when the story comes to them.
  work.diagnosis(answer);
  const bool explains = contains(story.removed, std::size_t{0}) && answer.size() <= most_explained_links;
  const std::vector<Fault>* faults = explains ? work.faults(answer.list()).value : nullptr;
  scene.is_fleeting = work.is_fleeting(telling.optimum);
  if (telling.is_over) {
    Solution shown = *telling.optimum.value;
    shown.links = answer.list();
    scene.links = answer;
    scene.name = shown.proven ? "The fewest" : "The best so far";
    scene.claim = (shown.proven ? "" : "The best so far. ") + words_for(work).outcome(shown);
    return;
  }
  scene.lit = story.added_by(telling.beat);
  scene.links = story.start.with({story.order.data(), story.order.data() + story.beats[telling.beat].links});
  scene.name = "After step " + std::to_string(telling.beat);
  const Fault* fault = nullptr;
  for (std::size_t index = 0; faults != nullptr && index < faults->size(); ++index) {
    fault = (*faults)[index].failed == scene.lit ? &(*faults)[index] : fault;
  }
  scene.telling = story.sentence(words_for(work), telling.beat, fault);
  if (const std::size_t own = work.task()->team.links.size();
      telling.beat == 0 && story.start.empty() && own > 0 && !work.route.embed) {
    scene.aside =
        "The task has " + counted(own, "link") + ". The answer is built up from none, and your text stays as it is.";
  }
  scene.unjudged = Tone::accent;
}

void show_walk(Workspace& work, Scene& scene) {
  const Walk walk = walk_of(work);
  if (!walk.is_ready()) {
    scene.awaited = walk.answer;
    return;
  }
  const Solution& solution = walk.solution();
  const Step* step = walk.step();
  const bool is_answer = walk.is_at_end() && walk.by_hand.empty();
  scene.links = walk.links_after(walk.place);
  scene.name = is_answer ? method_label(walk.method) : "After step " + std::to_string(walk.place);
  scene.is_fleeting = work.is_fleeting(walk.answer);
  if (step == nullptr) {
    scene.telling = "It starts with " + (scene.links.empty() ? "no links" : counted(scene.links.size(), "link")) +
                    ". " + method_summary(walk.method);
  } else {
    scene.lit = step->kind == Step::Kind::keep ? Links{step->subject} : step->dropped;
    append(scene.lit, step->added);
    scene.telling = step->kind == Step::Kind::answer ? "" : words_for(work).step(solution, *step);
    scene.aside = step->kind == Step::Kind::answer ? "" : Words::step_title(walk.method, *step);
  }
  if (is_answer && !has_links(solution)) {
    scene.links = walk.basis;
    tell_failure(work, solution, scene);
  } else if (is_answer) {
    scene.claim = solution.decomposable ? words_for(work).outcome(solution) : "";
  } else if (!walk.is_at_end() || !walk.is_solved_by_hand) {
    scene.unjudged = Tone::accent;
  }
}

void show_comparison(Workspace& work, Scene& scene) {
  const std::vector<Side> sides = sides_of(work);
  if (const Side* side = leading_side(work, sides)) {
    scene.links = LinkSet(side->links());
    scene.name = method_label(side->method);
    scene.is_fleeting = work.is_fleeting(side->answer);
    if (const Solution& solution = *side->answer.value; solution.survive != Fault::Unit::none) {
      scene.name = "Surviving";
      scene.claim = "With " + words_for(work).amount(solution) +
                    " the team does exactly the task, and survives any one " + unit_name(solution.survive) +
                    " failure.";
      scene.caveat = survival_assumption;
    }
  }
}

void show_run(const Workspace& work, Scene& scene) {
  const RunRoute& run = work.route.run;
  scene.links = run.links ? work.possible(*run.links) : scene.links;
  scene.mode = work.route.mode_with(run.mode.value_or(scene.mode));
  scene.name = run.links || run.mode ? "This run" : "";
}

void show_failures(const Workspace& work, Scene& scene) {
  const Task& task = *work.task();
  for (const Link link : work.route.cut) {
    if (link.event < task.events.size() && link.agent < task.team.agents.size() &&
        has_agent(task.knowers(link.event, task.team.links), link.agent)) {
      // A link that has become an approval, or a message, is still the one that was cut.
      scene.cut.push_back(task.team.links.contains(link.approved()) ? link.approved() : link.heard());
    }
  }
  sort_unique(scene.cut);
  scene.links.erase(scene.cut);
  scene.name = scene.cut.empty() ? "" : "What is left";
}

/// Names one veto: of an uncontrollable event, if there is such a one.
void add_veto_caveat(const Workspace& work, const std::vector<Veto>& vetoes, Headline& headline) {
  const auto impossible = std::find_if(vetoes.begin(), vetoes.end(), [&work](const Veto& veto) {
    return work.task()->traits[veto.link.event].uncontrollable;
  });
  const bool is_known = std::all_of(vetoes.begin(), vetoes.end(), [](const Veto& veto) { return veto.certain; });
  const std::string count = counted(vetoes.size(), "link") + (vetoes.size() == 1 ? " relies" : " rely");
  headline.caveat_tone = impossible != vetoes.end() ? Tone::warning : Tone::muted;
  headline.caveat = (is_known ? count : "It is not known whether " + count) + " on a veto. " +
                    words_for(work).veto(impossible != vetoes.end() ? *impossible : vetoes.front());
}

/// The links that the team could do without before, and cannot now that others are cut.
std::string stand_in_words(Workspace& work, const Scene& scene) {
  const Answer<std::vector<Fault>> before = work.faults(work.task()->team.links.list());
  const Answer<std::vector<Fault>> now = work.faults(scene.links.list());
  LinkSet stand_ins;
  for (const Fault& fault : before.value != nullptr && now.value != nullptr ? *now.value : std::vector<Fault>()) {
    const auto was_spare = [&fault](const Fault& old) { return old.failed == fault.failed && old.tolerated(); };
    stand_ins.insert(fault.witness && std::any_of(before.value->begin(), before.value->end(), was_spare) ? fault.failed
                                                                                                         : Links());
  }
  return stand_ins.empty() ? "" : " What stands in: " + words_for(work).links(stand_ins.list()) + ".";
}

Headline headline_of_fault(Workspace& work, const Scene& scene) {
  const Answer<std::vector<Fault>> answer = work.faults(work.task()->team.links.list(), scene.cut);
  if (answer.value == nullptr) {
    return {.awaited = answer, .doing = "Checking"};
  }
  const Fault& fault = answer.value->front();
  return {.tone = fault.witness ? Tone::danger : standing_of(fault).second,
          .sentence = "With " + counted(scene.cut.size(), "failure") + ". " + words_for(work).fault(fault) +
                      (fault.tolerated() ? stand_in_words(work, scene) : ""),
          .caveat = fault.tolerated() ? survival_assumption : "",
          .witness = fault.witness ? &*fault.witness : nullptr};
}

/// The event at which the simulated run leaves the task, unless it never does or does so just as `witness`.
EventId other_fault_on_screen(const Workspace& work, const Witness& witness) {
  const Evaluator& behaviour = work.document().good()->presentation->behaviour;
  JointState state = behaviour.start();
  Trace trace;
  for (const RunMove& move : work.route.view == View::simulate ? work.route.run.moves : std::vector<RunMove>()) {
    if (move.receiver != no_agent || move.event >= work.task()->events.size()) {
      continue;
    }
    if (!behaviour.enables(state, move.event)) {
      return trace == witness.trace && move.event == witness.event ? no_event : move.event;
    }
    behaviour.take(state, move.event);
    trace.push_back(move.event);
  }
  return no_event;
}

std::string verdict_sentence(const Workspace& work, const Scene& scene, const Diagnosis& diagnosis) {
  const Task& task = *work.task();
  const Words& words = words_for(work);
  if (diagnosis.decomposable() && !scene.claim.empty()) {
    return scene.claim;
  }
  std::string text =
      verdict_on(task, scene.links.list(), {diagnosis.witness, diagnosis.undecided}, diagnosis.under_delay);
  if (const EventId event = diagnosis.witness ? other_fault_on_screen(work, *diagnosis.witness) : no_event;
      event != no_event) {
    text = text.substr(0, text.find(':')) + ": in this run, " + words.agents(task.owners(event)) + " does " +
           words.event(event) + ", which the task forbids there.";
  }
  const std::string kind = scene.mode == work.route.mode ? "" : lower_case(link_meaning(scene.mode).name) + " ";
  const std::string whose = work.route.view == View::compare ? " of " + scene.name : "";
  const std::string lead = scene.name.empty()    ? (work.route.view == View::compare ? "As given" : "")
                           : scene.links.empty() ? "With no " + kind + "links"
                                                 : "With the " + counted(scene.links.size(), kind + "link") + whose;
  return lead.empty() ? text : lead + ", " + lower_case(text.substr(0, 1)) + text.substr(1);
}

} // namespace

std::pair<const char*, Tone> standing_of(const Fault& fault) {
  if (fault.tolerated()) {
    return {"tolerated", Tone::success};
  }
  if (fault.undecided && fault.lost_events.empty()) {
    return {"not known", Tone::warning};
  }
  return fault.failed_before ? std::pair("still fails", Tone::muted) : std::pair("critical", Tone::danger);
}

bool is_warned(const Task& task, Code code) {
  return std::any_of(task.warnings.begin(), task.warnings.end(),
                     [code](const Diagnostic& warning) { return warning.code == code; });
}

Scene scene_of(Workspace& work) {
  Scene scene{work.task()->team.links, work.route.mode};
  const View view = work.is_locked() ? View::check : work.route.view;
  if (view == View::fewest) {
    show_story(work, scene);
  } else if (view == View::step) {
    show_walk(work, scene);
  } else if (view == View::compare) {
    show_comparison(work, scene);
  } else if (view == View::simulate) {
    show_run(work, scene);
  } else if (view == View::failures) {
    show_failures(work, scene);
  }
  return scene;
}

namespace {

Headline headline_of_links(Workspace& work, const Scene& scene) {
  if (scene.awaited) {
    return {.awaited = *scene.awaited, .doing = "Solving"};
  }
  if (scene.unjudged) {
    return {*scene.unjudged, scene.telling, scene.aside};
  }
  if (!scene.cut.empty()) {
    return headline_of_fault(work, scene);
  }
  const Answer<Diagnosis> answer = work.diagnosis(scene.links, scene.mode);
  if (answer.value == nullptr) {
    return {.awaited = answer, .doing = "Checking"};
  }
  const Diagnosis& diagnosis = *answer.value;
  const bool works = diagnosis.decomposable() && !is_warned(*work.task(), Code::separate_pieces);
  Headline headline{.tone = diagnosis.witness ? Tone::danger : (works ? Tone::success : Tone::warning),
                    .sentence =
                        scene.telling + (scene.telling.empty() ? "" : " ") + verdict_sentence(work, scene, diagnosis),
                    .caveat = scene.aside,
                    .diagnosis = &diagnosis,
                    .witness = diagnosis.witness ? &*diagnosis.witness : nullptr};
  if (!diagnosis.vetoes.empty()) {
    add_veto_caveat(work, diagnosis.vetoes, headline);
  }
  if (diagnosis.decomposable() && !scene.caveat.empty() && headline.caveat_tone != Tone::warning) {
    headline.caveat = scene.caveat;
  }
  if (scene.mode.trust_plants && diagnosis.decomposable()) {
    headline.caveat = "That trusts the plants to enforce themselves. " + headline.caveat;
  }
  return headline;
}

} // namespace

Headline headline_of(Workspace& work, const Scene& scene) {
  if (const std::optional<Progress> supervision = work.supervision()) {
    return {.awaited = *supervision, .doing = "Supervising"};
  }
  // Asked for first, so that a small task is never green for a moment before its faults are known.
  const Answer<Soundness> soundness = work.soundness();
  Headline headline = headline_of_links(work, scene);
  if (headline.sentence.empty() || scene.unjudged == Tone::accent) {
    return headline;
  }
  const Task& task = *work.task();
  const bool is_green = headline.tone == Tone::success;
  if (soundness.value != nullptr && soundness.value->is_faulty()) {
    headline.task_faults = soundness.value;
    headline.caveat = soundness.value->nonblocking == false ? dead_end_words(task, *soundness.value)
                                                            : stopped_events_words(task, *soundness.value);
    headline.caveat_tone = Tone::warning;
    headline.tone = is_green ? Tone::warning : headline.tone;
  } else if (const std::string open = soundness.value != nullptr
                                          ? open_questions_words(*soundness.value)
                                          : (soundness.busy() ? "Looking for dead ends…"
                                                              : "It is not known whether the task has a dead end.");
             is_green && !open.empty()) {
    headline.caveat = open;
    headline.caveat_tone = Tone::muted;
    headline.tone = soundness.busy() ? Tone::muted : Tone::warning;
  }
  return headline;
}

} // namespace laconic::web
