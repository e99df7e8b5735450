#pragma once

#include "document.hpp"
#include "edits.hpp"
#include "layouts.hpp"
#include "route.hpp"

namespace laconic::web {

/// What covers the views, if anything does.
enum class Sheet : std::uint8_t { none, examples, import, exporting, share, help, figure };

struct Notice {
  std::string text;
  bool is_problem = false;
  /// A button beside it, and what that does. Empty for none.
  std::string offer = {};
  std::function<void()> accept = {};
};

/// Links that a view has on screen, which need not be the task's own.
struct ShownSolution {
  /// "Optimal", or "After step 3".
  std::string name;
  Links links;
};

struct SavedWork {
  std::string key;
  std::string title;
  std::string when;
};

/// A link's task: its `z1` value inflated by the browser, or why that failed.
struct Inflated {
  std::string bytes;
  enum class Status : std::uint8_t { fine, damaged, too_large } status = Status::fine;
};

/// The selection that has just this option on.
Selection selection_with(bool Selection::*option);

/// The page without its pictures: the document, what is shown of it, and its results.
class Workspace {
public:
  Workspace(Host& browser, std::string base_url)
      : host(browser), engine(browser), layouts(engine), base_url_(std::move(base_url)) {}

  Host& host;
  Engine engine;
  Layouts layouts;
  Route route;
  Sheet sheet = Sheet::none;
  std::vector<Notice> notices;
  /// What the view last drew, most prominent first. Export and Share offer these beside the task's own links.
  std::vector<ShownSolution> shown;
  std::vector<SavedWork> saved_work;
  /// The files being opened. `import_number` changes with them or their selection.
  std::optional<ImportJob> importing;
  std::uint64_t import_number = 0;
  /// The user is checking a guess at who owns what.
  bool assigning_owners = false;

  const Document& document() const { return document_; }
  /// The last good task, or null. It is stale while `document().error()` holds something.
  const Task* task() const { return document_.good() ? &*document_.good()->task : nullptr; }
  const std::string& link_problem() const { return link_problem_; }
  void dismiss_link_problem() { link_problem_.clear(); }
  bool is_locked() const { return route.exercise; }

  /// Without a `mode`, the present one stays.
  void restore(std::string text, bool is_own, std::optional<Mode> mode = {});
  /// Follows a fragment. With `keep_text`, the restored text is newer than the link's and stays.
  void navigate(const std::string& fragment, const Inflated& inflated, bool keep_text = false);
  void open_text(std::string text, bool is_own, Mode mode = {});
  void open_example(std::string_view name);
  /// A small task to draw on.
  void open_blank();
  void open_files(std::vector<File> files);
  void select_import(Selection selection);
  /// Opens the text again as other work, read in another way.
  void reread(Selection selection);
  /// With `over_all`, the user typed or pasted in place of the whole text.
  void typed(std::string text, bool over_all = false);
  void show(View view);
  /// Leads from a failing verdict to the view that finds links.
  void find_links();

  // These take effect at the end of the frame, so that a view never has its task changed under it.
  void later(std::function<void()> action) { pending_.push_back(std::move(action)); }
  void edit(std::function<void(Edits&)> change);
  void set_links(LinkSet links);
  void undo() { travel(&Document::undo); }
  void redo() { travel(&Document::redo); }
  void tell(std::string text, bool is_problem = false);

  Answer<Diagnosis> diagnosis() { return diagnosis(task()->team.links); }
  // Without a `mode`, these use the route's.
  Answer<Diagnosis> diagnosis(const LinkSet& links, std::optional<Mode> mode = {});
  Answer<TeamPicture> picture(const LinkSet& links, std::optional<Mode> mode = {});
  Answer<Solution> solution(Method method, std::vector<Choice> choices = {}, std::optional<Mode> mode = {});
  /// Independent of the links that the student has chosen.
  Answer<Solution> exercise_optimum();
  Answer<std::vector<Fault>> faults(const Links& links, Links failed = {}, std::optional<Mode> mode = {});
  Answer<Imported> import_result() { return engine.ask(*importing, import_number); }
  /// Seconds that a search may take before it settles for its best.
  static constexpr double usual_time_limit = 30;
  double time_limit = usual_time_limit;
  /// The user has asked for a longer search. Until then, that of a task in parts ends by itself, well before the limit.
  bool searches_longer = false;

  /// Empty until the browser has packed the text, and when the text is too large for a link.
  std::string share_url(const Route& shown) const;
  const std::string& base_url() const { return base_url_; }
  void set_packed(std::uint32_t revision, std::string packed);

  /// A long text is stored only after a pause in typing, or by `store_now` when the page is left.
  bool has_unstored_text() const { return store_at_.has_value(); }
  void store_now();

  /// Applies what was put off, starts jobs and tells the host what changed. True when another frame is needed.
  bool end_frame();

private:
  void change(std::string text, Document::Change kind);
  /// Storing or packing such a text takes long enough to be felt while typing.
  bool is_long() const { return document_.text().size() > 400'000; }
  void after_change(bool was_typed = false);
  void pack_if_needed();
  void after_reading();
  void store_text();
  void advance_reading();
  void travel(void (Document::*step)());
  void advance_import();
  void finish_import(const Imported& imported);
  std::optional<double> search_seconds(Method method) const;
  std::optional<std::string> text_of_link(const std::map<std::string, std::string>& parameters,
                                          const Inflated& inflated);
  std::string task_parameter() const;
  void publish();

  Document document_;
  /// By `Document::work`, so that Undo brings work back in the mode that it had.
  std::map<std::uint32_t, Mode> modes_;
  std::string base_url_;
  std::string link_problem_;
  /// The import is of the open task, so what a link is stays as the user chose it.
  bool rereading_ = false;
  std::vector<std::function<void()>> pending_;
  std::optional<std::string> packed_;
  std::string address_;
  std::string verdict_;
  std::string stored_title_;
  std::optional<double> store_at_;
  bool is_packing_ = false;
  std::uint64_t steps_key_ = 0;
  bool new_history_entry_ = false;
};

} // namespace laconic::web
