set(vtk_modules FiltersCore InteractionStyle RenderingCore RenderingFreeType RenderingOpenGL2 RenderingUI)
find_package(VTK 9 QUIET COMPONENTS ${vtk_modules})
if(NOT VTK_FOUND)
  message(FATAL_ERROR "The viewer needs VTK 9 with OpenGL rendering. Install it (Debian: libvtk9-dev), "
    "or set ConvexGeodesic_BUILD_VIEWER=OFF.")
endif()
list(TRANSFORM vtk_modules PREPEND VTK::)

# Editing, the worker, saving and what is to be shown. None of it knows VTK.
add_library(ConvexGeodesicEditor STATIC
  cvgCaptions.cxx cvgController.cxx cvgCrossViews.cxx cvgDraft.cxx cvgDrawing.cxx cvgNavigator.cxx
  cvgPropagation.cxx cvgSaver.cxx cvgSegmentCommand.cxx cvgSession.cxx cvgWorker.cxx)
convex_geodesic_unite(ConvexGeodesicEditor)
target_include_directories(ConvexGeodesicEditor PUBLIC .)
find_package(Threads REQUIRED)
target_link_libraries(ConvexGeodesicEditor PUBLIC ConvexGeodesicCommandLine Threads::Threads)

add_executable(convex-geodesic-view
  cvgCaptionPane.cxx cvgDisplay.cxx cvgMainWindow.cxx cvgSlicePane.cxx cvgSurfacePane.cxx main.cxx)
target_link_libraries(convex-geodesic-view PRIVATE ConvexGeodesicEditor ConvexGeodesicVTK ${vtk_modules})
set_source_files_properties(cvgDisplay.cxx PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON) # X11 defines common words
convex_geodesic_unite(convex-geodesic-view)
convex_geodesic_use_utf8(convex-geodesic-view)
if(UNIX AND NOT APPLE)
  find_package(X11 REQUIRED)
  target_link_libraries(convex-geodesic-view PRIVATE X11::X11)
  target_compile_definitions(convex-geodesic-view PRIVATE CVG_X11)
endif()
vtk_module_autoinit(TARGETS convex-geodesic-view MODULES ${vtk_modules})
install(TARGETS convex-geodesic-view)
