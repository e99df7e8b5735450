laconic_header_library(boost pfr.hpp libboost1.81-dev)

add_library(laconic_app STATIC)
laconic_folders(laconic_app app)
target_link_libraries(laconic_app PUBLIC laconic)

if(EMSCRIPTEN)
  include(platform/imgui.cmake)
  add_executable(laconic_page)
  laconic_folders(laconic_page widgets views platform)
  target_link_libraries(laconic_page PRIVATE laconic_app imgui)
  laconic_wasm_module(laconic_page page web,worker -sFILESYSTEM=0 -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2)
endif()
