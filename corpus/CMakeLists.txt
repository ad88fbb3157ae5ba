if(WIN32)
  set(other_system /system/posix)
else()
  set(other_system /system/windows)
endif()
clipcheck_module(formats USES verdict EXCLUDE ${other_system}
  LIBRARIES fmt::fmt-header-only nlohmann_json::nlohmann_json Threads::Threads)
clipcheck_module(golden USES formats)
clipcheck_module(cameras USES formats COLD)
clipcheck_embed(clipcheck_golden golden/compare.h golden/compare_fully.h)

# Its one public header needs none of the libraries' headers, so the installed target leaves them out.
clipcheck_archive(corpus formats golden)
target_link_libraries(clipcheck_corpus PUBLIC clipcheck_properties $<BUILD_INTERFACE:Threads::Threads>)

if(NOT CLIPCHECK_SOURCES)
  find_package(ZLIB QUIET)
  find_path(ZSTD_INCLUDE_DIR zstd.h)
  find_library(ZSTD_LIBRARY zstd)
endif()
if(ZLIB_FOUND)
  clipcheck_try(packing PART ".gz and .zst files" NEEDS "zlib, and zstd 1.4 or later" ARCHIVES z zstd
    FOLDERS ${ZSTD_INCLUDE_DIR} ${ZLIB_INCLUDE_DIRS} LIBRARIES ZLIB::ZLIB ${ZSTD_LIBRARY} CODE [[
      #include <zlib.h>
      #include <zstd.h>
      static_assert(ZLIB_VER_MAJOR == 1 && ZSTD_VERSION_MAJOR == 1 && ZSTD_VERSION_MINOR >= 4);
      int main() { return deflateBound(nullptr, 0) + ZSTD_compress2(nullptr, nullptr, 0, nullptr, 0) == 0; }]])
else()
  clipcheck_without(".gz and .zst files" "zlib and zstd")
endif()
if(packing_USABLE)
  set(CLIPCHECK_PACKING ON PARENT_SCOPE)
  target_compile_definitions(clipcheck_formats PRIVATE CLIPCHECK_PACKING)
  target_include_directories(clipcheck_formats SYSTEM PRIVATE ${ZLIB_INCLUDE_DIRS} ${ZSTD_INCLUDE_DIR})
  foreach(target clipcheck_formats clipcheck_corpus)
    target_link_libraries(${target} PRIVATE ${ZLIB_LIBRARIES} ${ZSTD_LIBRARY})
  endforeach()
endif()

clipcheck_compile_together(golden formats cameras)

if(CLIPCHECK_TESTS)
  file(GLOB tests CONFIGURE_DEPENDS tests/*_test.cpp)
  clipcheck_tests(corpus SOURCES ${tests} LIBRARIES clipcheck_golden clipcheck_cameras clipcheck_bridges)
endif()

if(CLIPCHECK_TESTS AND CLIPCHECK_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  target_compile_options(clipcheck_formats PRIVATE -fsanitize=fuzzer-no-link)
  add_executable(reader_fuzzer tests/reader_fuzzer.cpp)
  target_link_libraries(reader_fuzzer PRIVATE clipcheck_golden clipcheck_cameras -fsanitize=fuzzer)
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/inputs)
  add_test(NAME corpus.TheReadersSurviveAFuzzer COMMAND reader_fuzzer -seed=1 -runs=20000 -max_len=2000
           inputs ${PROJECT_SOURCE_DIR}/corpus/tests/samples ${PROJECT_SOURCE_DIR}/corpus/tests/files)
endif()
