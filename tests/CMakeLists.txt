find_package(GTest REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Agg REQUIRED IMPORTED_TARGET libagg)

supertile_files(sources support/*.cpp)
add_library(supertile_test_support STATIC ${sources})
supertile_quicken(supertile_test_support ${sources})
target_include_directories(supertile_test_support PUBLIC .)
target_compile_definitions(supertile_test_support PUBLIC
  SUPERTILE_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}" SUPERTILE_BUILD_FOLDER="${PROJECT_BINARY_DIR}")
target_link_libraries(supertile_test_support PUBLIC supertile_render PRIVATE PkgConfig::Cairo PNG::PNG)

supertile_files(sources */*_test.cpp)
add_executable(supertile_tests ${sources})
supertile_group(supertile_tests ${sources})
target_link_libraries(supertile_tests PRIVATE supertile_test_support supertile_viewer_state
                      nlohmann_json::nlohmann_json PkgConfig::Highway GTest::gmock GTest::gtest_main)
target_precompile_headers(supertile_tests PRIVATE <gmock/gmock.h> <mpreal.h> <gmpxx.h> <fmt/format.h>)
# Optimising test code costs more time than it saves.
target_compile_options(supertile_tests PRIVATE -O0)
# Of several copies of an inline function the linker keeps the first, which should be an optimised one.
target_link_options(supertile_tests PRIVATE
                    "LINKER:--whole-archive,$<TARGET_FILE:supertile_core>,--no-whole-archive")
# GCC takes a test file that its folder's unit includes for a header.
target_compile_options(supertile_tests PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
add_dependencies(supertile_tests supertile supertile_faulty_driver)

# It is preloaded into the program's children too, which have no sanitizer's library.
add_library(supertile_faulty_driver MODULE faulty_driver/faulty_driver.cpp)
target_link_libraries(supertile_faulty_driver PRIVATE ${CMAKE_DL_LIBS})
target_include_directories(supertile_faulty_driver SYSTEM PRIVATE
                           $<TARGET_PROPERTY:supertile_glad,INTERFACE_INCLUDE_DIRECTORIES>
                           $<TARGET_PROPERTY:glfw,INTERFACE_INCLUDE_DIRECTORIES>)
add_dependencies(supertile_faulty_driver supertile_glad)
target_compile_options(supertile_faulty_driver PRIVATE -fno-sanitize=all)
target_link_options(supertile_faulty_driver PRIVATE -fno-sanitize=all)

include(GoogleTest)
gtest_discover_tests(supertile_tests DISCOVERY_TIMEOUT 60 TEST_LIST with_gpu PROPERTIES TIMEOUT 600)
# The suites that look at pixels run again with the native renderer.
set(pictures Authoring Camera CheckTab Commands Depth Everyday Exact Export Fractals Frames Gallery Gradient Growth Hierarchy Joins
             Keyboard Keyframes Level Limits Loop Marks Options Outline Plane Poster RealDrawing Recording Renderer Rotation RoundTrip
             SaveButtons Saving SceneFile Shading Soak Svg Sweep Threads Tone Until Video Wayland Window Workshop)
list(JOIN pictures ".*:" filter)
# These spend their time before any renderer starts.
set(once Limits.TheLargestRuleIsSearchedWithinMemory:Limits.DenseFilesStayWithinMemory:Limits.RulesAtThemWork)
gtest_discover_tests(supertile_tests DISCOVERY_TIMEOUT 60 TEST_LIST with_cpu TEST_FILTER "${filter}.*-${once}"
                     TEST_SUFFIX /cpu PROPERTIES TIMEOUT 600)
set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES "${CMAKE_CURRENT_SOURCE_DIR}/Renderers.cmake")

supertile_files(sources bench/*.cpp)
add_executable(supertile_bench ${sources})
supertile_group(supertile_bench ${sources})
target_link_libraries(supertile_bench PRIVATE supertile_test_support PkgConfig::Agg)
add_dependencies(supertile_bench supertile)
set_target_properties(supertile_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

if(SUPERTILE_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  add_executable(supertile_fuzz fuzz/main.cpp)
  target_link_libraries(supertile_fuzz PRIVATE supertile_test_support)
  target_link_options(supertile_fuzz PRIVATE -fsanitize=fuzzer)
endif()

if(TARGET supertile_python)
  foreach(test "Python.ThePackageWorks;test_package.py" "Install.AWheelWorksOutsideTheCheckout;test_install.py")
    list(POP_FRONT test name file)
    add_test(NAME ${name} COMMAND "${Python_EXECUTABLE}" -B -m pytest -q -p no:cacheprovider
                                  "${CMAKE_CURRENT_SOURCE_DIR}/python/${file}")
    set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
                         "PYTHONPATH=${PROJECT_BINARY_DIR}/python;SUPERTILE_BUILD=${PROJECT_BINARY_DIR};MPLBACKEND=agg")
  endforeach()
endif()
