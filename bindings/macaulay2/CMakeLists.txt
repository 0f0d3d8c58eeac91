# The package is plain Macaulay2 code, laid out as Macaulay2 lays out a prefix. It reaches libpbw through a relative
# link, so the prefix can be moved.

if(NOT PBW_INSTALL)
  message(FATAL_ERROR "PBW_MACAULAY2 needs PBW_INSTALL: the package works from an installation only")
endif()

# installPackage refuses sources that lie where it would copy them, in share/Macaulay2. So they have a folder of their
# own, and the file that Macaulay2 finds only loads them, until installPackage replaces it.
set(search_dir "${CMAKE_INSTALL_DATADIR}/Macaulay2")
set(sources_dir "${CMAKE_INSTALL_DATADIR}/pbw/macaulay2")
install(FILES PBW.m2 DESTINATION "${sources_dir}")
install(DIRECTORY PBW DESTINATION "${sources_dir}")
# The package reads its prototypes and numbers from the header. This copy goes wherever installPackage takes the sources.
install(FILES "${PROJECT_SOURCE_DIR}/include/pbw.h" DESTINATION "${sources_dir}/PBW")
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/PBW.m2" "load(currentFileDirectory | \"../pbw/macaulay2/PBW.m2\")\n")
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/PBW.m2" DESTINATION "${search_dir}")

file(RELATIVE_PATH library "${CMAKE_INSTALL_FULL_DATADIR}/Macaulay2/PBW" "${CMAKE_INSTALL_FULL_LIBDIR}/${PBW_SONAME}")
file(CREATE_LINK "${library}" "${CMAKE_CURRENT_BINARY_DIR}/libpbw" SYMBOLIC)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/libpbw" DESTINATION "${search_dir}/PBW")

# Macaulay2 fails at start-up if a prefix that it searches has packages but lacks this directory.
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/Macaulay2/PBW")
