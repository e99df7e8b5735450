include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

include(cmake/public_headers.cmake)

add_library(laconic STATIC $<TARGET_OBJECTS:laconic_third_party>)
add_library(laconic::laconic ALIAS laconic)
laconic_folders(laconic automata task system symbolic check check/parts optimiser solve formats formats/cif
  formats/task drawing report emit course commands)
laconic_precompile(laconic)
# Large .task files spend their time in these. In a small unit, the compiler inlines more.
set_source_files_properties(formats/text/decode.cpp formats/text/text.cpp formats/task/task_reader.cpp
  formats/task/task_syntax.cpp PROPERTIES UNITY_GROUP hot_readers)
include(emit/templates.cmake)
laconic_emit_templates(laconic)
include(course/built_in.cmake)
laconic_built_in_tasks(laconic example_files examples)
laconic_built_in_tasks(laconic level_files examples/levels)
target_include_directories(laconic INTERFACE
  $<BUILD_INTERFACE:${laconic_BINARY_DIR}/include> $<BUILD_INTERFACE:${LACONIC_OLD_PATHS}>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# On its own, so that the macros of BuDDy reach no other file.
set_source_files_properties(symbolic/bdd.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# On its own, so that the benchmark can link another solver in its place.
set_source_files_properties(optimiser/sat_solver.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_library(laconic_commands OBJECT)
laconic_folders(laconic_commands cli)

add_executable(laconic_program)
target_link_libraries(laconic_program PRIVATE laconic_commands laconic)
set_target_properties(laconic_program PROPERTIES OUTPUT_NAME laconic RUNTIME_OUTPUT_DIRECTORY "${laconic_BINARY_DIR}")

if(NOT EMSCRIPTEN)
  # The program then runs without its compiler's libraries beside it, and starts sooner.
  include(CheckLinkerFlag)
  check_linker_flag(CXX "-static-libstdc++;-static-libgcc" LACONIC_HAS_STATIC_RUNTIME)
  if(LACONIC_HAS_STATIC_RUNTIME AND CMAKE_SYSTEM_NAME STREQUAL Linux)
    target_link_options(laconic_program PRIVATE -static-libstdc++ -static-libgcc)
  endif()

  set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/laconic")
  install(TARGETS laconic_program)
  install(TARGETS laconic EXPORT laconic)
  laconic_install_headers("${CMAKE_INSTALL_INCLUDEDIR}")
  install(EXPORT laconic NAMESPACE laconic:: FILE laconicConfig.cmake DESTINATION "${package_folder}")
  write_basic_package_version_file(laconicConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/laconicConfigVersion.cmake" DESTINATION "${package_folder}")
endif()
