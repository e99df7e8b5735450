#include "workspace.hpp"

#include "core/automata/limits.hpp"
#include "core/formats/detect.hpp"
#include "core/formats/text/decode.hpp"
#include "core/formats/text/share_link.hpp"
#include "core/report/words.hpp"
#include "gallery.hpp"

namespace laconic::web {

namespace {

/// As `data-verdict` and the embed's messages spell it.
const char* verdict_name(const Diagnosis& diagnosis) {
  return diagnosis.witness ? "not-decomposable" : (diagnosis.undecided ? "undecided" : "decomposable");
}

} // namespace

Selection selection_with(bool Selection::*option) {
  Selection selection;
  selection.*option = true;
  return selection;
}

void Workspace::tell(std::string text, bool is_problem) {
  constexpr std::size_t most_notices = 4;
  std::erase_if(notices, [&text](const Notice& notice) { return notice.text == text; });
  if (notices.size() == most_notices) {
    notices.erase(notices.begin());
  }
  notices.push_back({std::move(text), is_problem});
}

void Workspace::after_reading() {
  const auto& good = document_.good();
  if (good) {
    engine.set_task(good->text, good->fingerprint);
  }
  // A place in the steps means nothing in another task.
  const std::uint64_t steps_key =
      good ? good->fingerprint + std::hash<std::string>()(wire::encode(task()->team.links.list())) : 0;
  if (const std::uint64_t before = std::exchange(steps_key_, steps_key); before != steps_key && before != 0) {
    route.restart_steps();
    shown.clear();
  }

  const auto& error = document_.error();
  const Diagnostic problem = error.value_or(document_.warnings().empty() ? Diagnostic{} : document_.warnings().front());

  host.show_problem(problem.place.line, problem.place.column,
                    capitalised(diagnostic_text({{}, problem.cause, problem.fix})), error.has_value());
}

void Workspace::store_text() {
  store_at_.reset();
  stored_title_ = document_.readable() ? document_.readable()->model.title : "";
  if (!route.embed) {
    host.save(document_.work(), stored_title_, document_.text(),
              document_.is_edited() && example_with_text(document_.text()) == nullptr && !route.exercise,
              link_parameters({.mode = modes_[document_.work()]}));
  }
}

void Workspace::store_now() {
  if (store_at_) {
    store_text();
  }
}

void Workspace::after_change(bool was_typed) {
  constexpr double pause_before_storing = 10;
  link_problem_.clear();
  packed_.reset();
  is_packing_ = false;
  if (!was_typed) {
    host.show_text(document_.text());
  }
  after_reading();
  if (was_typed && is_long()) {
    store_at_ = host.seconds() + pause_before_storing;
  } else {
    store_text();
  }
}

void Workspace::pack_if_needed() {
  const bool is_needed = !is_long() || sheet == Sheet::share || route.embed;
  if (is_needed && !is_packing_ && task_parameter().empty() && document_.text().size() <= limits::link_bytes.most) {
    is_packing_ = true;
    host.pack(document_.revision(), document_.text());
  }
}

void Workspace::advance_reading() {
  const Answer<std::string> answer = engine.ask_meaning(document_.revision(), document_.shared_text());
  if (answer.busy()) {
    return;
  }
  TextMeaning failure;
  failure.error = answer.error != nullptr ? *answer.error : Diagnostic{};
  document_.adopt(answer.value != nullptr ? wire::decode<TextMeaning>(*answer.value) : failure);
  // The document has it now, so the engine need not keep its bytes.
  engine.retry(answer.ticket);
  after_reading();
  if (!store_at_ && document_.readable() && document_.readable()->model.title != stored_title_) {
    store_text();
  }
}

void Workspace::change(std::string text, Document::Change kind) {
  if (kind != Document::Change::typing) {
    store_now();
  }
  const std::uint32_t revision = document_.revision();
  document_.change(std::move(text), kind, host.seconds());
  if (document_.revision() != revision) {
    after_change(kind == Document::Change::typing || kind == Document::Change::typing_over);
  }
}

void Workspace::restore(std::string text, bool is_own, std::optional<Mode> mode) {
  store_now();
  document_.change(std::move(text), Document::Change::open);
  modes_[document_.work()] = route.mode = mode.value_or(route.mode);
  if (is_own) {
    document_.mark_edited();
  }
  after_change();
}

void Workspace::open_text(std::string text, bool is_own, Mode mode) {
  notices.clear();
  sheet = Sheet::none;
  assigning_owners = false;

  route.keep_links = false;
  time_limit = usual_time_limit;
  searches_longer = false;
  new_history_entry_ = true;
  restore(std::move(text), is_own, mode);
}

void Workspace::open_example(std::string_view name) {
  open_text(std::string(example_named(name)->file.text), false);
  route.view = route.view == View::draw || route.view == View::failures ? View::check : route.view;
}

void Workspace::open_blank() {
  open_text("title My task\nagent A owns start\nagent B\ninitial q0\nq0 -start-> q1\n", false);
  route.view = View::draw;
}

void Workspace::typed(std::string text, bool over_all) {
  if (!is_locked()) {
    change(std::move(text), over_all ? Document::Change::typing_over : Document::Change::typing);
  }
}

void Workspace::show(View view) {
  new_history_entry_ = new_history_entry_ || view != route.view;
  route.view = std::move(view);
  sheet = Sheet::none;
}

void Workspace::find_links() {
  // The paper's methods show how links are found, but know nothing of delay.
  show(route.mode.delay ? View::compare : View::step);
  route.method = task() != nullptr ? document_.good()->presentation->style.first_method : Method::feasible;
  route.against = Method::optimal;
  route.restart_steps();
}

std::optional<std::string> Workspace::text_of_link(const std::map<std::string, std::string>& parameters,
                                                   const Inflated& inflated) {
  std::vector<Diagnostic> ignored;
  if (parameters.contains("z1")) {
    limits::link_bytes.enforce(inflated.status == Inflated::Status::too_large ? UINT64_MAX : inflated.bytes.size(),
                               "its task");
    if (inflated.status == Inflated::Status::damaged) {
      refuse({}, "it is cut off or damaged", "chat and mail programs do that to long links, so ask for the .task file");
    }
    return decode_text(inflated.bytes, ignored);
  }
  if (parameters.contains("task")) {
    const auto text = percent_decoded(parameters.at("task"));
    if (!text) {
      refuse({}, "it is cut off or damaged: its text is not percent-encoded UTF-8");
    }
    limits::link_bytes.enforce(text->size(), "its task");
    return decode_text(*text, ignored);
  }
  if (parameters.contains("example")) {
    const std::string name = one_line(percent_decoded(parameters.at("example")).value_or("?"));
    if (const Example* example = example_named(name)) {
      return std::string(example->file.text);
    }
    refuse({}, "there is no example " + cited(name), "choose one under Examples");
  }
  for (const auto& parameter : parameters) {
    if (parameter.first.starts_with('z')) {
      refuse({}, "it is cut off, or was made by a later version of Laconic");
    }
  }
  return std::nullopt;
}

void Workspace::navigate(const std::string& fragment, const Inflated& inflated, bool keep_text) {
  const auto parameters = fragment_parameters(fragment);
  Route wanted = parse_route(parameters);
  // A bare address opens the work that was restored, as it was.
  wanted.mode = parameters.empty() ? route.mode : wanted.mode;
  route = wanted;
  std::string problem;
  try {
    if (auto text = keep_text ? std::nullopt : text_of_link(parameters, inflated)) {
      if (*text != document_.text()) {
        notices.clear();
        assigning_owners = false;
      }
      change(std::move(*text), Document::Change::open);
    }
  } catch (const InputError& error) {
    problem = "This link cannot be opened: " + diagnostic_text(error.diagnostic()) + ".";
  }
  if (document_.work() == 0) {
    change(std::string(example_named("ex01")->file.text), Document::Change::open);
  }
  route = wanted;
  link_problem_ = problem;
  sheet = Sheet::none;
  importing.reset();
  new_history_entry_ = false;
  address_.clear();
}

void Workspace::open_files(std::vector<File> files) {
  if (is_locked() || files.empty()) {
    return;
  }
  try {
    std::vector<Diagnostic> notes;
    // A task with a slip in it belongs in the editor, where the slip can be mended.
    if (std::string text = files.size() == 1 ? decode_text(files[0].bytes, notes) : "";
        files.size() == 1 && is_task_text(text)) {
      open_text(std::move(text), true);
      for (const Diagnostic& note : notes) {
        tell(capitalised(diagnostic_text(note)) + ".");
      }
      return;
    }
  } catch (const InputError&) {
    // The import says the same, with the file's name.
  }
  importing = ImportJob{std::move(files), {}};
  rereading_ = false;
  select_import({});
}

void Workspace::select_import(Selection selection) {
  importing->selection = std::move(selection);
  ++import_number;
  sheet = Sheet::import;
}

void Workspace::reread(Selection selection) {
  importing = ImportJob{{{"task", document_.text()}}, {}};
  rereading_ = true;
  select_import(std::move(selection));
}

void Workspace::advance_import() {
  if (sheet != Sheet::import) {
    importing.reset();
    return;
  }
  if (const Imported* result = import_result().value;
      result != nullptr && result->question == Imported::Question::none) {
    later([this, imported = *result] { finish_import(imported); });
  }
}

void Workspace::finish_import(const Imported& imported) {
  const auto job = std::make_shared<ImportJob>(*std::exchange(importing, std::nullopt));
  open_text(imported.text, true, rereading_ ? route.mode : Mode{});
  assigning_owners = imported.owners_guessed;
  const auto offer = [&](const std::string& sentence, const char* label, bool Selection::*option) {
    tell(sentence);
    notices.back().offer = label;
    notices.back().accept = [this, job, option] {
      importing = *job;
      importing->selection.*option = true;
      select_import(importing->selection);
    };
  };
  std::string others;
  for (const Diagnostic& note : imported.notes) {
    const std::string cause = capitalised(note.cause) + ".";
    if (note.code == Code::label_with_commas) {
      offer(cause, "Split the labels", &Selection::split_labels);
    } else if (note.code == Code::supervisors_left_out) {
      offer(cause, "Include them", &Selection::with_supervisors);
    } else if (note.code != Code::agents_proposed) {
      others += (others.empty() ? "" : " ") + capitalised(diagnostic_text({{}, note.cause, note.fix})) + ".";
    }
  }
  if (!others.empty()) {
    tell(others);
  }
}

void Workspace::edit(std::function<void(Edits&)> change_text) {
  later([this, change_text = std::move(change_text)] {
    if (!document_.is_readable()) {
      tell(document_.awaits_meaning() ? "The text is still being read. Try again in a moment."
                                      : "Mend the error in the text first, or undo it.",
           true);
      return;
    }
    try {
      std::vector<Diagnostic> ignored;
      Edits edits(decode_text(document_.text(), ignored), document_.readable()->model);
      change_text(edits);
      std::erase_if(notices, [](const Notice& notice) { return notice.is_problem; });
      change(edits.text(), Document::Change::edit);
    } catch (const InputError& error) {
      tell(capitalised(diagnostic_text(error.diagnostic())) + ".", true);
    }
  });
}

void Workspace::set_links(LinkSet links) {
  edit([this, links = std::move(links)](Edits& edits) {
    if (document_.error()) {
      refuse({}, "mend the error in the text first, or undo it");
    }
    edits.editor().set_links(*task(), links);
  });
}

void Workspace::travel(void (Document::*step)()) {
  later([this, step] {
    const std::uint32_t work = document_.work();
    store_now();
    (document_.*step)();
    route.mode = document_.work() == work ? route.mode : modes_[document_.work()];
    // What the user had before an exercise is their own, and not locked.
    route.exercise = route.exercise && (route.embed || document_.work() == work);
    after_change();
  });
}

Answer<Diagnosis> Workspace::diagnosis(const LinkSet& links, std::optional<Mode> mode) {
  return engine.ask(CheckJob{links.list(), mode.value_or(route.mode)});
}

Answer<TeamPicture> Workspace::picture(const LinkSet& links, std::optional<Mode> mode) {
  return engine.ask(LocalsJob{links.list(), mode.value_or(route.mode)});
}

std::optional<double> Workspace::search_seconds(Method method) const {
  return document_.good()->presentation->style.search_ends_by_itself && method == Method::optimal && !searches_longer
             ? std::nullopt
             : std::optional(time_limit);
}

Answer<Solution> Workspace::solution(Method method, std::vector<Choice> choices, std::optional<Mode> mode) {
  constexpr std::uint32_t listed_optima = 8;
  const bool optimal = method == Method::optimal;
  SolveOptions options = route; // NOLINT(cppcoreguidelines-slicing): only the options are wanted
  options.method = method;
  options.mode = mode.value_or(route.mode);
  options.time_limit = search_seconds(method);
  options.all = optimal ? listed_optima : 0;
  options.choices = optimal ? std::vector<Choice>() : std::move(choices);
  return engine.ask(SolveJob{task()->team.links.list(), options});
}

Answer<Solution> Workspace::exercise_optimum() {
  constexpr std::uint32_t optima_for_hints = 32;
  return engine.ask(
      SolveJob{{}, {Method::optimal, route.mode, false, search_seconds(Method::optimal), optima_for_hints, {}}});
}

Answer<std::vector<Fault>> Workspace::faults(const Links& links, Links failed, std::optional<Mode> mode) {
  return engine.ask(FaultsJob{links, mode.value_or(route.mode), std::move(failed)});
}

void Workspace::set_packed(std::uint32_t revision, std::string packed) {
  if (revision == document_.revision()) {
    packed_ = std::move(packed);
  }
}

std::string Workspace::task_parameter() const {
  const Example* example = example_with_text(document_.text());
  return example != nullptr ? "example=" + std::string(example->file.name) : (packed_ ? "z1=" + *packed_ : "");
}

std::string Workspace::share_url(const Route& shown) const {
  const std::string task = task_parameter();
  return task.empty() ? "" : base_url_ + "#" + task + route_parameters(shown);
}

void Workspace::publish() {
  std::string verdict = "error";
  if (link_problem_.empty() && document_.awaits_meaning()) {
    verdict = "working";
  } else if (link_problem_.empty() && !document_.error() && task() != nullptr) {
    const Answer<Diagnosis> answer = diagnosis();
    verdict = answer.value != nullptr ? verdict_name(*answer.value) : (answer.busy() ? "working" : "error");
  }
  if (sheet == Sheet::import && importing) {
    verdict = import_result().busy() ? "working" : (import_result().error != nullptr ? "error" : verdict);
  }
  if (std::exchange(verdict_, verdict) != verdict) {
    host.announce_verdict(verdict);
  }

  // A task too long for the address bar comes back from storage on a reload.
  constexpr std::size_t longest_address = 60'000;
  const std::string task = task_parameter();
  if (route.embed || (task.empty() && is_packing_) || !link_problem_.empty()) {
    return;
  }
  const std::string address =
      (task.empty() || task.size() > longest_address ? "work=large" : task) + route_parameters(route);
  if (std::exchange(address_, address) != address) {
    host.set_address(address, new_history_entry_);
  }
  new_history_entry_ = false;
}

bool Workspace::end_frame() {
  if (const std::string failure = layouts.take_failure(); !failure.empty()) {
    later([this, failure] { tell("Graphs have a simpler layout, because " + failure + ".", true); });
  }
  if (importing) {
    advance_import();
  }
  bool changed = !pending_.empty();
  for (const auto& action : std::exchange(pending_, {})) {
    action();
  }
  if (document_.awaits_meaning()) {
    advance_reading();
    changed = changed || !document_.awaits_meaning();
  }
  const bool has_new_mode = std::exchange(modes_[document_.work()], route.mode) != route.mode;
  if (has_new_mode || (store_at_ && host.seconds() >= *store_at_)) {
    store_text();
  }
  pack_if_needed();
  publish();
  engine.end_frame();
  return changed;
}

} // namespace laconic::web
