#include "exercise.hpp"

#include <cstdint>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  laconic::testing::exercise(LACONIC_FUZZ_TARGET, {data, data + size});
  return 0;
}
