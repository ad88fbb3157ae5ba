add_library(clipcheck_corpus STATIC
  src/camera_json.cpp
  src/case_json.cpp
  src/case_reader.cpp
  src/json.cpp
  src/numbers.cpp
  src/output_file.cpp
  src/text_reader.cpp)
target_include_directories(clipcheck_corpus PUBLIC include)
target_link_libraries(clipcheck_corpus
  PUBLIC clipcheck_oracle clipcheck_properties fmt::fmt nlohmann_json::nlohmann_json)

if(CLIPCHECK_TESTS)
  clipcheck_tests(corpus SOURCES tests/reader_test.cpp LIBRARIES clipcheck_corpus)
endif()
