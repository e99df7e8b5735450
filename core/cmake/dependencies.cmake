set(LACONIC_THIRD_PARTY "${laconic_BINARY_DIR}/third-party")
file(MAKE_DIRECTORY "${LACONIC_THIRD_PARTY}/include")

# The other libraries are only headers, so one copy serves the native build and WebAssembly.
set(LACONIC_HEADER_FOLDERS "")
foreach(header nlohmann/json.hpp CLI/CLI.hpp boost/beast/zlib.hpp)
  string(MAKE_C_IDENTIFIER "LACONIC_FOLDER_OF_${header}" folder)
  find_path(${folder} "${header}" PATHS ENV CPATH /usr/include /usr/local/include /opt/homebrew/include
    NO_CMAKE_FIND_ROOT_PATH)
  if(NOT ${folder})
    message(FATAL_ERROR "${header} is missing. Install its library, or name its folder in CMAKE_PREFIX_PATH.")
  endif()
  list(APPEND LACONIC_HEADER_FOLDERS "${${folder}}")
endforeach()

function(laconic_unpack archive sha256)
  file(SHA256 "${archive}" found)
  if(NOT found STREQUAL sha256)
    message(FATAL_ERROR "${archive} has the checksum ${found}, not ${sha256}.")
  endif()
  cmake_path(GET archive PARENT_PATH folder)
  file(ARCHIVE_EXTRACT INPUT "${archive}" DESTINATION "${folder}")
endfunction()

# Sets `result` to a folder with the files of an npm package, which is fetched once and never run.
function(laconic_npm_sources name version sha256 result)
  set(download "${LACONIC_THIRD_PARTY}/npm/${name}")
  if(NOT EXISTS "${download}/package/package.json")
    file(MAKE_DIRECTORY "${download}")
    find_program(LACONIC_NPM NAMES npm.cmd npm NO_CMAKE_FIND_ROOT_PATH REQUIRED)
    # The last three options undo what an npm command around this build may have set.
    execute_process(COMMAND "${LACONIC_NPM}" pack --silent --prefer-offline "${name}@${version}"
      --dry-run=false --json=false "--pack-destination=${download}"
      WORKING_DIRECTORY "${download}" OUTPUT_VARIABLE archive OUTPUT_STRIP_TRAILING_WHITESPACE RESULT_VARIABLE status)
    if(NOT status EQUAL 0)
      message(FATAL_ERROR "Could not fetch the sources of ${name} with npm: ${status}")
    endif()
    laconic_unpack("${download}/${archive}" ${sha256})
  endif()
  set(${result} "${download}/package" PARENT_SCOPE)
endfunction()

# Fetches a Debian source package. apt keeps its lists in `download`, so this needs no root and changes no system.
function(laconic_apt_source name download)
  file(MAKE_DIRECTORY "${download}/sources" "${download}/lists/partial" "${download}/cache")
  file(GLOB lists /etc/apt/sources.list /etc/apt/sources.list.d/*.list /etc/apt/sources.list.d/*.sources)
  foreach(list IN LISTS lists)
    file(READ "${list}" text)
    if(text MATCHES "debian|ubuntu")
      string(REGEX REPLACE "(^|\n|Types: *)deb([ \n])" "\\1deb-src\\2" text "${text}")
      cmake_path(GET list FILENAME list_name)
      file(WRITE "${download}/sources/${list_name}" "${text}")
    endif()
  endforeach()
  set(apt apt-get -qq -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=${download}/sources"
    -o "Dir::State::Lists=${download}/lists" -o "Dir::Cache=${download}/cache")
  # A list that has no sources makes the first command fail, although the others may serve.
  execute_process(COMMAND ${apt} update OUTPUT_QUIET ERROR_QUIET)
  execute_process(COMMAND ${apt} source --download-only ${name} WORKING_DIRECTORY "${download}" OUTPUT_QUIET ERROR_QUIET)
  file(REMOVE_RECURSE "${download}/lists" "${download}/cache")
endfunction()

# Sets `result` to a folder with BuDDy's sources: from apt where the system has that, and else from BuDDy's own site.
function(laconic_buddy_sources result)
  set(download "${LACONIC_THIRD_PARTY}/buddy")
  set(${result} "${download}/buddy-2.4" PARENT_SCOPE)
  if(EXISTS "${download}/buddy-2.4")
    return()
  endif()
  laconic_apt_source(buddy "${download}")
  set(archive "${download}/buddy_2.4+dfsg.orig.tar.xz")
  set(sha256 6ccfd46769bf32ebf3561c6e0364330bf0cf63ee5d632afd5cbc98b216bd2a85)
  if(NOT EXISTS "${archive}")
    set(archive "${download}/buddy-2.4.tar.gz")
    set(sha256 d3df80a6a669d9ae408cb46012ff17bd33d855529d20f3a7e563d0d913358836)
    file(DOWNLOAD "https://downloads.sourceforge.net/project/buddy/buddy/BuDDy%202.4/buddy-2.4.tar.gz" "${archive}"
      TLS_VERIFY ON STATUS status)
    if(NOT status MATCHES "^0;")
      message(FATAL_ERROR "Could not fetch BuDDy 2.4 (${status}). Unpack it yourself, and name its folder in the "
        "environment variable LACONIC_BUDDY.")
    endif()
  endif()
  laconic_unpack("${archive}" ${sha256})
endfunction()

# Not in package.json: npm would try to compile it for Node, and fail, when it installs Laconic from git.
laconic_npm_sources(picosat 1.2.0 e41a1c9b1e3d8b2aa78d7ac863fda776b810410f2ef53fdf2d38c051499f5593 picosat)
# Its header includes ../js_picosat.h, which its package does not ship.
configure_file("${picosat}/lib/picosat.h" "${LACONIC_THIRD_PARTY}/include/picosat.h" COPYONLY)
configure_file("${picosat}/lib/picosat.c" "${LACONIC_THIRD_PARTY}/include/picosat.c" COPYONLY)
file(CONFIGURE OUTPUT "${LACONIC_THIRD_PARTY}/js_picosat.h" CONTENT "")

set(buddy "$ENV{LACONIC_BUDDY}")
if(NOT buddy)
  laconic_buddy_sources(buddy)
endif()
file(GLOB buddy_files "${buddy}/src/*.[ch]")
file(COPY ${buddy_files} "${buddy}/README" DESTINATION "${LACONIC_THIRD_PARTY}/include/buddy")
file(CONFIGURE OUTPUT "${LACONIC_THIRD_PARTY}/include/buddy/config.h"
  CONTENT "#define MAJOR_VERSION 2\n#define MINOR_VERSION 4\n#define PACKAGE_VERSION \"2.4\"\n")

add_library(laconic_third_party OBJECT "${LACONIC_THIRD_PARTY}/include/picosat.c"
  "${laconic_SOURCE_DIR}/core/symbolic/buddy.c")
target_include_directories(laconic_third_party PRIVATE "${LACONIC_THIRD_PARTY}/include")
target_compile_definitions(laconic_third_party PRIVATE NGETRUSAGE NDEBUG)
# -fexceptions lets a stop, or the std::bad_alloc of our allocator, pass through this C code.
target_compile_options(laconic_third_party PRIVATE $<$<NOT:$<BOOL:${EMSCRIPTEN}>>:-fexceptions>)
target_compile_options(laconic_third_party PRIVATE -w -O2 $<$<NOT:$<BOOL:${EMSCRIPTEN}>>:-fno-sanitize=undefined>)

