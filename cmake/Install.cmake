# What `cmake --install` and CPack install.

include(CMakePackageConfigHelpers)

# A library with fetched dependencies could not name them to its users.
if(NOT SUPERTILE_FETCH)
  set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/supertile")
  install(TARGETS supertile_core EXPORT supertile)
  install(DIRECTORY include/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
  install(EXPORT supertile NAMESPACE supertile:: FILE supertile-targets.cmake
          DESTINATION "${package_folder}")
  write_basic_package_version_file(supertile-config-version.cmake COMPATIBILITY AnyNewerVersion)
  install(FILES cmake/supertile-config.cmake "${PROJECT_BINARY_DIR}/supertile-config-version.cmake"
          DESTINATION "${package_folder}")
endif()
if(NOT SUPERTILE_PROGRAM)
  return()
endif()

# The program writes its own man page and completions, so they cannot fall behind its options.
set(data "${CMAKE_INSTALL_DATADIR}")
foreach(entry "man;supertile.1;${CMAKE_INSTALL_MANDIR}/man1"
              "bash;supertile;${data}/bash-completion/completions"
              "zsh;_supertile;${data}/zsh/vendor-completions"
              "fish;supertile.fish;${data}/fish/vendor_completions.d")
  list(POP_FRONT entry kind name folder)
  set(file "${PROJECT_BINARY_DIR}/manuals/${name}")
  add_custom_command(TARGET supertile POST_BUILD BYPRODUCTS "${file}"
    COMMAND supertile manual ${kind} -o "${file}" VERBATIM)
  install(FILES "${file}" DESTINATION "${folder}")
endforeach()
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/manuals")

install(TARGETS supertile)
install(FILES assets/supertile.desktop DESTINATION "${data}/applications")
install(FILES assets/supertile.svg DESTINATION "${data}/icons/hicolor/scalable/apps")
install(FILES README.md CHANGELOG.md DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(DIRECTORY docs examples substitutions DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(FILES assets/loop.gif assets/plane-set.png assets/method-edges.png assets/method-pictures.png
        DESTINATION "${CMAKE_INSTALL_DOCDIR}/assets")
install(DIRECTORY assets/figures assets/gallery
        DESTINATION "${CMAKE_INSTALL_DOCDIR}/assets")
install(FILES third_party/README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}/third_party")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The supertile developers" CACHE STRING "The package's maintainer")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Zooms without end through filled curves and their plane sets, checks and searches
substitution rules, and writes pictures, videos and vector figures.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Drivers are loaded at run time, where dpkg-shlibdeps does not see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libgl1-mesa-dri")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ffmpeg)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libfmt-dev, libgmp-dev, libhwy-dev, libmpfr-dev, libmpfrc++-dev, libpolyclipping-dev, libtomlplusplus-dev")
include(CPack)
