#include "tests/formats/format_fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("libFAUDES: indices are not names, and flags are not states") {
  const Model model =
      model_of(R"(<Generator> g <A> a+b +Co+ "x&amp;y" 0x2 </A> <S> "2#7" 0x02 <Consecutive> 1 2 </Consecutive> </S>
    <T> "2" a+b 2 <Timing> <I> 9 </I> </Timing> 1 'x&amp;y' 7 % comment
    </T> <I> 7 </I> <M> <Consecutive> 1 2 </Consecutive> </M> </Generator>)");
  CHECK(transitions_of(model) == NameSet{"2 a+b 2_3", "1 x&y 2"});
  CHECK(marked_of(model) == NameSet{"1", "2_3"});
  CHECK(model.traits[0].unobservable);
  CHECK(model.traits[1].uncontrollable);
}

TEST_CASE("libFAUDES: in a System, an event without flags is uncontrollable") {
  CHECK(uncontrollable_of(model_of(case_text("no-flags.gen"))) == NameSet{"rise", "fall"});
  CHECK(uncontrollable_of(model_of(replaced(case_text("no-flags.gen"), " ftype=\"System\"", ""))).empty());
}

TEST_CASE("libFAUDES: the flag 0x1 is controllable, and 0x2 observable") {
  CHECK(uncontrollable_of(model_of(case_text("system-flags.gen"))) == NameSet{"finish"});
  CHECK(notes_of(case_text("system-flags.gen")).empty());
  const std::string text = "<Generator><A>a 0x1 b 0xa c 0x7</A><T>1 a 1</T></Generator>";
  CHECK(uncontrollable_of(model_of(text)) == NameSet{"b"});
  CHECK(model_of(text).traits[0].unobservable);
  CHECK(!model_of(text).traits[1].unobservable);
  CHECK_THAT(notes_of(text), ContainsSubstring("other than controllable and observable"));
}

} // namespace laconic::testing
