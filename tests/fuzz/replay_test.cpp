#include "exercise.hpp"
#include "tests/support/fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("inputs that once broke a fuzzing target no longer do") {
  std::size_t count = 0;
  // Each is named TARGET.WHAT.
  for (const auto& entry : std::filesystem::directory_iterator(source_path("tests/fuzz/regressions"))) {
    INFO(entry.path().filename());
    CHECK_NOTHROW(exercise(entry.path().stem().string(), file_text(entry.path())));
    ++count;
  }
  CHECK(count > 0);
}

} // namespace laconic::testing
