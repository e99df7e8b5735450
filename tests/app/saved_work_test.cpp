#include "fake_browser.hpp"
#include "tests/support/fixtures.hpp"
#include "web/app/gallery.hpp"
#include "web/app/team_files.hpp"

#include <random>

namespace laconic::testing {
namespace {

const std::string own_task = "title Mine\nagent A owns a\nagent B owns b\np -a-> q -b-> p\n";

NameSet saved_texts(const FakeStorage& store) {
  NameSet texts;
  for (const auto& entry : store.entries) {
    texts.insert(entry.second.text);
  }
  return texts;
}

/// The tab after a reload; or a new one, which has only the storage in common with it.
std::unique_ptr<Page> restarted(const Page& old, bool is_reload) {
  auto page = std::make_unique<Page>();
  page->replies = old.replies;
  page->host.store = old.host.store;
  if (is_reload) {
    page->host.history = old.host.history;
    page->host.place = old.host.place;
  }
  page->work.restore(is_reload ? old.host.tab : std::nullopt);
  const FakeHost::Place place = page->host.history[page->host.place];
  page->open(place.address.empty() ? "" : "#" + place.address, place.key, is_reload);
  return page;
}

/// Plays random actions in two tabs of one browser, and checks the promises after each.
class RandomUser {
public:
  RandomUser(unsigned seed, std::map<std::string, std::string>& replies) : random_(seed) {
    Page first;
    first.replies = &replies;
    first.host.store->room = seed % 3 == 0 ? 300 : SIZE_MAX;
    tabs_ = {restarted(first, false), restarted(first, false)};
  }

  /// The first promise that the action broke; empty if it broke none.
  std::string act() {
    std::unique_ptr<Page>& page = tabs_.at(pick(4) == 0 ? 1 : 0);
    page->work.shelf.forget_list();
    const auto before = page->host.store->entries;
    const std::string text_before = page->work.document().text();
    const std::uint32_t work_before = page->work.document().work();
    deleted_.clear();
    const std::string action = perform(page);
    page->settle();
    log += action + "; ";
    const web::Document& document = page->work.document();
    const bool goes_on = action != "restart" && action != "reload" && document.work() == work_before;
    const auto& after = page->host.store->entries;
    for (const auto& [key, entry] : before) {
      const bool is_same = after.contains(key) && after.at(key).text == entry.text && after.at(key).mode == entry.mode;
      // An entry may follow the text that is being edited, if it held that text. Undo to an example leaves it behind.
      const bool has_followed = goes_on && after.contains(key) && after.at(key).text == document.text() &&
                                (entry.text == text_before || !was_own_[page.get()]);
      if (!is_same && !has_followed && key != deleted_) {
        return "an entry was lost or overwritten: " + entry.text;
      }
    }
    const bool is_own =
        document.is_edited() && web::example_with_text(document.text()) == nullptr && !document.text().empty();
    was_own_[page.get()] = is_own;
    const std::vector<web::SavedWork>& all = page->work.shelf.all();
    if (before.contains(deleted_)) {
      deleted_texts_.insert(before.at(deleted_).text);
    }
    if (is_own && goes_on && document.text() != text_before && !deleted_texts_.contains(document.text()) &&
        std::none_of(all.begin(), all.end(),
                     [&](const web::SavedWork& entry) { return entry.text == document.text(); })) {
      return "an edit was not saved";
    }
    if (action == "delete" && !deleted_.empty() && after.contains(deleted_)) {
      return "a deleted entry came back";
    }
    if (action == "reload" && document.text() != text_before) {
      return "a reload changed the text";
    }
    return document.error() ? "" : disagreement(*page);
  }

  std::string log;

private:
  std::size_t pick(std::size_t count) { return random_() % count; }

  /// The verdict, the exported task and the shared link must all be about the links and the mode on screen.
  static std::string disagreement(Page& page) {
    const web::Scene scene = page.scene();
    const web::Headline headline = page.headline();
    const Task exported = read_task(web::text_with_links(page.work.document().text(), *page.work.task(), scene.links));
    const bool works = decide(exported, exported.team.links, effective_mode(exported, scene.mode)).holds();
    if (!scene.unjudged && (headline.tone == Tone::success) != works) {
      return "the verdict is not that of the links on screen: " + plain(headline.sentence);
    }
    Page other;
    other.replies = page.replies;
    other.open(page.share_link());
    const bool is_same =
        other.scene().links == scene.links && other.scene().mode == scene.mode && other.sentence() == page.sentence();
    return is_same ? "" : "the link shows something else: " + other.sentence() + " for " + page.sentence();
  }

  Link any_link(const Task& task) {
    const auto event = id<EventId>(pick(task.events.size()));
    return {event, first_agent(task.team.everyone() & ~task.owners(event))};
  }

  std::string perform(std::unique_ptr<Page>& page) {
    web::Workspace& work = page->work;
    const std::vector<web::SavedWork> saved = work.shelf.all();
    const std::string key = saved.empty() ? "" : saved[pick(saved.size())].key;
    const bool is_task = !work.document().error();
    const std::array views{web::View::check, web::View::fewest, web::View::step, web::View::compare,
                           web::View::failures};
    const std::vector<std::pair<const char*, std::function<void()>>> actions{
        {"type", [&] { page->type(pick(8) == 0 ? "p -" : "#" + std::to_string(pick(2)) + "\n"); }},
        {"type over", [&] { work.typed(pick(3) == 0 ? "" : own_task, true); }},
        {"link", [&] { is_task ? work.set_links(work.task()->team.links.with({any_link(*work.task())})) : void(); }},
        {"clear", [&] { is_task ? work.set_links({}) : void(); }},
        {"mode", [&] { work.set_meaning({.one_way = pick(2) == 0, .delay = pick(3) == 0}); }},
        {"example", [&] { work.open_example("ex02"); }},
        {"new", [&] { work.open_blank(); }},
        {"file", [&] { work.open_files({{"mine.task", own_task}}); }},
        {"saved", [&] { work.open_saved(key); }},
        {"share", [&] { page->open(page->share_link()); }},
        {"paste",
         [&] {
           work.offer_pasted(own_task + "# pasted\n");
           pick(2) == 0 ? work.later(work.notices.back().accept) : void();
         }},
        {"undo", [&] { work.undo(); }},
        {"redo", [&] { work.redo(); }},
        {"back", [&] { page->host.place > 0 ? page->go(-1) : void(); }},
        {"forward", [&] { page->host.place + 1 < page->host.history.size() ? page->go(1) : void(); }},
        {"delete", [&] { work.shelf.remove(deleted_ = key); }},
        {"bring back", [&] { work.shelf.undo_removal(); }},
        {"import", [&] { work.add_saved({{"", "Mine", own_task + "# imported\n", "", 1}}); }},
        {"restart", [&] { page = restarted(*page, false); }},
        {"reload", [&] { page = restarted(*page, true); }},
        {"view",
         [&] {
           work.enter(views.at(pick(views.size())));
           work.route.step = static_cast<std::uint32_t>(pick(4));
           work.route.optimum = static_cast<std::uint32_t>(pick(2));
           work.route.cut = is_task ? Links{any_link(*work.task())} : Links();
         }},
        {"apply", [&] { is_task ? work.apply(page->scene().links) : void(); }},
        {"replay",
         [&] { is_task ? work.replay({}, LinkSet({any_link(*work.task())}), {.delay = pick(2) == 0}) : void(); }}};
    const auto& [name, run] = actions[pick(actions.size())];
    run();
    return name;
  }

  std::mt19937 random_;
  std::array<std::unique_ptr<Page>, 2> tabs_;
  std::map<const Page*, bool> was_own_;
  std::string deleted_;
  NameSet deleted_texts_;
};

} // namespace

TEST_CASE("random users in two tabs lose no work, and all that they see and share agrees", "[slow]") {
  std::map<std::string, std::string> replies;
  for (unsigned seed = 0; seed < 2000; ++seed) {
    RandomUser user(seed, replies);
    std::string broken;
    for (unsigned step = 0; step < 12 && broken.empty(); ++step) {
      broken = user.act();
    }
    CAPTURE(seed, user.log, broken);
    REQUIRE(broken.empty());
  }
}

TEST_CASE_METHOD(Page, "new work from the text of an older entry leaves that entry alone") {
  work.open_text(own_task, true);
  work.open_files({{"again.task", own_task}});
  settle();
  CHECK(saved_texts(*host.store) == NameSet{own_task});
  type("# more\n");
  CHECK(saved_texts(*host.store) == NameSet{own_task, own_task + "# more\n"});
}

TEST_CASE_METHOD(Page, "two tabs that make the same edit still do not write over each other") {
  work.open_text(own_task, true);
  const std::unique_ptr<Page> other = restarted(*this, false);
  other->type("# same\n");
  type("# same\n");
  type("# mine\n");
  CHECK(saved_texts(*host.store) == NameSet{own_task + "# same\n", own_task + "# same\n# mine\n"});
}

TEST_CASE_METHOD(Page, "a link without a task, or a slip in the text, leaves an entry its mode and title") {
  work.open_text(own_task, true);
  type("p -");
  const std::unique_ptr<Page> next = restarted(*this, true);
  next->open("#delay=1");
  CHECK(next->work.route.mode.delay);
  REQUIRE(host.store->entries.size() == 1);
  CHECK(host.store->entries.begin()->second.title == "Mine");
  CHECK(host.store->entries.begin()->second.mode.empty());
}

TEST_CASE_METHOD(Page, "Back returns to work as it is now, in one entry") {
  open("#example=ex02");
  work.show(web::View::compare);
  settle();
  type("# one\n");
  go();
  CHECK(work.route.view == web::View::check);
  type("# two\n");
  const std::string mine = work.document().text();
  CHECK(mine.ends_with("# one\n# two\n"));
  work.show(web::View::simulate);
  settle();
  work.open_example("ex01");
  settle();
  CHECK(work.route.view == web::View::check);
  go();
  CHECK(work.route.view == web::View::simulate);
  type("# three\n");
  CHECK(saved_texts(*host.store) == NameSet{mine + "# three\n"});
}

TEST_CASE_METHOD(Page, "open work that is deleted stays deleted until that is undone, and nothing empty is saved") {
  work.open_text(own_task, true);
  settle();
  work.shelf.remove(work.shelf.all().front().key);
  restarted(*this, true);
  work.open_blank();
  work.typed(" \n", true);
  work.undo();
  work.undo();
  settle();
  CHECK(work.document().text() == own_task);
  CHECK(host.store->entries.empty());
  work.shelf.undo_removal();
  CHECK(saved_texts(*host.store) == NameSet{own_task});
}

TEST_CASE_METHOD(Page, "with storage full, work stays listed, can be downloaded, and is saved once there is room") {
  host.store->room = own_task.size() + 20;
  work.open_text(own_task, true);
  const std::string longer = own_task + "# a comment\n";
  work.open_text(longer, true);
  settle();
  REQUIRE(work.notices.back().offer == "Download all my work");
  work.notices.back().accept();
  CHECK(host.downloaded.size() == 2);
  work.open_example("ex01");
  work.shelf.remove(work.shelf.all().back().key);
  CHECK(saved_texts(*host.store) == NameSet{longer});
  CHECK_FALSE(work.shelf.has_unkept());

  Page elsewhere;
  elsewhere.work.add_saved(host.downloaded);
  elsewhere.work.add_saved(host.downloaded);
  CHECK(elsewhere.host.store->entries.size() == 2);
}

TEST_CASE_METHOD(Page, "Undo takes notices away, and Redo brings an exercise back locked") {
  work.open_text(own_task, true);
  open("#example=ex02&exercise=1");
  work.tell("A notice.");
  work.undo();
  settle();
  CHECK(work.notices.empty());
  CHECK_FALSE(work.is_locked());
  work.redo();
  settle();
  CHECK(work.is_locked());
}

} // namespace laconic::testing
