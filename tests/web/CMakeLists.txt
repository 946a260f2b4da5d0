# The library's tests as WebAssembly, for scripts/web --test-core. Those that start the program get
# the native one.

set(googletest /usr/src/googletest)
add_library(supertile_gmock STATIC ${googletest}/googletest/src/gtest-all.cc
            ${googletest}/googlemock/src/gmock-all.cc ${googletest}/googlemock/src/gmock_main.cc)
target_include_directories(supertile_gmock SYSTEM PRIVATE ${googletest}/googletest ${googletest}/googlemock
                           PUBLIC ${googletest}/googletest/include ${googletest}/googlemock/include)
target_compile_options(supertile_gmock PRIVATE -w)
# The folder of the system's headers cannot be searched as a whole.
file(COPY /usr/include/nlohmann DESTINATION "${CMAKE_CURRENT_BINARY_DIR}/include")

supertile_files(sources ../base/*.cpp ../curve/*.cpp ../math/*.cpp ../paint/*.cpp ../scene/*.cpp
                ../substitution/*.cpp ../walk/*.cpp)
set(support brute_force pictures process random_scenes rules seen_difference shots stroke_scan)
list(TRANSFORM support REPLACE ".+" "../support/\\0.cpp")
supertile_files(writers ../../src/output/svg/*.cpp ../../src/output/embedded_scene.cpp
                ../../src/platform/writing/*.cpp)
add_executable(supertile_tests ${sources} ${support} ${writers} under_node.cpp)
supertile_group(supertile_tests ${sources})
target_include_directories(supertile_tests PRIVATE .. ../../src ../../include)
target_include_directories(supertile_tests SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/include")
target_compile_definitions(supertile_tests PRIVATE SUPERTILE_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}"
                           SUPERTILE_BUILD_FOLDER="${PROJECT_SOURCE_DIR}/build")
target_compile_options(supertile_tests PRIVATE -O1 -w)
target_link_libraries(supertile_tests PRIVATE supertile_core supertile_gmock fmt::fmt PNG::PNG)
# Cairo and the window stay undefined, and the tests that call them are left out.
target_link_options(supertile_tests PRIVATE -O1 -Wno-version-check -Wno-pthreads-mem-growth
  -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0 -sNODERAWFS -sEXIT_RUNTIME
  -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=8MB -sPTHREAD_POOL_SIZE=4 -sDEFAULT_PTHREAD_STACK_SIZE=1MB)
set_target_properties(supertile_tests PROPERTIES SUFFIX .cjs)

include(GoogleTest)
set(left_out Depth.EqualsAPlainMpfrWalkAtRandomCentres Depth.LongJumpsStayInPlace
    Growth.FollowsItsDefinitionInAnyView RealDrawing.OutlinesFollowTheTilesOwnEdges
    Rotation.TheWindowTurnsAndStillFollowsThePointer Tone.FineLinesKeepTheirInk
    Tone.TheScannedStrokeIsCairos Tone.ThinLinesCountTheirOverlapsOnce Until.DrawsTheCurveUpToT)
list(JOIN left_out ":" filter)
gtest_discover_tests(supertile_tests TEST_FILTER "-${filter}" DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 900)
