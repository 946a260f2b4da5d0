# CTest reads this after the lists of tests. A list of variables cannot pass through their discovery.
foreach(renderer gpu cpu)
  if(with_${renderer})
    set_tests_properties(${with_${renderer}} PROPERTIES
                         ENVIRONMENT "SUPERTILE_RENDERER=${renderer};SUPERTILE_GL_DEBUG=1")
  endif()
endforeach()
