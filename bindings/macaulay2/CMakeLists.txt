# The package is plain Macaulay2 code, laid out as Macaulay2 lays out a prefix. It reaches libpbw through a relative
# link in its own directory, so the prefix can be moved.

if(NOT PBW_INSTALL)
  message(FATAL_ERROR "PBW_MACAULAY2 needs PBW_INSTALL: the package works from an installation only")
endif()

set(package_dir "${CMAKE_INSTALL_DATADIR}/Macaulay2")
file(RELATIVE_PATH library "${CMAKE_INSTALL_FULL_DATADIR}/Macaulay2/PBW" "${CMAKE_INSTALL_FULL_LIBDIR}/${PBW_SONAME}")
file(CREATE_LINK "${library}" "${CMAKE_CURRENT_BINARY_DIR}/libpbw" SYMBOLIC)

install(FILES PBW.m2 DESTINATION "${package_dir}")
install(DIRECTORY PBW DESTINATION "${package_dir}")
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/libpbw" DESTINATION "${package_dir}/PBW")
# Macaulay2 fails at start-up if a prefix that it searches has packages but lacks this directory.
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/Macaulay2/PBW")
