find_package(Catch2 3 REQUIRED)
find_package(Threads REQUIRED)

add_executable(laconic_tests fuzz/exercise.cpp fuzz/replay_test.cpp)
laconic_folders(laconic_tests automata task system check optimiser solve formats drawing report course commands app)
laconic_precompile(laconic_tests support/catch.hpp)
# Each unit pays for the core's headers, so small folders share one.
file(GLOB small_folders RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" automata/*.cpp task/*.cpp system/*.cpp
  optimiser/*.cpp report/*.cpp course/*.cpp commands/*.cpp)
set_source_files_properties(${small_folders} PROPERTIES UNITY_GROUP small_folders)
set_source_files_properties(fuzz/exercise.cpp fuzz/replay_test.cpp PROPERTIES UNITY_GROUP app)
# The tests spend their time in the core and in the oracles, and compile several times sooner without optimising.
target_compile_options(laconic_tests PRIVATE -O0)
add_library(laconic_test_support STATIC)
laconic_folders(laconic_test_support support)
target_compile_options(laconic_test_support PRIVATE -O1)
target_compile_definitions(laconic_test_support PRIVATE LACONIC_SOURCE="${laconic_SOURCE_DIR}")
target_link_libraries(laconic_test_support PUBLIC laconic Catch2::Catch2)
target_link_libraries(laconic_tests PRIVATE laconic_test_support laconic_app Catch2::Catch2WithMain Threads::Threads)
target_compile_definitions(laconic_tests PRIVATE LACONIC_SOURCE="${laconic_SOURCE_DIR}")
add_test(NAME examples COMMAND laconic_tests "~[slow]")
add_test(NAME properties COMMAND laconic_tests "[slow]")

if(LACONIC_FUZZ)
  add_executable(fuzzer fuzz/fuzzer.cpp fuzz/exercise.cpp support/oracle.cpp)
  laconic_own_code(fuzzer)
  target_link_libraries(fuzzer PRIVATE laconic -fsanitize=fuzzer)
endif()
