# An adapter is built when its library is found. The tests need them all.
if(CLIPCHECK_TESTS)
  set(need REQUIRED)
endif()

find_library(OSMESA_LIBRARY OSMesa ${need})
if(OSMESA_LIBRARY)
  clipcheck_add_plugin(mesa mesa.cpp ${OSMESA_LIBRARY})
endif()
