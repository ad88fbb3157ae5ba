# None of this is built by default: ci/scripts/benchmark asks for it.
find_package(benchmark REQUIRED)
set(CMAKE_UNITY_BUILD OFF)

clipcheck_add_plugin(benchmark plugin.cpp clipcheck_impls)
clipcheck_add_plugin(mutant mutant_plugin.cpp clipcheck_impls)

add_library(cgal_peer STATIC cgal_peer.cpp)
target_link_libraries(cgal_peer PRIVATE clipcheck_oracle tried::CGAL)
target_include_directories(cgal_peer PRIVATE ${PROJECT_SOURCE_DIR}/oracle/cgal)
target_compile_definitions(cgal_peer PRIVATE NDEBUG)

add_executable(speed speed.cpp rational_peers.cpp)
target_link_libraries(speed PRIVATE clipcheck_cli cgal_peer benchmark::benchmark)
target_compile_definitions(speed PRIVATE CLIPCHECK_MODELS="${MODELS_FOLDER}")
add_dependencies(speed clipcheck clipcheck-models benchmark_plugin)
# Beside the program, it finds the model reader.
set_target_properties(speed PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# For causes.py. The second has only the pure part of the diagnosis, so it is quick to build.
set(diagnosis ${PROJECT_SOURCE_DIR}/properties/explain)
add_executable(record_table record_table.cpp)
target_link_libraries(record_table PRIVATE clipcheck_gate)
add_dependencies(record_table specimens_plugin)
add_executable(sort_tables sort_tables.cpp ${diagnosis}/causes.cpp ${diagnosis}/conditions.cpp)
target_link_libraries(sort_tables PRIVATE clipcheck_oracle)
foreach(target record_table sort_tables)
  target_include_directories(${target} PRIVATE ${diagnosis}/.. ${diagnosis}/../include)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endforeach()

add_executable(rare_search rare_search.cpp)
target_link_libraries(rare_search PRIVATE clipcheck_formats clipcheck_specimens)

# libFuzzer is Clang's, whatever builds the rest. The faults are instrumented, so that it sees them.
set(planted ${PROJECT_SOURCE_DIR}/impls/tests/planted)
add_custom_command(OUTPUT rare_bytes COMMAND_EXPAND_LISTS VERBATIM
  COMMAND clang++ -std=c++20 -O2 -fsanitize=fuzzer -DCLIPCHECK_RAW_BYTES -o rare_bytes
          "-I$<JOIN:$<TARGET_PROPERTY:rare_search,INCLUDE_DIRECTORIES>,;-I>"
          ${CMAKE_CURRENT_SOURCE_DIR}/rare_search.cpp ${planted}/rare_faults.cpp
          $<TARGET_FILE:clipcheck_corpus> $<TARGET_FILE:clipcheck_properties> $<TARGET_FILE:clipcheck_oracle>
          $<TARGET_FILE:rapidcheck> ${GMP_LIBRARY} -lz ${ZSTD_LIBRARY} -DFMT_HEADER_ONLY
  DEPENDS rare_search clipcheck_corpus)
add_custom_target(rare DEPENDS rare_bytes)
