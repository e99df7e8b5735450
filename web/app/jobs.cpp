#include "jobs.hpp"

#include "core/automata/limits.hpp"
#include "core/check/controllers.hpp"
#include "core/check/judge.hpp"
#include "core/course/spreadsheet.hpp"
#include "core/report/exports.hpp"
#include "core/report/words.hpp"
#include "core/solve/outcome.hpp"

namespace laconic::web {
namespace {

template <class Result> std::string reply_with(const Result& result) {
  return wire::encode(Reply{{}, wire::encode(result)});
}

TeamPicture picture_of(const Task& task, Mode mode) {
  TeamPicture picture{judge_of(task, mode)->local_systems(task.team.everyone()), {}};
  // The graph's nodes are named after the task's states.
  if (task.states.size() > 0 && !mode.delay) {
    const Evaluator behaviour(system_of(task));
    picture.graph = explore_team(Simulator(task, behaviour, picture.locals, mode, task.team.links), most_team_states);
  }
  return picture;
}

Request request_for(const char* command, const Links& links, Mode mode) {
  return {.command = command, .options = {.mode = mode}, .links = links};
}

Task task_with(const std::string& text, const Links& links) {
  Task task = read_task(text);
  task.team.links = LinkSet(links);
  return task;
}

Handouts handouts_of(const AssignJob& job) {
  const bool has_list = job.class_list.find_first_not_of(" \t\n") != std::string::npos;
  const Assignment& assignment = job.assignment;
  const std::vector<Handout> all =
      handouts_for(assignment, has_list ? read_class_list(job.class_list) : std::vector<std::string>(1));
  return {has_list ? all.size() : 0,
          student_link(assignment, all.front(), job.base),
          amount_words(all.front().task, assignment.exercise, *all.front().par.cost),
          lecturer_link(assignment, job.base),
          links_csv(assignment, all, job.base),
          printed_sheet(assignment, all, job.base)};
}

/// The links that the search takes as given. It tries those first, so it goes on from the best of an earlier one.
const Links& first_links(const SolveJob& job) {
  return job.earlier && !job.options.keep_links ? job.earlier->links : job.links;
}

/// The answer to `job`, from that of a search that began at `first_links`.
Solution with_earlier(const SolveJob& job, Solution found) {
  if (!job.earlier) {
    return found;
  }
  const Cost bound = std::max(found.lower_bound, job.earlier->lower_bound);
  if (!found.decomposable || found.cost > job.earlier->cost) {
    found = *job.earlier;
  }
  found.lower_bound = bound;
  record(found.cost == bound ? Outcome::proven : Outcome::works, {}, found);
  const LinkSet given(job.links);
  found.added = LinkSet(found.links).without(given).list();
  found.dropped = given.without(LinkSet(found.links)).list();
  Step answer = found.steps.empty() ? Step() : found.steps.back();
  answer.kind = Step::Kind::answer;
  answer.added = found.added;
  answer.dropped = found.dropped;
  answer.bound = bound;
  found.steps = {answer};
  found.all_steps = false;
  return found;
}

AutomatonSummary summary_of(const Model& model) {
  AutomatonSummary summary{model.title, model.role, model.states.size(), model.transitions.size()};
  for (const Part& part : model.parts) {
    summary.states += part.states.size();
    summary.transitions += part.transitions.size();
  }
  return summary;
}

Imported::Question open_question(const Model& model, Imported& imported) {
  if (summary_of(model).states == 0) {
    refuse({}, "the automaton has no states");
  }
  if (model.initial.empty() && model.states.size() > 0) {
    imported.first_state = model.states[StateId{0}];
    return Imported::Question::start;
  }
  const auto problem = find_nondeterminism(model);
  imported.problem = problem.value_or(Diagnostic{});
  return problem ? Imported::Question::determinise : Imported::Question::none;
}

} // namespace

Imported import_files(ImportJob job) {
  Imported imported;
  Source source = read_files(std::move(job.files));
  for (const Model& model : source.contents.models) {
    imported.automata.push_back(summary_of(model));
  }
  apply_selection(source, job.selection);
  imported.notes = source.contents.notes;
  if (source.contents.models.size() > 1) {
    imported.question = Imported::Question::which;
    return imported;
  }
  Model& model = source.contents.models.front();
  if (imported.question = open_question(model, imported); imported.question != Imported::Question::none) {
    return imported;
  }
  if (model.team.agents.size() == 0 && source.text.empty()) {
    assign_owners(model, guess_owners(model));
    imported.owners_guessed = true;
  }
  for (const Diagnostic& note : imported.notes) {
    imported.owners_guessed = imported.owners_guessed || note.code == Code::agents_proposed;
  }
  imported.text = task_text(source);
  limits::page_file_bytes.enforce(imported.text.size(), "the task");
  return imported;
}

Response JobRunner::respond(const std::string& text, Request request, const Caller& caller) {
  request.style = Request::Style::none;
  if (text != text_) {
    request.files = {{{}, text}};
    text_ = text;
  }
  Response response = commands_.run(std::move(request), caller);
  if (response.failure) {
    text_.reset();
    throw InputError(response.failure->diagnostic);
  }
  return response;
}

std::string JobRunner::run(const std::string& text, std::string_view job,
                           const std::function<void(const std::string&)>& progress) {
  Diagnostic problem;
  try {
    Job decoded = wire::decode<Job>(job);
    if (std::holds_alternative<ReadJob>(decoded)) {
      return reply_with(meaning_of_text(text));
    }
    if (const auto* check = std::get_if<CheckJob>(&decoded)) {
      Request request = request_for("check", check->links, check->mode);
      request.links_only = true;
      return reply_with(std::get<Diagnosis>(respond(text, std::move(request)).result));
    }
    if (std::holds_alternative<SoundnessJob>(decoded)) {
      return reply_with(text == text_ && commands_.task() != nullptr ? soundness_of(*commands_.task())
                                                                     : soundness_of(read_task(text)));
    }
    if (const auto* supervise = std::get_if<SuperviseJob>(&decoded)) {
      return reply_with(supervise_text(supervise->text));
    }
    if (const auto* locals = std::get_if<LocalsJob>(&decoded)) {
      // The result of `project` is released, and has no room for guards.
      const Task task = task_with(text, locals->links);
      return reply_with(locals->reduce ? TeamPicture{small_controllers(task, locals->mode, task.team.everyone()), {}}
                                       : picture_of(task, locals->mode));
    }
    if (const auto* faults = std::get_if<FaultsJob>(&decoded)) {
      Request request = request_for("faults", faults->links, faults->mode);
      request.failed = faults->failed;
      return reply_with(std::get<FaultReport>(respond(text, std::move(request)).result).faults);
    }
    if (const auto* wider = std::get_if<WiderFaultsJob>(&decoded)) {
      return reply_with(examine_wider_faults(read_task(text), LinkSet(wider->links), wider->mode));
    }
    if (const auto* par = std::get_if<ParJob>(&decoded)) {
      return reply_with(par_of(task_with(text, par->links), par->exercise));
    }
    if (const auto* mark = std::get_if<MarkJob>(&decoded)) {
      return reply_with(mark_of_links(read_task(text), mark->exercise, LinkSet(mark->links)));
    }
    if (const auto* assign = std::get_if<AssignJob>(&decoded)) {
      return reply_with(handouts_of(*assign));
    }
    if (const auto* grade = std::get_if<GradeJob>(&decoded)) {
      return reply_with(grade_answers(grade->assignment, grade->answers));
    }
    if (const auto* solving = std::get_if<SolveJob>(&decoded)) {
      const auto reply = [solving](const Solution& found) { return reply_with(with_earlier(*solving, found)); };
      const Caller caller{.monitor = {{}, [&](const Solution& best) { progress(reply(best)); }}};
      return reply(std::get<Solution>(
          respond(text, {.command = "solve", .options = solving->options, .links = first_links(*solving)}, caller)
              .result));
    }
    if (const auto* emit = std::get_if<EmitJob>(&decoded)) {
      Response response =
          respond(text, {.command = "emit", .links = emit->links, .language = emit->language, .force = true});
      std::vector<File> files;
      for (OutputFile& file : response.files) {
        files.push_back({file.path, std::move(file.text)});
      }
      return reply_with(files);
    }
    return reply_with(import_files(std::get<ImportJob>(std::move(decoded))));
  } catch (const FileError& error) {
    problem.cause = diagnostic_text(error.diagnostic(), error.file());
  } catch (const InputError& error) {
    problem = error.diagnostic();
  } catch (const std::bad_alloc&) {
    problem = {{}, "the browser ran out of memory", "the laconic program can take larger tasks"};
  } catch (const std::exception& error) {
    problem.cause = std::string("internal error: ") + error.what();
  }
  return wire::encode(Reply{problem, {}});
}

} // namespace laconic::web
