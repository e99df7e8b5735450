cmake_minimum_required(VERSION 3.22)

# package.json holds the one copy of the version.
file(READ "${CMAKE_CURRENT_SOURCE_DIR}/package.json" LACONIC_PACKAGE_JSON)
string(JSON laconic_version GET "${LACONIC_PACKAGE_JSON}" version)
project(laconic VERSION ${laconic_version} LANGUAGES C CXX)

option(LACONIC_TESTS "Build the native tests" ${PROJECT_IS_TOP_LEVEL})
option(LACONIC_STRICT "Treat warnings as errors" OFF)
option(LACONIC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(LACONIC_FUZZ "Build the libFuzzer targets; needs Clang" OFF)
option(LACONIC_BENCH "Also build the program on CaDiCaL, as a baseline" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(core/cmake/settings.cmake)
include(core/cmake/dependencies.cmake)

add_subdirectory(core)
if(EMSCRIPTEN)
  add_subdirectory(wasm)
  add_subdirectory(web)
elseif(LACONIC_TESTS)
  enable_testing()
  add_subdirectory(web)
  add_subdirectory(tests)
endif()
if(LACONIC_BENCH)
  add_subdirectory(tests/bench)
endif()
