# A program written against release 0.1. It must build unchanged, and print expected.txt.
cmake_minimum_required(VERSION 3.25)
project(released LANGUAGES CXX)

if(SUPERTILE_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(supertile GIT_REPOSITORY "${SUPERTILE_REPOSITORY}" GIT_TAG main)
  FetchContent_MakeAvailable(supertile)
else()
  find_package(supertile 0.1 REQUIRED)
endif()

# Each header has to compile alone.
file(STRINGS headers.txt headers)
foreach(header IN LISTS headers)
  file(CONFIGURE OUTPUT "alone/${header}.cpp" CONTENT "#include \"${header}\"\n")
  list(APPEND alone "${PROJECT_BINARY_DIR}/alone/${header}.cpp")
endforeach()

add_executable(released main.cpp mathematics.cpp drawing.cpp ${alone})
target_link_libraries(released PRIVATE supertile::core)
