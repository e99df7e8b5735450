#include "exercise.hpp"

#include <cstdint>
#include <cstdlib>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("LACONIC_FUZZ_TARGET");
  laconic::testing::exercise(target == nullptr ? "task" : target, {data, data + size});
  return 0;
}
