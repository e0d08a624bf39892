include_guard()
option(ConvexGeodesic_UNITY_BUILD "Compile each folder's files as one, which is twice as fast" ON)

# convex_geodesic_sources(RESULT PATTERN...): the files in and below the current folder.
function(convex_geodesic_sources result)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${ARGN})
  set(${result} ${found} PARENT_SCOPE)
endfunction()

# Compiles a target's files so far by their first folder, so private names must differ within one.
function(convex_geodesic_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${ConvexGeodesic_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    string(REGEX MATCH "^[a-z]+/" folder "${source}")
    string(MAKE_C_IDENTIFIER "${folder}all" group)
    get_source_file_property(skipped "${source}" SKIP_UNITY_BUILD_INCLUSION)
    if(NOT skipped)
      set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

set(ConvexGeodesic_LIGHT_OPTIMISATION "$<$<CONFIG:Release>:-O1>" CACHE STRING "GCC's or Clang's flag for the file layer and the program")
mark_as_advanced(ConvexGeodesic_LIGHT_OPTIMISATION)

# Reading and writing gain little from full optimisation, and take much longer to compile with it.
function(convex_geodesic_optimise_lightly)
  foreach(target IN LISTS ARGN)
    target_compile_options(${target} PRIVATE "$<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:${ConvexGeodesic_LIGHT_OPTIMISATION}>")
  endforeach()
endfunction()
