# Users include <laconic/laconic.hpp>, from the build tree as from an installation. Links would need rights on Windows.
file(GLOB_RECURSE headers RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.hpp)
foreach(header IN LISTS headers)
  file(CONFIGURE OUTPUT "${laconic_BINARY_DIR}/include/laconic/${header}"
    CONTENT "#include \"${CMAKE_CURRENT_SOURCE_DIR}/${header}\"\n")
endforeach()

# Release 1.0.0 has these headers directly in check/, so a one-line header stands at each of those paths.
set(LACONIC_OLD_PATHS "${laconic_BINARY_DIR}/old-paths")
foreach(name clashes dc3_tuples dc4_tuples dropping violations)
  file(CONFIGURE OUTPUT "${LACONIC_OLD_PATHS}/laconic/check/${name}.hpp"
    CONTENT "#include <laconic/check/conditions/${name}.hpp>\n")
endforeach()

# Installs the two main headers and those that they include, directly or not. The others are no part of the interface.
function(laconic_install_headers destination)
  set(pending laconic.hpp supervision.hpp)
  set(installed "")
  while(pending)
    list(POP_FRONT pending header)
    if(header IN_LIST installed)
      continue()
    endif()
    list(APPEND installed "${header}")
    cmake_path(GET header PARENT_PATH folder)
    install(FILES "${header}" DESTINATION "${destination}/laconic/${folder}")
    file(STRINGS "${header}" lines REGEX "^#include \"")
    foreach(line IN LISTS lines)
      string(REGEX REPLACE "^#include \"([^\"]+)\".*" "\\1" relative "${line}")
      cmake_path(APPEND folder "${relative}" OUTPUT_VARIABLE included)
      cmake_path(NORMAL_PATH included)
      list(APPEND pending "${included}")
    endforeach()
  endwhile()
  install(DIRECTORY "${LACONIC_OLD_PATHS}/laconic" DESTINATION "${destination}")
endfunction()
