# Installation, and the .deb and the tarball.
include(CMakePackageConfigHelpers)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/clipcheck)
# What has been released keeps working, so any newer version serves.
write_basic_package_version_file(clipcheck-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS clipcheck EXPORT clipcheck)
install(EXPORT clipcheck NAMESPACE clipcheck:: FILE clipcheck-targets.cmake DESTINATION ${config_folder})
install(FILES ci/cmake/clipcheck-config.cmake ci/cmake/clipcheck_add_test.cmake
              ${PROJECT_BINARY_DIR}/clipcheck-config-version.cmake DESTINATION ${config_folder})
install(DIRECTORY corpus/data/ DESTINATION ${CMAKE_INSTALL_DATADIR}/clipcheck)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The clipcheck project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libboost-dev, libgmp-dev, librapidcheck-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libgtest-dev, libhwy-dev")
include(CPack)
