# Without the generic tests: they start Slicer with CLI modules disabled, and this module depends on one.
slicerMacroBuildScriptedModule(
  NAME SegmentEditorConvexGeodesic
  SCRIPTS
    SegmentEditorConvexGeodesic.py
    SegmentEditorConvexGeodesicLib/SegmentEditorEffect.py
    ConvexGeodesicLib/__init__.py
    ConvexGeodesicLib/api.py
    ConvexGeodesicLib/clicks.py
    ConvexGeodesicLib/faults.py
    ConvexGeodesicLib/grids.py
    ConvexGeodesicLib/growth.py
    ConvexGeodesicLib/job.py
    ConvexGeodesicLib/logic.py
    ConvexGeodesicLib/nodes.py
    ConvexGeodesicLib/panel.py
    ConvexGeodesicLib/pieces.py
    ConvexGeodesicLib/preview.py
    ConvexGeodesicLib/result.py
    ConvexGeodesicLib/stack.py
    ConvexGeodesicLib/task.py
  RESOURCES
    SegmentEditorConvexGeodesicLib/SegmentEditorEffect.png
)

if(BUILD_TESTING)
  slicer_add_python_unittest(SCRIPT SegmentEditorConvexGeodesic.py)
endif()
