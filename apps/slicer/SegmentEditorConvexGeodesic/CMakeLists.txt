# Without the generic tests: they start Slicer with CLI modules disabled, and this module depends on one.
slicerMacroBuildScriptedModule(
  NAME SegmentEditorConvexGeodesic
  SCRIPTS
    SegmentEditorConvexGeodesic.py
    SegmentEditorConvexGeodesicLib/SegmentEditorEffect.py
    ConvexGeodesicLib/__init__.py
    ConvexGeodesicLib/clicks.py
    ConvexGeodesicLib/job.py
    ConvexGeodesicLib/logic.py
    ConvexGeodesicLib/nodes.py
    ConvexGeodesicLib/preview.py
    ConvexGeodesicLib/stack.py
  RESOURCES
    SegmentEditorConvexGeodesicLib/SegmentEditorEffect.png
)

if(BUILD_TESTING)
  slicer_add_python_unittest(SCRIPT SegmentEditorConvexGeodesic.py)
endif()
