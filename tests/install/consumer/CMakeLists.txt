# A user's project. It fetches libpbw from the git URL REPOSITORY, or else finds an installed one.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(pbw GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
  FetchContent_MakeAvailable(pbw)
else()
  find_package(pbw 1 REQUIRED)
endif()

add_executable(shared first.c)
target_link_libraries(shared PRIVATE pbw::pbw)
add_executable(static first.c)
target_link_libraries(static PRIVATE pbw::static)
add_executable(cpp first.cpp)
target_compile_features(cpp PRIVATE cxx_std_17)
target_link_libraries(cpp PRIVATE pbw::pbw)
