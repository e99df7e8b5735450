# Embeds the tasks of a folder in a target, as one of the functions of built_in.hpp.
function(laconic_built_in_tasks target function folder)
  file(GLOB tasks CONFIGURE_DEPENDS "${laconic_SOURCE_DIR}/${folder}/*.task")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${tasks})
  set(entries "")
  foreach(task IN LISTS tasks)
    get_filename_component(name "${task}" NAME_WE)
    file(READ "${task}" text)
    string(APPEND entries "      {\"${name}\", R\"example(${text})example\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT ${function}.cpp @ONLY CONTENT [[
#include "core/course/built_in.hpp"

std::span<const laconic::ExampleFile> laconic::@function@() {
  static constexpr ExampleFile files[] = {
@entries@  };
  return files;
}
]])
  target_sources(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp")
endfunction()
