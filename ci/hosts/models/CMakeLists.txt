# The program behind `corpus import`.
find_library(ASSIMP_LIBRARY assimp)
find_path(ASSIMP_INCLUDE_DIR assimp/Importer.hpp)
clipcheck_try(assimp PART "corpus import" NEEDS Assimp FOLDERS ${ASSIMP_INCLUDE_DIR} LIBRARIES ${ASSIMP_LIBRARY}
  SOURCES main.cpp CODE [[
    #include "system/program.hpp"
    std::vector<std::string> clipcheck::detail::begin_program(int, char**) { return {}; }]])
if(NOT assimp_USABLE)
  return()
endif()

clipcheck_add_program(clipcheck-models main.cpp)
target_link_libraries(clipcheck-models PRIVATE clipcheck_system tried::assimp)
install(TARGETS clipcheck-models DESTINATION ${parts_folder} COMPONENT program)
