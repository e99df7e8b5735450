# Embeds the fixed code of each language in a target, as `templates()` of source_text.hpp.
function(laconic_emit_templates target)
  set(folder "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  file(GLOB_RECURSE paths CONFIGURE_DEPENDS RELATIVE "${folder}"
    "${folder}/c/*.[ch]" "${folder}/python/*.py" "${folder}/promela/*")
  set(entries "")
  foreach(path IN LISTS paths)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${folder}/${path}")
    file(READ "${folder}/${path}" text)
    string(APPEND entries "      {\"${path}\", R\"template(${text})template\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT emit_templates.cpp @ONLY CONTENT [[
#include "core/emit/source_text.hpp"

std::span<const laconic::emitting::Template> laconic::emitting::templates() {
  static constexpr Template files[] = {
@entries@  };
  return files;
}
]])
  target_sources(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/emit_templates.cpp")
endfunction()
