# Flags by compiler. Fused multiply-add would make cases and error bounds depend on the machine, and a
# parent project's fast math would break them.
if(MSVC)
  add_compile_options(/fp:precise /utf-8 /bigobj /W2 $<$<COMPILE_LANGUAGE:CXX>:/permissive-> /wd4244 /wd5030
                      $<$<CXX_COMPILER_ID:Clang>:/clang:-ffp-contract=off> $<$<BOOL:${CLIPCHECK_WERROR}>:/WX>)
  add_link_options(/STACK:8388608)
  set(hot_options "")
  set(cold_options "")
else()
  add_compile_options(-fno-fast-math -ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow
                      $<$<BOOL:${CLIPCHECK_WERROR}>:-Werror>)
  # -O3 takes longer to compile, and pays only in the modules that ask for it.
  add_compile_options($<$<CONFIG:Release>:-O2>)
  set(hot_options $<$<CONFIG:Release>:-O3>)
  set(cold_options $<$<CONFIG:Release>:-O1>)
endif()
# GCC 12 raises these, wrongly, inside Boost, RapidCheck and the JSON library once they are inlined.
foreach(warning stringop-overflow stringop-overread maybe-uninitialized use-after-free restrict subobject-linkage psabi)
  add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-${warning}>)
endforeach()
# GCC spends about a tenth of its time collecting garbage, unless it may first fill a gigabyte.
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:--param=ggc-min-heapsize=1048576>)
# With this analysis, MinGW's GCC 12 gets sums of Extended wrong when it does not inline them.
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-fno-ipa-modref>)
if(WIN32)
  add_compile_definitions(NOMINMAX _CRT_SECURE_NO_WARNINGS)
endif()
if(MINGW)
  # GCC for Windows assumes that an inline function spares the registers that its own copy spares,
  # although the linker may take the copy of another file.
  add_compile_options(-Wa,-mbig-obj $<$<CXX_COMPILER_ID:GNU>:-fno-ipa-ra>)
  add_link_options(-static -Wl,--stack,8388608)
endif()
if(CLIPCHECK_POSIX_ONLY)
  add_compile_definitions(CLIPCHECK_POSIX_ONLY)
endif()
if(CLIPCHECK_SANITIZE)
  add_compile_options(-g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
