cmake_minimum_required(VERSION 3.25)
project(supertile VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Renders the space-filling curves of planar substitution tilings")

option(SUPERTILE_PROGRAM "Build the program as well as the core library" ${PROJECT_IS_TOP_LEVEL})
option(SUPERTILE_EGL "Use EGL, if it is there, to run the compute shaders with no display" ON)
option(SUPERTILE_FETCH "Download pinned versions of the C++ libraries" OFF)
option(SUPERTILE_PYTHON "Build the Python package in python/ of the build folder" OFF)
option(SUPERTILE_SANITIZE "Build with ASan and UBSan, and with Clang the fuzzer" OFF)
option(SUPERTILE_SANITIZE_THREADS "Build with TSan" OFF)
option(SUPERTILE_TESTS "Build the tests and benchmarks" OFF)
option(SUPERTILE_UNITY "Compile the sources of each folder as one, which is quicker from scratch" ON)
option(SUPERTILE_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/Embed.cmake)
include(cmake/Quicken.cmake)
add_subdirectory(third_party)

# Fused multiplications would make pixels depend on the instruction set.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -fno-math-errno -ffp-contract=off
                    $<$<BOOL:${SUPERTILE_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 raises these on std::string's own code (GCC bug 105329).
  add_compile_options(-Wno-restrict -Wno-stringop-overflow)
endif()
if(SUPERTILE_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  # These put a test before every use of a pointer, which is a quarter of the build's time. ASan
  # reports null pointers and short objects anyway.
  add_compile_options(-fno-sanitize=null,object-size,alignment)
  add_link_options(-fsanitize=address,undefined)
elseif(SUPERTILE_SANITIZE_THREADS)
  add_compile_options(-fsanitize=thread)
  add_link_options(-fsanitize=thread)
endif()

# Sets <variable> to the files that match the patterns, in this folder and below.
macro(supertile_files variable)
  file(GLOB_RECURSE ${variable} CONFIGURE_DEPENDS ${ARGN})
endmacro()

# The library: all that needs no OpenGL and writes no files.
supertile_files(sources src/base/*.cpp src/platform/*.cpp src/math/*.cpp src/substitution/*.cpp
                src/curve/*.cpp src/scene/*.cpp src/walk/*.cpp src/paint/*.cpp src/render/cpu/*.cpp src/api/*.cpp)
list(FILTER sources EXCLUDE REGEX "/src/platform/(process|web|writing)/")
supertile_files(rules substitutions/*.toml)
supertile_files(gallery assets/gallery/*.toml)
add_library(supertile_core STATIC ${sources})
supertile_quicken(supertile_core ${sources})
supertile_embed(supertile_core embeddedRules ${rules})
supertile_embed(supertile_core embeddedGallery ${gallery})
add_library(supertile::core ALIAS supertile_core)
set_target_properties(supertile_core PROPERTIES EXPORT_NAME core)
if(NOT EMSCRIPTEN)
  # It can be linked into a shared object, such as the Python module, and still calls itself directly.
  set_target_properties(supertile_core PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(supertile_core PRIVATE -fno-semantic-interposition)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  target_compile_options(supertile_core PRIVATE -Wno-array-bounds) # The same bug, once precompiled.
endif()
target_compile_features(supertile_core PUBLIC cxx_std_20)
target_include_directories(supertile_core
  PRIVATE src include
  INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
            "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(supertile_core
  PUBLIC PkgConfig::SupertileMpfr tomlplusplus::tomlplusplus
  PRIVATE fmt::fmt PkgConfig::Highway PkgConfig::SupertileClipper Threads::Threads)
# Unoptimised, GCC 12 fails on Highway's AVX-512 intrinsics, and vectors are too slow to use.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT CMAKE_BUILD_TYPE MATCHES "Rel")
  list(FILTER sources INCLUDE REGEX "${SUPERTILE_VECTOR_SOURCES}")
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -O3 SKIP_PRECOMPILE_HEADERS ON)
endif()
if(SUPERTILE_PYTHON OR (SUPERTILE_TESTS AND NOT SUPERTILE_SANITIZE AND NOT EMSCRIPTEN))
  include(cmake/Python.cmake)
endif()
if(EMSCRIPTEN)
  include(cmake/Web.cmake)
  return()
endif()
if(NOT SUPERTILE_PROGRAM)
  if(PROJECT_IS_TOP_LEVEL)
    include(cmake/Install.cmake)
  endif()
  return()
endif()

# The rest sees the library from the inside, through src/.
supertile_files(sources src/platform/process/*.cpp src/platform/writing/*.cpp src/render/*.cpp src/output/*.cpp)
list(FILTER sources EXCLUDE REGEX "/src/render/cpu/")
supertile_files(shaders shaders/*)
supertile_files(scenes assets/selftest/*.toml)
add_library(supertile_render STATIC ${sources})
supertile_quicken(supertile_render ${sources})
supertile_embed(supertile_render embeddedShaders ${shaders})
supertile_embed(supertile_render embeddedSelfTest ${scenes})
supertile_embed(supertile_render embeddedFigureFonts "${SUPERTILE_FIGURE_FONT}")
target_include_directories(supertile_render PUBLIC src include)
target_link_libraries(supertile_render
  INTERFACE $<LINK_ONLY:supertile_core>
  PUBLIC PkgConfig::SupertileMpfr tomlplusplus::tomlplusplus supertile_glad glm::glm fmt::fmt
  PRIVATE PkgConfig::Cairo PkgConfig::Isal PNG::PNG nlohmann_json::nlohmann_json Threads::Threads)
if(TARGET PkgConfig::EGL)
  target_link_libraries(supertile_render PRIVATE PkgConfig::EGL)
  set_source_files_properties(src/render/gpu/headless.cpp PROPERTIES COMPILE_DEFINITIONS SUPERTILE_HAS_EGL)
endif()

# What the window knows and does, without GLFW or ImGui, so that tests need no window.
supertile_files(sources src/viewer/state/*.cpp)
add_library(supertile_viewer_state STATIC ${sources})
supertile_quicken(supertile_viewer_state ${sources})
target_link_libraries(supertile_viewer_state PUBLIC supertile_render PRIVATE Threads::Threads)

supertile_files(sources src/viewer/*.cpp src/cli/*.cpp)
list(FILTER sources EXCLUDE REGEX "/src/viewer/state/")
add_executable(supertile ${sources})
supertile_quicken(supertile ${sources})
supertile_embed(supertile embeddedFonts "${SUPERTILE_FONT}")
target_compile_definitions(supertile PRIVATE SUPERTILE_VERSION="${PROJECT_VERSION}" GLFW_INCLUDE_NONE)
target_link_libraries(supertile PRIVATE supertile_viewer_state CLI11::CLI11 glfw PkgConfig::ImGui
                      nlohmann_json::nlohmann_json)

include(cmake/Install.cmake)
if(SUPERTILE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
