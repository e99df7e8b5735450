#include "workspace.hpp"

#include "core/formats/text/decode.hpp"
#include "core/report/words.hpp"
#include "gallery.hpp"

namespace laconic::web {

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
  // A place in the steps or a run means nothing in another task, or with other links.
  const std::uint64_t before = std::exchange(routed_task_, good ? good->fingerprint : 0);
  const LinkSet links = good ? task()->team.links : LinkSet();
  const bool has_other_links = std::exchange(routed_links_, links) != links;
  if (before != routed_task_) {
    searches_.clear();
  }
  if (before != routed_task_ || has_other_links) {
    replaying.reset();
  }
  if (before != 0 && before != routed_task_) {
    route.start_afresh();
    route.cut.clear();
  } else if (before != 0 && has_other_links && links != applied_ && links.list() != route.basis) {
    route.start_afresh();
  }

  const auto& error = document_.error();
  const Diagnostic problem = error.value_or(document_.warnings().empty() ? Diagnostic{} : document_.warnings().front());

  host.show_problem(problem.place.line, problem.place.column,
                    capitalised(diagnostic_text({{}, problem.cause, problem.fix})), error.has_value());
}

void Workspace::store_text() {
  store_at_.reset();
  if (route.embed) {
    return;
  }
  const std::string key = shelf.key_of(document_.work());
  // A text that has not been read, or cannot be, keeps the title that it had.
  stored_title_ =
      document_.readable() ? document_.readable()->model.title : shelf.find(key).value_or(SavedWork()).title;
  const Setting setting = settings_[document_.work()];
  const SavedWork version{key, stored_title_, document_.text(), link_parameters({.mode = setting.mode})};
  const bool is_own = document_.is_edited() && !setting.exercise && example_with_text(version.text) == nullptr &&
                      version.text.find_first_not_of(" \t\r\n") != std::string::npos;
  const TabState tab = is_own ? shelf.keep(document_.work(), version) : TabState{version};
  host.note_tab(tab);
  if (is_own && tab.work.key.empty() && host.storage() != Host::Storage::blocked) {
    tell("The browser has no room to keep this task. Download your work, or delete some under Examples.", true);
    notices.back().offer = "Download all my work";
    notices.back().accept = [this] { host.download_saved(shelf.all()); };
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
  packings_.clear();
  std::erase_if(notices, [](const Notice& notice) { return notice.is_about_text; });
  note_setting();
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
  if (!store_at_ && !route.embed && document_.readable() && document_.readable()->model.title != stored_title_) {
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

void Workspace::typed(std::string text, bool over_all) {
  if (!is_locked()) {
    change(std::move(text), over_all ? Document::Change::typing_over : Document::Change::typing);
  }
}

void Workspace::show(View view) {
  new_history_entry_ = new_history_entry_ || view != route.view;
  if (view == View::check || view == View::draw) {
    route.basis.reset();
  }
  route.view = std::move(view);
  sheet = Sheet::none;
}

void Workspace::enter(const View& view) {
  route.survive = Fault::Unit::none;
  if (view == View::fewest) {
    find_links();
    return;
  }
  route.compares_meanings = route.compares_meanings || (view == View::compare && route.mode.delay);
  show(view);
}

void Workspace::find_links() {
  show(View::fewest);
  route.restart_steps();
  starts_playing = true;
}

void Workspace::replay(const Witness& witness, const LinkSet& links, Mode mode) {
  show(View::simulate);
  route.run = {.links = links == task()->team.links ? std::nullopt : std::optional(links.list()),
               .mode = mode == route.mode ? std::nullopt : std::optional(mode)};
  replaying = witness;
}

void Workspace::set_meaning(Mode meaning) {
  route.mode = route.mode_with(meaning);
  replaying.reset();
  route.run = {.links = route.run.links};
  route.restart_steps();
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

void Workspace::apply(const LinkSet& links) {
  route.basis = basis().list();
  applied_ = links;
  set_links(links);
}

void Workspace::travel(void (Document::*step)()) {
  later([this, step] {
    const std::uint32_t work = document_.work();
    store_now();
    (document_.*step)();
    notices.clear();
    if (document_.work() != work) {
      assigning_owners = false;
      const Setting& setting = settings_[document_.work()];
      if (!route.embed && (setting.exercise || route.exercise)) {
        const Theme theme = route.theme;
        route = setting.exercise.value_or(Route());
        route.theme = theme;
      }
      route.mode = setting.mode;
    }
    after_change();
  });
}

bool Workspace::end_frame() {
  if (const std::string failure = layouts.take_failure(); !failure.empty()) {
    later([this, failure] { tell("Graphs have a simpler layout, because " + failure + ".", true); });
  }
  if (importing) {
    advance_import();
  }
  if (supervising_) {
    advance_supervision();
  }
  bool changed = !pending_.empty();
  for (const auto& action : std::exchange(pending_, {})) {
    action();
  }
  if (document_.awaits_meaning()) {
    advance_reading();
    changed = changed || !document_.awaits_meaning();
  }
  const bool has_new_mode = std::exchange(settings_[document_.work()].mode, route.mode) != route.mode;
  if (has_new_mode || (store_at_ && host.seconds() >= *store_at_)) {
    store_text();
  }

  route.teaching = sheet == Sheet::teach;
  publish();
  engine.end_frame();
  return changed;
}

} // namespace laconic::web
