# cmake -DBUILD=FOLDER -DTO=FOLDER -P stage_program.cmake
#
# Installs what a package for another language holds: the program, its optional parts, and the
# notices of the libraries that are linked in.
execute_process(COMMAND ${CMAKE_COMMAND} --install ${BUILD} --config Release --component program --strip --prefix ${TO}
                OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
if(EXISTS ${TO}/share/doc/clipcheck/notices)
  file(RENAME ${TO}/share/doc/clipcheck/notices ${TO}/notices)
endif()
file(REMOVE_RECURSE ${TO}/share)
