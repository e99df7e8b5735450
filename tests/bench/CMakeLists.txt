# The program again, with CaDiCaL behind SatSolver. The linker takes this object before the library's own.
find_library(LACONIC_CADICAL cadical REQUIRED)
find_path(LACONIC_CADICAL_FOLDER cadical.hpp REQUIRED)
add_executable(laconic_cadical cadical_solver.cpp)
laconic_own_code(laconic_cadical)
target_link_libraries(laconic_cadical PRIVATE laconic_commands laconic "${LACONIC_CADICAL}")
target_compile_options(laconic_cadical PRIVATE "-idirafter${LACONIC_CADICAL_FOLDER}")
set_target_properties(laconic_cadical PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${laconic_BINARY_DIR}")
