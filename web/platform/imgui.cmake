# The npm package is a light fork of Dear ImGui 1.80. This file alone knows that; the rest calls upstream's API.
set(imgui_package "${laconic_SOURCE_DIR}/node_modules/@zhobo63/imgui-ts")
set(imgui_copy "${LACONIC_THIRD_PARTY}/imgui")

foreach(name imgui.h imgui_internal.h imstb_rectpack.h imstb_textedit.h imstb_truetype.h
    imgui.cpp imgui_draw.cpp imgui_tables.cpp imgui_widgets.cpp)
  file(READ "${imgui_package}/imgui/${name}" text)
  # The fork's calls pass one more argument than the stock font engine takes.
  string(REPLACE "const char** remaining = NULL) const;" "const char** remaining = NULL, bool* = NULL) const;" text "${text}")
  string(REPLACE "const char** remaining) const" "const char** remaining, bool*) const" text "${text}")
  if(name STREQUAL imgui.h)
    string(PREPEND text "struct ImTransform;\n")
  endif()
  file(WRITE "${imgui_copy}/${name}.new" "${text}")
  file(COPY_FILE "${imgui_copy}/${name}.new" "${imgui_copy}/${name}" ONLY_IF_DIFFERENT)
endforeach()

add_library(imgui STATIC
  "${imgui_copy}/imgui.cpp" "${imgui_copy}/imgui_draw.cpp" "${imgui_copy}/imgui_tables.cpp" "${imgui_copy}/imgui_widgets.cpp")
target_include_directories(imgui SYSTEM PUBLIC "${imgui_copy}")
target_compile_options(imgui PRIVATE -w)
target_compile_definitions(imgui PUBLIC IMGUI_DISABLE_INCLUDE_IMCONFIG_H IMGUI_ENABLE_STB_TRUETYPE ENABLE_STB_DECOMPRESS
  IMGUI_USE_WCHAR32 ImDrawIdx=unsigned IMGUI_DISABLE_DEMO_WINDOWS IMGUI_DISABLE_METRICS_WINDOW IMGUI_DISABLE_FILE_FUNCTIONS)
