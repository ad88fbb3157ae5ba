# The program behind `corpus import`.
find_library(ASSIMP_LIBRARY assimp)
find_path(ASSIMP_INCLUDE_DIR assimp/Importer.hpp)
if(NOT ASSIMP_LIBRARY OR NOT ASSIMP_INCLUDE_DIR)
  clipcheck_without("corpus import" Assimp)
  return()
endif()

clipcheck_add_program(clipcheck-models main.cpp)
target_include_directories(clipcheck-models SYSTEM PRIVATE ${ASSIMP_INCLUDE_DIR})
target_link_libraries(clipcheck-models PRIVATE clipcheck_system ${ASSIMP_LIBRARY})
install(TARGETS clipcheck-models DESTINATION ${parts_folder} COMPONENT program)
