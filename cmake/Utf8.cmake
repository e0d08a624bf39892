# convex_geodesic_use_utf8(TARGET): on Windows 10 and later, the program's arguments and the names that it passes to
# fopen, as ITK's readers do, are UTF-8 and not in the user's code page.
if(MINGW)
  enable_language(RC)
endif()

function(convex_geodesic_use_utf8 target)
  set(manifest "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/Utf8.manifest")
  if(MINGW)
    set(resource "${CMAKE_CURRENT_BINARY_DIR}/${target}.rc")
    file(CONFIGURE OUTPUT "${resource}" CONTENT "1 24 \"${manifest}\"\n") # resource 1, of the type RT_MANIFEST
    target_sources(${target} PRIVATE "${resource}")
  elseif(WIN32)
    target_sources(${target} PRIVATE "${manifest}")
  endif()
endfunction()
