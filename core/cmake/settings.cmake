if(EMSCRIPTEN)
  # Every visitor downloads the code, so it is made small. Emscripten would then turn inlining off, which makes it both
  # larger and slower.
  set(CMAKE_CXX_FLAGS_RELEASE -DNDEBUG)
  add_compile_options(-fwasm-exceptions -sINLINING_LIMIT=0 -Oz)
  add_link_options(-fwasm-exceptions -Oz)
endif()
# No source is a module, and looking for them would read each file twice.
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
if(LACONIC_SANITIZE OR LACONIC_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(LACONIC_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Adds every source in and below each folder to a target. A folder compiles as one unit, which is several times quicker.
function(laconic_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" "${folder}/*.cpp")
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
    target_sources(${target} PRIVATE ${sources})
  endforeach()
  laconic_own_code(${target})
endfunction()

# Saves each unit the time to read them. Only for our own builds, since not every tool understands the result.
function(laconic_precompile target)
  if(LACONIC_STRICT)
    set(headers algorithm chrono functional map memory optional set span string unordered_map vector)
    list(TRANSFORM headers REPLACE "(.+)" "<\\1>")
    target_precompile_headers(${target} PRIVATE ${headers} ${ARGN})
  endif()
endfunction()

function(laconic_own_code target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE "${laconic_SOURCE_DIR}")
  target_include_directories(${target} SYSTEM PRIVATE "${LACONIC_THIRD_PARTY}/include")
  # These folders may also have the system's C headers, which must not hide Emscripten's.
  list(TRANSFORM LACONIC_HEADER_FOLDERS PREPEND -idirafter OUTPUT_VARIABLE libraries)
  target_compile_options(${target} PRIVATE ${libraries})
  target_compile_definitions(${target} PRIVATE LACONIC_VERSION="${laconic_VERSION}")
  # GCC 12 reports overlaps in std::string that are not there, and anonymous types in what it takes for headers.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-subobject-linkage> $<$<BOOL:${LACONIC_STRICT}>:-Werror>)
endfunction()
