"""The self-test, the CLI module's panel and the Python example."""

import runpy

import numpy as np
import slicer
from user import EYE, RIMS, ROOT, AtTheDesktop, picture, press, rest


class Modules(AtTheDesktop):
    def test_the_self_test(self):
        from SegmentEditorConvexGeodesic import SegmentEditorConvexGeodesicTest

        SegmentEditorConvexGeodesicTest().runTest()

    def test_the_python_example(self):
        eye, segmentation = runpy.run_path(str(ROOT / "examples/slicer/measure_eye.py"))["measure_eye"](self.volume)
        segment = segmentation.GetSegmentation().GetNthSegmentID(0)
        filled = slicer.util.arrayFromSegmentBinaryLabelmap(segmentation, segment, self.volume).sum()
        self.assertAlmostEqual(filled / 1000, eye.volume, delta=0.2)

    def test_the_cli_module_from_its_panel(self):
        points = slicer.mrmlScene.AddNewNodeByClass("vtkMRMLMarkupsFiducialNode")
        slicer.util.updateMarkupsControlPointsFromArray(points, EYE + np.array(RIMS["Red"]))
        labels, curve, surface = (
            slicer.mrmlScene.AddNewNodeByClass(f"vtkMRML{kind}Node")
            for kind in ("LabelMapVolume", "MarkupsClosedCurve", "Model")
        )
        slicer.util.selectModule("ConvexGeodesicSegmentation")
        rest(1)
        panel = slicer.modules.convexgeodesicsegmentation.widgetRepresentation()
        chosen = {
            "inputVolume": self.volume,
            "boundary": points,
            "labelMap": labels,
            "curve": curve,
            "surface": surface,
        }
        for name, node in chosen.items():
            slicer.util.findChild(panel, name).setCurrentNode(node)
        picture("module-before")
        press(slicer.util.findChild(panel, "ApplyPushButton"))
        run = panel.currentCommandLineModuleNode()
        self.wait(lambda: run.GetStatus() & (run.Completed | run.ErrorsMask) and not run.IsBusy(), run.GetStatusString)
        picture("module")
        self.assertEqual(run.GetErrorText(), "")
        volume = float(run.GetParameterAsString("volume"))
        self.assertAlmostEqual(volume, 6.2, delta=0.5)
        self.assertAlmostEqual(slicer.util.arrayFromVolume(labels).sum() / 1000, volume, delta=0.2)
        np.testing.assert_allclose(slicer.util.arrayFromMarkupsControlPoints(curve).mean(axis=0), EYE, atol=2)
        np.testing.assert_allclose(slicer.util.arrayFromModelPoints(surface).mean(axis=0), EYE, atol=2)
