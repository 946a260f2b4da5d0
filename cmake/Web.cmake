# The viewer as WebAssembly, for scripts/web.

supertile_files(sources src/platform/web/*.cpp src/platform/writing/*.cpp src/output/*.cpp
                src/viewer/*.cpp src/web/*.cpp)
list(FILTER sources EXCLUDE REGEX "/src/(viewer/desktop|output/cairo)/|/(desktop_host|report_json|ffmpeg|video|video_parts)\\.cpp")
# GCC makes quicker code of a capture that only some instances of a template use.
target_compile_options(supertile_core PRIVATE -Wno-unused-lambda-capture)
add_executable(supertile ${sources} src/platform/process/user_folders.cpp)
supertile_quicken(supertile ${sources})
supertile_embed(supertile embeddedFonts "${SUPERTILE_FONT}")
target_include_directories(supertile PRIVATE src include)
# UndoGuard has nothing to do under this version of Dear ImGui.
target_compile_options(supertile PRIVATE -Wno-unused-private-field)
target_link_libraries(supertile PRIVATE supertile_core cereal::cereal fmt::fmt PkgConfig::ImGui PkgConfig::Isal
                      PNG::PNG embind)

# One file serves every host. A page may always make shared memory, but needs special headers to
# share it, and without them the pool of threads is empty.
target_link_options(supertile PRIVATE --no-entry -Wno-version-check
  -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=worker -sDYNAMIC_EXECUTION=0
  -sEXPORTED_RUNTIME_METHODS=ENV,FS,GL
  -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sINITIAL_MEMORY=32MB -Wno-pthreads-mem-growth
  -sSTACK_SIZE=8MB -sDEFAULT_PTHREAD_STACK_SIZE=1MB
  -sPTHREAD_POOL_SIZE=Module.spareThreads -sPTHREAD_POOL_SIZE_STRICT=2)

if(SUPERTILE_TESTS)
  enable_testing()
  add_subdirectory(tests/web)
endif()
