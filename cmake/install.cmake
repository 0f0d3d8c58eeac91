# Installs the libraries, headers, command and package files. None of them records the prefix, so it can be moved.

include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/pbw")
configure_package_config_file(cmake/pbw-config.cmake.in pbw-config.cmake
  INSTALL_DESTINATION "${package_dir}"
  PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(pbw-config-version.cmake COMPATIBILITY SameMajorVersion)

file(RELATIVE_PATH lib_to_include "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(JOIN PBW_SYSTEM_LIBRARIES " -l" private_libraries)
configure_file(cmake/pbw.pc.in pbw.pc @ONLY)

install(DIRECTORY "${PBW_LIBRARY_DIR}/" TYPE LIB USE_SOURCE_PERMISSIONS)
install(DIRECTORY include/ bindings/cpp/include/ TYPE INCLUDE)
install(FILES "${PROJECT_BINARY_DIR}/pbw.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
install(FILES
  "${PROJECT_BINARY_DIR}/pbw-config.cmake"
  "${PROJECT_BINARY_DIR}/pbw-config-version.cmake"
  "${PROJECT_BINARY_DIR}/pbw-targets.cmake"
  DESTINATION "${package_dir}")
install(FILES LICENSE TYPE DOC)
if(PBW_COMMAND)
  install(PROGRAMS "${PROJECT_BINARY_DIR}/bin/pbw" TYPE BIN)
endif()
