# Embeds files in a target. As a module it defines supertile_embed; run as a script it writes the
# source that holds them.

if(CMAKE_SCRIPT_MODE_FILE)
  set(entries "")
  foreach(path IN LISTS FILES)
    get_filename_component(name "${path}" NAME)
    file(SIZE "${path}" size)
    file(READ "${path}" hex HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    string(APPEND entries "    {\"${name}\", {\"${escaped}\", ${size}}},\n")
  endforeach()
  file(WRITE "${OUTPUT}" "#include <span>

#include \"base/resource.hpp\"

namespace supertile {

std::span<const Resource> ${FUNCTION}() {
  static constexpr Resource kFiles[] = {
${entries}  };
  return kFiles;
}

}  // namespace supertile
")
  return()
endif()

# Adds `std::span<const Resource> <function>()`, which returns the files that follow, to <target>.
function(supertile_embed target function)
  set(output "${CMAKE_CURRENT_BINARY_DIR}/generated/${function}.cpp")
  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DFILES=${ARGN}" "-DFUNCTION=${function}" "-DOUTPUT=${output}"
            -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
    DEPENDS ${ARGN} "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
    VERBATIM)
  target_sources(${target} PRIVATE "${output}")
  set_source_files_properties("${output}" PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
