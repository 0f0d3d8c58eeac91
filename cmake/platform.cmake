# The names of the library files, and the system libraries that the static one needs.

if(NOT UNIX)
  message(FATAL_ERROR "libpbw needs a POSIX system; on Windows, build it under WSL")
endif()

# PBW_SONAME must be the name that build.rs records in the library.
set(PBW_LINKER_NAME "libpbw${CMAKE_SHARED_LIBRARY_SUFFIX}")
if(APPLE)
  set(PBW_SONAME "libpbw.${PROJECT_VERSION_MAJOR}.dylib")
  set(PBW_REAL_NAME "libpbw.${PROJECT_VERSION}.dylib")
  set(PBW_INSTALL_NAME "@rpath/${PBW_SONAME}")
else()
  set(PBW_SONAME "libpbw.so.${PROJECT_VERSION_MAJOR}")
  set(PBW_REAL_NAME "libpbw.so.${PROJECT_VERSION}")
  set(PBW_INSTALL_NAME "${PBW_SONAME}")
endif()

set(PBW_SYSTEM_LIBRARIES pthread m ${CMAKE_DL_LIBS})
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  list(APPEND PBW_SYSTEM_LIBRARIES rt util)
endif()
