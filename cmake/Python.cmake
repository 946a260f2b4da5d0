# The Python package, in python/supertile of the build folder.

# The tests need NumPy, which the system's Python gets from the same packages as all else.
if(SUPERTILE_TESTS AND NOT Python_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3 CACHE FILEPATH "The Python that the module is for")
endif()
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(package "${PROJECT_BINARY_DIR}/python/supertile")
Python_add_library(supertile_python MODULE WITH_SOABI src/python/module.cpp)
set_target_properties(supertile_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package}"
                      CXX_VISIBILITY_PRESET hidden)
target_include_directories(supertile_python PRIVATE src)
target_compile_definitions(supertile_python PRIVATE SUPERTILE_VERSION="${PROJECT_VERSION}")
target_link_libraries(supertile_python PRIVATE supertile_core pybind11::headers Threads::Threads)
# The library's own names stay out of the interpreter's.
target_link_options(supertile_python PRIVATE LINKER:--exclude-libs,ALL)

file(GLOB files CONFIGURE_DEPENDS src/python/supertile/*.py src/python/supertile/*.pyi src/python/supertile/py.typed)
foreach(file IN LISTS files)
  cmake_path(GET file FILENAME name)
  add_custom_command(OUTPUT "${package}/${name}" DEPENDS "${file}" VERBATIM
                     COMMAND "${CMAKE_COMMAND}" -E copy "${file}" "${package}/${name}")
  target_sources(supertile_python PRIVATE "${package}/${name}")
endforeach()
