cmake_minimum_required(VERSION 3.25)
project(centroids LANGUAGES CXX)

set(SUPERTILE_REPOSITORY "" CACHE STRING "A git URL to build supertile from, if it is not installed")
if(SUPERTILE_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(supertile GIT_REPOSITORY "${SUPERTILE_REPOSITORY}" GIT_TAG main)
  FetchContent_MakeAvailable(supertile)
else()
  find_package(supertile 0.1 REQUIRED)
endif()

add_executable(centroids main.cpp)
target_link_libraries(centroids PRIVATE supertile::core)
