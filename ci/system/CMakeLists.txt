# Processes, plugins, the shell and the terminal. Nothing else in the program calls the system.
if(WIN32)
  set(files windows/host.cpp windows/job.cpp windows/process.cpp windows/program.cpp windows/shell.cpp)
else()
  set(files posix/files.cpp posix/host.cpp posix/process.cpp posix/program.cpp posix/shell.cpp
            posix/supervisor.cpp posix/linux.cpp)
  if(CLIPCHECK_POSIX_ONLY OR NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
    list(TRANSFORM files REPLACE linux bare)
  endif()
endif()
add_library(clipcheck_system STATIC ${files})
# The shader host is a plugin, and links this library too.
set_target_properties(clipcheck_system PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
target_include_directories(clipcheck_system PUBLIC ..)
target_link_libraries(clipcheck_system PUBLIC Threads::Threads ${CMAKE_DL_LIBS})
if(MINGW)
  target_sources(clipcheck_system PRIVATE windows/mingw.cpp)
  target_link_options(clipcheck_system INTERFACE -Wl,--wrap=mbrtowc,--undefined=__wrap_mbrtowc)
endif()
