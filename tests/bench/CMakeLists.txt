# The program again, with CaDiCaL behind SatSolver. The linker takes this object before the library's own.
add_executable(laconic_cadical cadical_solver.cpp)
laconic_own_code(laconic_cadical)
target_link_libraries(laconic_cadical PRIVATE laconic_commands laconic cadical)
set_target_properties(laconic_cadical PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${laconic_BINARY_DIR}")
