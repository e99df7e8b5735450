# Links a target as NAME.js and NAME.wasm in the top of the build folder.
function(laconic_wasm_module target name environments)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY "${laconic_BINARY_DIR}")
  target_link_options(${target} PRIVATE -lembind -sMODULARIZE=1 -sENVIRONMENT=${environments} -sALLOW_MEMORY_GROWTH=1
    -sMAXIMUM_MEMORY=2GB -sSTACK_SIZE=1MB -sINITIAL_MEMORY=8MB -sABORTING_MALLOC=0 ${ARGN})
endfunction()

add_executable(laconic_engine bindings.cpp)
laconic_own_code(laconic_engine)
target_link_libraries(laconic_engine PRIVATE laconic)
# Built for the web alone, and handed its bytes, it needs nothing of Node and so runs there too.
laconic_wasm_module(laconic_engine engine web -sFILESYSTEM=0)

laconic_wasm_module(laconic_program program node -sNODERAWFS=1 -sEXIT_RUNTIME=1)
