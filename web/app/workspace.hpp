#pragma once

#include "core/report/story.hpp"
#include "document.hpp"
#include "edits.hpp"
#include "layouts.hpp"
#include "route.hpp"
#include "shelf.hpp"

namespace laconic::web {

/// What covers the views, if anything does.
enum class Sheet : std::uint8_t { none, examples, import, exporting, share, help, learn, teach, figure };

struct Notice {
  std::string text;
  bool is_problem = false;
  /// A button beside it, and what that does. Empty for none.
  std::string offer = {};
  std::function<void()> accept = {};
  /// It goes when the text changes.
  bool is_about_text = false;
};

/// What a lecturer has put into their sheet. It is kept nowhere, since it has the names of students.
struct Classroom {
  bool is_grading = false;
  std::string class_list;
  std::string pasted_links;
  std::vector<File> answers;
};

/// The selection that has just this option on.
Selection selection_with(bool Selection::* option);

/// The page without its pictures: the document, what is shown of it, and its results. See scene.hpp for what follows
/// from those.
class Workspace {
public:
  Workspace(Host& browser, std::string base_url)
      : host(browser), engine(browser), layouts(engine), shelf(browser), base_url_(std::move(base_url)) {}

  Host& host;
  Engine engine;
  Layouts layouts;
  Shelf shelf;
  Route route;
  Sheet sheet = Sheet::none;
  std::vector<Notice> notices;
  /// The files being opened. `import_number` changes with them or their selection.
  std::optional<ImportJob> importing;
  std::uint64_t import_number = 0;
  /// The user is checking a guess at who owns what.
  bool assigning_owners = false;
  /// The view is to play by itself as soon as it can: the story, or in Simulate this witness.
  bool starts_playing = false;
  std::optional<Witness> replaying;
  /// Kept from frame to frame by `telling_of`.
  std::optional<Story> story;
  Classroom classroom;

  const Document& document() const { return document_; }
  /// The last good task, or null. It is stale while `document().error()` holds something.
  const Task* task() const { return document_.good() ? &*document_.good()->task : nullptr; }
  const std::string& link_problem() const { return link_problem_; }
  void dismiss_link_problem() { link_problem_.clear(); }
  bool is_locked() const { return route.exercise; }

  // Opening: see opening.cpp.

  /// Goes on with what the tab had before a reload, or else with the latest saved work.
  void restore(const std::optional<TabState>& tab);
  /// Follows a fragment. `key` is that of the work which had this address; with `keep_text` that is the restored work.
  void navigate(const std::string& fragment, const std::string& key = {}, bool keep_text = false);
  /// Puts another text in an embed, and keeps the view.
  void load(std::string text) { open(std::move(text), false); }
  void open_text(std::string text, bool is_own, Mode mode = {});
  void open_saved(const std::string& key);
  void open_example(std::string_view name);
  /// A small task to draw on.
  void open_blank();
  void open_files(std::vector<File> files);
  /// Text that was pasted outside the editor, perhaps by a slip.
  void offer_pasted(std::string text);
  void add_saved(const std::vector<SavedWork>& entries);
  void select_import(Selection selection);
  /// Opens the text again as other work, read in another way.
  void reread(Selection selection);

  /// With `over_all`, the user typed or pasted in place of the whole text.
  void typed(std::string text, bool over_all = false);
  void show(View view);
  /// `show`, for a view that the user has chosen by its tab: it starts with what suits the task and the mode.
  void enter(const View& view);
  /// Plays the story of the fewest links.
  void find_links();
  void replay(const Witness& witness, const LinkSet& links, Mode mode);
  /// Changes what a link is, and keeps the projection.
  void set_meaning(Mode meaning);

  // These take effect at the end of the frame, so that a view never has its task changed under it.
  void later(std::function<void()> action) { pending_.push_back(std::move(action)); }
  void edit(std::function<void(Edits&)> change);
  void set_links(LinkSet links);
  /// Makes the links of a solution the task's own. The view stays as it is.
  void apply(const LinkSet& links);
  void undo() { travel(&Document::undo); }
  void redo() { travel(&Document::redo); }
  void tell(std::string text, bool is_problem = false);

  // Results: see results.cpp. Without a `mode`, these use the route's.

  /// Those of `links` that the task can have, since a link's address may hold any numbers.
  LinkSet possible(const Links& links) const;
  /// What the methods start from.
  LinkSet basis() const { return route.basis ? possible(*route.basis) : task()->team.links; }
  Answer<Diagnosis> diagnosis() { return diagnosis(task()->team.links); }
  Answer<Diagnosis> diagnosis(const LinkSet& links, std::optional<Mode> mode = {});
  Answer<TeamPicture> picture(const LinkSet& links, std::optional<Mode> mode = {});
  Answer<Solution> solution(Method method, std::vector<Choice> choices = {});
  /// From no links, so that it does not depend on those of the text.
  Answer<Solution> optimum_from_scratch(Mode mode);
  Answer<Solution> surviving_optimum();
  Answer<WiderFaults> wider_faults() { return engine.ask(WiderFaultsJob{task()->team.links.list(), route.mode}); }
  Answer<Solution> exercise_optimum();
  /// Gives the search with this ticket more time, from its best so far.
  void search_longer(const Answer<Solution>& ended);
  /// Whether someone else who asks the same may get other links, since the clock or the user had a say.
  bool is_fleeting(const Answer<Solution>& answer) const;
  Answer<std::vector<Fault>> faults(const Links& links, Links failed = {}, std::optional<Mode> mode = {});
  Answer<Imported> import_result() { return engine.ask(*importing, import_number); }

  // The task's own faults: see mending.cpp.

  Answer<Soundness> soundness();
  /// Plays a run of the task in Simulate.
  void replay_task(const Trace& run);
  /// Adds the guards that mend the faults, as one change that can be undone.
  void supervise();
  /// None unless that is under way.
  std::optional<Progress> supervision();

  // Levels and assignments: see teaching.cpp.

  void open_level(std::string_view name);
  /// The cheapest answer so far, by the name of each level that has one.
  std::map<std::string, Cost> progress();
  void note_progress(Cost cost);
  void open_teaching(bool is_grading);
  /// Gives the lecturer's sheet a class list, or more answers.
  void give_to_classroom(std::vector<File> files);
  Answer<Handouts> handouts();
  Answer<std::vector<Graded>> grades();

  // Links: see addressing.cpp.

  /// With `links`, the task in it has those. Empty until the browser has packed the text, and when that is too large.
  std::string share_url(const Route& shown, const LinkSet* links = nullptr);
  const std::string& base_url() const { return base_url_; }
  void set_packed(std::uint32_t ticket, std::string packed);

  /// A long text is stored only after a pause in typing, or by `store_now` when the page is left.
  bool has_unstored_text() const { return store_at_.has_value(); }
  void store_now();

  /// Applies what was put off, starts jobs and tells the host what changed. True when another frame is needed.
  bool end_frame();

private:
  /// What belongs to a piece of work besides its text, so that Undo brings that back too.
  struct Setting {
    Mode mode;
    /// The route, if the work is an exercise.
    std::optional<Route> exercise = {};
  };
  struct Packing {
    std::uint32_t ticket = 0;
    std::optional<std::string> packed = {};
  };
  struct Search {
    std::uint32_t ticket = 0;
    std::optional<double> seconds = {};
    std::optional<Solution> earlier = {};
  };

  /// With `from`, the work goes on from that saved entry.
  void open(std::string text, bool is_own, const TabState* from = nullptr);
  void leave_for_other_work(Mode mode);
  void change(std::string text, Document::Change kind);
  /// Storing or packing such a text takes long enough to be felt while typing.
  bool is_long() const { return document_.text().size() > 400'000; }
  void after_change(bool was_typed = false);
  void after_reading();
  void store_text();
  void advance_reading();
  void travel(void (Document::*step)());
  void advance_import();
  Answer<Supervised> supervision_result();
  void advance_supervision();
  void finish_import(const Imported& imported);
  Answer<Solution> search(SolveJob job);
  Assignment assignment() const;
  void note_setting() {
    settings_[document_.work()] = {route.mode, route.exercise ? std::optional(route) : std::nullopt};
  }
  std::string task_parameter(const LinkSet* links);
  void publish();

  Document document_;
  /// By `Document::work`.
  std::map<std::uint32_t, Setting> settings_;
  std::string base_url_;
  std::string link_problem_;
  /// The import is of the open task, so what a link is stays as the user chose it.
  bool rereading_ = false;
  /// With the revision of its text.
  std::optional<std::pair<std::uint32_t, SuperviseJob>> supervising_;
  std::vector<std::function<void()>> pending_;
  /// For a browser that keeps nothing.
  std::string progress_;
  /// Of the present text, by the links that it is given; "" for its own.
  std::map<std::string, Packing> packings_;
  std::uint32_t last_packing_ = 0;
  /// The optimal searches on the present task, by their job.
  std::map<std::string, Search> searches_;
  std::string address_;
  std::string verdict_;
  std::string stored_title_;
  std::optional<double> store_at_;
  /// The task and links that the route is about. The first is 0 while there is no task.
  std::uint64_t routed_task_ = 0;
  LinkSet routed_links_;
  std::optional<LinkSet> applied_;
  bool new_history_entry_ = false;
};

} // namespace laconic::web
