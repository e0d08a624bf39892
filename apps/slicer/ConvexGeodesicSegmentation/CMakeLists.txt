# The CLI module. It parses its own arguments, so the same code builds and is tested without Slicer.
set(name ConvexGeodesicSegmentation)
set(sources cvgModuleArguments.cxx cvgModuleParameters.cxx cvgModuleRun.cxx cvgModuleServer.cxx cvgModuleVolume.cxx)

set(description_file "${CMAKE_CURRENT_SOURCE_DIR}/${name}.xml")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${description_file}")
file(READ "${description_file}" description)
configure_file(cvgModuleDescription.h.in cvgModuleDescription.h @ONLY)

if(COMMAND SEMMacroBuildCLI)
  # A process of its own can be cancelled, and gets its images as files.
  SEMMacroBuildCLI(NAME ${name} EXECUTABLE_ONLY
    INSTALL_RUNTIME_DESTINATION "${Slicer_INSTALL_CLIMODULES_BIN_DIR}"
    ADDITIONAL_SRCS ${sources}
    INCLUDE_DIRECTORIES "${CMAKE_CURRENT_BINARY_DIR}"
    TARGET_LIBRARIES ConvexGeodesicIO)
else()
  add_executable(${name} main.cxx ${name}.cxx ${sources})
  target_include_directories(${name} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
  target_link_libraries(${name} PRIVATE ConvexGeodesicIO)
  convex_geodesic_unite(${name})
  convex_geodesic_use_utf8(${name})
endif()
