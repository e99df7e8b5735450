laconic_header_library(boost pfr.hpp libboost1.81-dev)

# The gallery is every task in examples/.
file(GLOB examples CONFIGURE_DEPENDS "${laconic_SOURCE_DIR}/examples/*.task")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${examples})
set(example_entries "")
foreach(example IN LISTS examples)
  get_filename_component(name "${example}" NAME_WE)
  file(READ "${example}" text)
  string(APPEND example_entries "      {\"${name}\", R\"example(${text})example\"},\n")
endforeach()
file(CONFIGURE OUTPUT example_files.cpp @ONLY CONTENT [[
#include "web/app/gallery.hpp"

std::span<const laconic::web::ExampleFile> laconic::web::example_files() {
  static constexpr ExampleFile files[] = {
@example_entries@  };
  return files;
}
]])

add_library(laconic_app STATIC "${CMAKE_CURRENT_BINARY_DIR}/example_files.cpp")
laconic_folders(laconic_app app)
target_link_libraries(laconic_app PUBLIC laconic)

if(EMSCRIPTEN)
  include(platform/imgui.cmake)
  add_executable(laconic_page)
  laconic_folders(laconic_page widgets views platform)
  target_link_libraries(laconic_page PRIVATE laconic_app imgui)
  laconic_wasm_module(laconic_page page web,worker -sFILESYSTEM=0 -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2)
endif()
