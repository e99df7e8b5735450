add_library(laconic_app STATIC)
laconic_folders(laconic_app app)
target_link_libraries(laconic_app PUBLIC laconic)

if(NOT EMSCRIPTEN)
  # Natively only the tests use it.
  target_compile_options(laconic_app PRIVATE -O1)
else()
  include(platform/imgui.cmake)
  add_executable(laconic_page)
  laconic_folders(laconic_page widgets views platform)
  laconic_precompile(laconic_page)
  target_link_libraries(laconic_page PRIVATE laconic_app imgui)
  laconic_wasm_module(laconic_page page web,worker -sFILESYSTEM=0 -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2
    -sEXPORTED_RUNTIME_METHODS=HEAPU8)
endif()
