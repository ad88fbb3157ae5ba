# The libraries of the main job. Each module looks for those of its optional parts.
find_package(Threads REQUIRED)

if(CLIPCHECK_SOURCES)
  # For a compiler that has no built libraries. Shrinking needs only RapidCheck's headers.
  include_directories(SYSTEM ${CLIPCHECK_SOURCES}/include)
  foreach(library Boost::headers CLI11::CLI11 fmt::fmt-header-only nlohmann_json::nlohmann_json)
    add_library(${library} INTERFACE IMPORTED)
  endforeach()
  target_compile_definitions(fmt::fmt-header-only INTERFACE FMT_HEADER_ONLY)
  add_library(pugixml STATIC ${CLIPCHECK_SOURCES}/pugixml/pugixml.cpp)
  add_library(pugixml::pugixml ALIAS pugixml)
  target_include_directories(pugixml SYSTEM PUBLIC ${CLIPCHECK_SOURCES}/pugixml)
  set(HWY_INCLUDE_DIR ${CLIPCHECK_SOURCES}/include)
  clipcheck_without("the GoogleTest and RapidCheck bridges" "a built RapidCheck")
else()
  find_package(Boost 1.74 REQUIRED CONFIG)
  find_package(CLI11 REQUIRED)
  find_package(fmt REQUIRED)
  find_package(nlohmann_json 3.10 REQUIRED)
  find_package(pugixml REQUIRED)
  find_package(rapidcheck REQUIRED)
  if(VCPKG_TOOLCHAIN)
    # An optional library may be found in Homebrew's folder, whose copies of those above must not come first.
    set(vcpkg_headers ${VCPKG_INSTALLED_DIR}/${VCPKG_TARGET_TRIPLET}/include)
    include_directories(BEFORE SYSTEM ${vcpkg_headers})
  endif()
  find_path(HWY_INCLUDE_DIR hwy/highway.h)
  find_library(HWY_LIBRARY hwy)
  find_path(GMP_INCLUDE_DIR gmp.h)
  find_library(GMP_LIBRARY gmp)
endif()

if(CLIPCHECK_GMP AND NOT CLIPCHECK_SOURCES)
  clipcheck_try(GMP PART "the fastest fractions" NEEDS "GMP 5 or 6"
    FOLDERS ${GMP_INCLUDE_DIR} LIBRARIES ${GMP_LIBRARY} ARCHIVES gmp CODE [[
      #include <gmp.h>
      static_assert(__GNU_MP_VERSION == 5 || __GNU_MP_VERSION == 6);
      int main() { mpq_t x; mpq_init(x); }]])
  set(CLIPCHECK_GMP ${GMP_USABLE})
else()
  set(CLIPCHECK_GMP OFF)
  clipcheck_without("the fastest fractions" GMP)
endif()
