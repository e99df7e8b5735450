// The ways in which other work takes the place of the present: links, examples, saved work and files.

#include "core/formats/detect.hpp"
#include "core/formats/project.hpp"
#include "core/formats/text/decode.hpp"
#include "core/report/words.hpp"
#include "gallery.hpp"
#include "workspace.hpp"

namespace laconic::web {
namespace {

Mode mode_of(const SavedWork& entry) { return parse_route(LinkParameters(entry.mode)).mode; }

} // namespace

Selection selection_with(bool Selection::* option) {
  Selection selection;
  selection.*option = true;
  return selection;
}

void Workspace::open(std::string text, bool is_own, const TabState* from) {
  store_now();
  document_.change(std::move(text), Document::Change::open);
  if (is_own) {
    document_.mark_edited();
  }
  if (from != nullptr && !from->work.key.empty()) {
    // Releases that stored no mode, or wrote it in another way, mean the same.
    TabState entry = *from;
    entry.work.mode = link_parameters({.mode = mode_of(entry.work)});
    shelf.claim(document_.work(), entry);
  }
  after_change();
}

void Workspace::restore(const std::optional<TabState>& tab) {
  if (tab || !shelf.all().empty()) {
    const TabState last = tab ? *tab : TabState{shelf.all().front(), true};
    route.mode = mode_of(last.work);
    open(last.work.text, last.is_own, &last);
  }
}

void Workspace::leave_for_other_work(Mode mode) {
  notices.clear();
  sheet = Sheet::none;
  assigning_owners = false;
  Route fresh;
  fresh.mode = mode;
  fresh.theme = route.theme;
  fresh.embed = route.embed;
  fresh.presenting = route.presenting;
  route = fresh;
  replaying.reset();
  new_history_entry_ = true;
}

void Workspace::open_text(std::string text, bool is_own, Mode mode) {
  leave_for_other_work(mode);
  open(std::move(text), is_own);
}

void Workspace::open_saved(const std::string& key) {
  store_now();
  if (const auto entry = shelf.find(key)) {
    const TabState from{*entry, true};
    leave_for_other_work(mode_of(*entry));
    open(entry->text, true, &from);
  }
}

void Workspace::open_example(std::string_view name) { open_text(std::string(example_named(name)->file.text), false); }

void Workspace::open_blank() {
  open_text("title My task\nagent A owns start\nagent B\ninitial q0\nq0 -start-> q1\n", false);
  route.view = View::draw;
}

void Workspace::navigate(const std::string& fragment, const std::string& key, bool keep_text) {
  store_now();
  const LinkParameters link(fragment);
  Route wanted = parse_route(link);
  // Back and Forward find a piece of work as it is now, and never an older version of it.
  keep_text = keep_text && !link.raw.empty() && document_.work() != 0;
  const bool is_same_work = keep_text || (document_.work() != 0 && shelf.is_key_of(key, document_.work()));
  const std::optional<SavedWork> saved = is_same_work || key.empty() ? std::nullopt : shelf.follow(key);
  std::optional<std::string> text;
  std::string problem;
  try {
    text = saved ? saved->text : (is_same_work ? std::nullopt : text_of_link(link));
  } catch (const InputError& error) {
    problem = "This link cannot be opened: " + diagnostic_text(error.diagnostic()) + ".";
  }
  const bool asks_otherwise = !link.raw.empty() && (wanted.mode != route.mode || wanted.exercise != route.exercise);
  if (saved) {
    wanted.mode = mode_of(*saved);
  } else if (!text && !is_same_work && problem.empty() && asks_otherwise && document_.work() != 0) {
    // A link without a task is about the present one. It gets a copy, so that the saved work keeps its mode.
    text = document_.text();
  } else if (!text && !keep_text && document_.work() != 0) {
    // The work stays, and so does what it means.
    wanted.mode = route.mode;
    wanted.exercise = route.exercise;
  }
  if (!text && document_.work() == 0) {
    text = example_named("ex01")->file.text;
  }
  route = wanted;
  if (text) {
    notices.clear();
    assigning_owners = false;
    const TabState from{saved.value_or(SavedWork{key, {}, {}, {}}), saved.has_value()};
    open(std::move(*text), saved.has_value(), &from);
    route = wanted;
  }
  note_setting();
  link_problem_ = problem;
  sheet = route.teaching && !route.exercise ? Sheet::teach : Sheet::none;
  importing.reset();
  replaying.reset();
  new_history_entry_ = starts_playing = false;
  address_.clear();
}

void Workspace::offer_pasted(std::string text) {
  if (sheet == Sheet::teach) {
    std::string& field = classroom.is_grading ? classroom.pasted_links : classroom.class_list;
    field += (field.empty() ? "" : "\n") + text;
  } else if (!is_locked()) {
    tell("You have pasted text outside the editor. Open it as another task?");
    notices.back().offer = "Open the pasted text";
    notices.back().accept = [this, text = std::move(text)] { open_files({{"Pasted", text}}); };
  }
}

void Workspace::add_saved(const std::vector<SavedWork>& entries) {
  std::size_t added = 0;
  for (const SavedWork& entry : entries) {
    added += shelf.add(entry) ? 1 : 0;
  }
  sheet = is_locked() ? sheet : Sheet::examples;
  tell("Added " + counted(added, "task") + " to your work" +
       (added < entries.size() ? "; " + std::to_string(entries.size() - added) + " of the file's were there already."
                               : "."));
}

void Workspace::open_files(std::vector<File> files) {
  if (is_locked() || files.empty()) {
    return;
  }
  if (sheet == Sheet::teach) {
    give_to_classroom(std::move(files));
    return;
  }
  // Only the files of a folder or a zip have a path.
  if (std::any_of(files.begin(), files.end(),
                  [](const File& file) { return file.name.find('/') != std::string::npos; })) {
    files = model_in_folder(std::move(files));
    if (files.empty()) {
      tell("No file in there has the ending of a format that Laconic reads, such as .task or .cif.", true);
      return;
    }
  }
  try {
    std::vector<Diagnostic> notes;
    // A task with a slip in it belongs in the editor, where the slip can be mended.
    if (std::string text = files.size() == 1 ? decode_text(files[0].bytes, notes) : "";
        files.size() == 1 && find_link(text, true)) {
      // An answer that was handed in, for example.
      navigate(std::string(trimmed(text).substr(trimmed(text).find('#'))));
      new_history_entry_ = true;
      return;
    } else if (files.size() == 1 && is_task_text(text)) {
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
  const auto offer = [&](const std::string& sentence, const char* label, bool Selection::* option) {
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

} // namespace laconic::web
