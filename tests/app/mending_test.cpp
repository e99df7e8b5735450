#include "core/report/words.hpp"
#include "fake_browser.hpp"

namespace laconic::testing {

TEST_CASE_METHOD(Page, "working links are not green until the deadlock is mended, and that can be undone") {
  open("#example=parts-4-deadlock&delay=1");
  const auto apply_the_fewest = [this] {
    work.find_links();
    work.route.step = no_index;
    settle();
    work.apply(scene().links);
    settle();
  };
  apply_the_fewest();
  CHECK(headline().diagnosis->decomposable());
  CHECK(headline().tone == Tone::warning);
  CHECK_THAT(plain(headline().caveat), ContainsSubstring("deadlock: after ada_drill bob_saw"));

  const std::string before = work.document().text();
  work.supervise();
  settle();
  CHECK(work.document().text().starts_with(before));
  CHECK(work.route.mode.delay);
  CHECK_THAT(work.notices.back().text,
             ContainsSubstring("keeps 5 of 6 states") && ContainsSubstring("“guard ada_drill when"));
  const auto undo_that = work.notices.back().accept;
  undo_that();
  settle();
  CHECK(work.document().text() == before);

  work.redo();
  settle();
  apply_the_fewest();
  CHECK(headline().tone == Tone::success);
}

TEST_CASE_METHOD(Page, "supervision that fails, or that the user types over, changes nothing") {
  const std::string leaking = "agent Tank owns leak\nuncontrollable leak\nmarked full\nfull -leak-> empty\n";
  work.open_text(leaking, true);
  settle();
  work.supervise();
  settle();
  CHECK(work.document().text() == leaking);
  CHECK_THAT(work.notices.back().text, StartsWith("No supervisor exists") && ContainsSubstring("leak"));

  open("#example=parts-4-deadlock");
  const std::string typed = work.document().text() + "# mine\n";
  work.supervise();
  work.end_frame();
  work.typed(typed);
  settle();
  CHECK(work.document().text() == typed);
}

TEST_CASE_METHOD(Page, "plants are trusted until links are delayed") {
  open("#example=parts-1-zone&trust-plants=1");
  work.set_meaning({.one_way = true});
  CHECK(work.route.mode.trust_plants);
  work.set_meaning({.delay = true});
  CHECK_FALSE(work.route.mode.trust_plants);
  open("#example=parts-2-airlock&trust-plants=1&delay=1");
  CHECK(headline().diagnosis != nullptr);
}

} // namespace laconic::testing
