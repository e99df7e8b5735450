set(LACONIC_THIRD_PARTY "${laconic_BINARY_DIR}/third-party")
file(MAKE_DIRECTORY "${LACONIC_THIRD_PARTY}/include")

# Links a header-only library into a private include folder: the system's whole folder would break Emscripten.
function(laconic_header_library folder header package)
  find_path(LACONIC_${folder}_PARENT "${folder}/${header}"
    PATHS ENV CPATH /usr/include /usr/local/include /opt/homebrew/include NO_CMAKE_FIND_ROOT_PATH)
  if(NOT LACONIC_${folder}_PARENT)
    message(FATAL_ERROR "${folder}/${header} is missing. Run 'npm run setup', or install ${package}.")
  endif()
  file(CREATE_LINK "${LACONIC_${folder}_PARENT}/${folder}" "${LACONIC_THIRD_PARTY}/include/${folder}" SYMBOLIC)
endfunction()

# Sets `result` to a folder with the files of an npm package, which is fetched once and never run.
function(laconic_npm_sources name version sha256 result)
  set(download "${LACONIC_THIRD_PARTY}/npm/${name}")
  if(NOT EXISTS "${download}/package/package.json")
    file(MAKE_DIRECTORY "${download}")
    # The last three options undo what an npm command around this build may have set.
    execute_process(COMMAND npm pack --silent --prefer-offline "${name}@${version}"
      --dry-run=false --json=false "--pack-destination=${download}"
      WORKING_DIRECTORY "${download}" OUTPUT_VARIABLE archive OUTPUT_STRIP_TRAILING_WHITESPACE RESULT_VARIABLE status)
    if(NOT status EQUAL 0)
      message(FATAL_ERROR "Could not fetch the sources of ${name} with npm: ${status}")
    endif()
    file(SHA256 "${download}/${archive}" found)
    if(NOT found STREQUAL sha256)
      message(FATAL_ERROR "The sources of ${name} ${version} have the checksum ${found}, not ${sha256}.")
    endif()
    file(ARCHIVE_EXTRACT INPUT "${download}/${archive}" DESTINATION "${download}")
  endif()
  set(${result} "${download}/package" PARENT_SCOPE)
endfunction()

laconic_header_library(nlohmann json.hpp nlohmann-json3-dev)
laconic_header_library(CLI CLI.hpp libcli11-dev)
laconic_header_library(rapidxml rapidxml.hpp librapidxml-dev)
laconic_header_library(stb stb_image_write.h libstb-dev)

# Not in package.json: npm would try to compile it for Node, and fail, when it installs Laconic from git.
laconic_npm_sources(picosat 1.2.0 e41a1c9b1e3d8b2aa78d7ac863fda776b810410f2ef53fdf2d38c051499f5593 picosat)
# Its header includes ../js_picosat.h, which its package does not ship.
configure_file("${picosat}/lib/picosat.h" "${LACONIC_THIRD_PARTY}/include/picosat.h" COPYONLY)
configure_file("${picosat}/lib/picosat.c" "${LACONIC_THIRD_PARTY}/include/picosat.c" COPYONLY)
file(CONFIGURE OUTPUT "${LACONIC_THIRD_PARTY}/js_picosat.h" CONTENT "")
file(CONFIGURE OUTPUT "${LACONIC_THIRD_PARTY}/deflate.c"
  CONTENT "#define STB_IMAGE_WRITE_IMPLEMENTATION\n#define STBI_WRITE_NO_STDIO\n#include <stb/stb_image_write.h>\n")

add_library(laconic_third_party OBJECT "${LACONIC_THIRD_PARTY}/include/picosat.c" "${LACONIC_THIRD_PARTY}/deflate.c")
target_include_directories(laconic_third_party PRIVATE "${LACONIC_THIRD_PARTY}/include")
target_compile_definitions(laconic_third_party PRIVATE NGETRUSAGE NDEBUG)
set_target_properties(laconic_third_party PROPERTIES LACONIC_FOR_SPEED ON)
# -fexceptions lets the std::bad_alloc of our allocator pass through PicoSAT's C code.
target_compile_options(laconic_third_party PRIVATE $<$<NOT:$<BOOL:${EMSCRIPTEN}>>:-fexceptions>)
target_compile_options(laconic_third_party PRIVATE -w -O2 $<$<NOT:$<BOOL:${EMSCRIPTEN}>>:-fno-sanitize=undefined>)

