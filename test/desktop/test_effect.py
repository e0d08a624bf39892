"""The effect in the Segment Editor."""

import numpy as np
import qt
import slicer
from user import EYE, RIMS, ROOT, AtTheDesktop, click, drag, picture, point_at, press, rest, temporary_folders, xdotool


class Effect(AtTheDesktop):
    def setUp(self):
        super().setUp()
        slicer.util.selectModule("SegmentEditor")
        self.editor = slicer.modules.SegmentEditorWidget.editor
        rest()
        press(self.child("AddSegmentButton"))
        self.choose_effect()
        self.panel.kinds["boundary"].checked = True
        self.look()

    def child(self, name):
        return slicer.util.findChild(self.editor, name)

    def choose_effect(self):
        press(self.child("ConvexGeodesic"))
        self.script = self.editor.activeEffect().self()
        self.panel, self.logic = self.script.panel, self.script.logic

    def sees(self, text):
        self.wait(
            lambda: text in self.panel.message.text and not self.logic.update().busy, lambda: self.panel.message.text
        )
        rest()

    def outline(self, view="Red", whole=False):
        if whole != self.panel.throughVolume.checked:
            press(self.panel.throughVolume)
        for offset in RIMS[view]:
            click(view, EYE + offset)
        self.sees("Volume" if whole else "Area")

    def mask(self, segment=None):
        segment = segment or self.editor.currentSegmentID()
        return slicer.util.arrayFromSegmentBinaryLabelmap(self.editor.segmentationNode(), segment, self.volume) > 0

    def private_nodes(self):
        return [node.GetName() for node in slicer.mrmlScene.GetNodes() if "Convex outline" in (node.GetName() or "")]

    def test_the_tutorial(self):
        self.outline()
        self.assertAlmostEqual(self.logic.outline.area, 430, delta=50)
        press(self.panel.throughVolume)
        self.sees("Volume 6")
        picture("tutorial")
        press(self.panel.cross)
        cross = self.logic.outline.next_click
        click("Red", cross)
        self.assertEqual(len(self.logic.clicks.points()), 5)
        self.sees("Volume 6")
        volume = self.logic.outline.volume
        press(self.panel.apply)
        self.assertAlmostEqual(self.mask().sum() / 1000, volume, delta=0.2)
        self.assertEqual(self.private_nodes(), [])
        press(self.child("UndoButton"))
        self.assertFalse(self.mask().any())
        press(self.child("RedoButton"))
        self.assertTrue(self.mask().any())

    def test_clicking_and_dragging_in_each_view(self):
        for view, across in (("Red", 0), ("Green", 1), ("Yellow", 2)):
            self.outline(view)
            before, start = self.logic.outline.area, np.array(RIMS[view][0])
            drag(view, EYE + start, EYE + 1.5 * start)
            self.sees("Area")
            points = self.logic.clicks.points()
            self.assertEqual(len(points), 4)
            np.testing.assert_allclose(points[0].world, EYE + 1.5 * start, atol=0.5)
            self.assertGreater(self.logic.outline.area, 1.03 * before)
            picture(f"dragged-{view}")
            press(self.panel.apply)
            self.assertEqual(np.ptp(np.argwhere(self.mask())[:, across]), 0)
            press(self.child("UndoButton"))

    def test_one_click_and_its_readings(self):
        press(self.panel.kinds["inside"])
        click("Red", EYE)
        self.sees("Reading 1 of")
        xdotool("key", "n")
        self.sees("Reading 2 of")
        press(self.panel.remove)
        self.sees("Click three or more")

    def test_a_line_as_the_diameter(self):
        line = slicer.mrmlScene.AddNewNodeByClass("vtkMRMLMarkupsLineNode")
        slicer.util.updateMarkupsControlPointsFromArray(line, EYE + np.array(RIMS["Red"][::2]))
        press(self.panel.markup)
        xdotool("key", "End", "Return")
        self.sees("Area 4")

    def test_masking_and_another_segment(self):
        self.outline()
        press(self.panel.apply)
        first, disc = self.editor.currentSegmentID(), self.mask()
        self.outline(whole=True)
        press(self.child("AddSegmentButton"))
        self.assertNotEqual(self.editor.currentSegmentID(), first)
        self.editor.mrmlSegmentEditorNode().SetMaskMode(slicer.vtkMRMLSegmentationNode.EditAllowedOutsideAllSegments)
        self.sees("Volume")
        press(self.panel.apply)
        np.testing.assert_array_equal(self.mask(first), disc)
        self.assertGreater(self.mask().sum(), 5000)
        self.assertFalse((self.mask() & disc).any())

    def test_another_volume(self):
        self.outline()
        before = self.logic.outline
        blank = slicer.util.loadVolume(str(ROOT / "examples/eyes.nii.gz"), {"show": False})
        slicer.util.updateVolumeFromArray(blank, np.random.default_rng(0).normal(size=self.mask().shape))
        self.editor.setSourceVolumeNode(blank)
        self.sees("Doubtful")
        self.assertFalse(before.doubtful)

    def test_refining_with_dents(self):
        k, j, i = np.indices(self.mask().shape)
        rough = (i - 33) ** 2 + (j - 28) ** 2 + (k - 25) ** 2 < 12**2
        segmentation, segment = self.editor.segmentationNode(), self.editor.currentSegmentID()
        slicer.util.updateSegmentBinaryLabelmapFromArray(rough.astype(np.uint8), segmentation, segment, self.volume)
        press(self.panel.dents)
        press(self.panel.refine)
        self.sees("Volume")
        click("Red", EYE + RIMS["Red"][2])
        self.sees("Volume")
        picture("refined")
        volume = self.logic.outline.volume
        press(self.panel.apply)
        self.assertAlmostEqual(self.mask().sum() / 1000, volume, delta=0.2)
        self.assertGreater((rough & ~self.mask()).sum(), 50)
        press(self.child("UndoButton"))
        np.testing.assert_array_equal(self.mask(), rough)

    def test_following(self):
        self.outline(whole=True)
        press(self.panel.apply)
        later = slicer.util.loadVolume(str(ROOT / "examples/eyes.nii.gz"), {"show": False, "name": "June"})
        later.SetSpacing(1.1, 1.1, 1.1)
        later.SetOrigin(200, -30, 15)
        press(self.panel.later)
        xdotool("key", "End", "Return")
        self.panel.days.value = 90
        press(self.panel.follow)
        self.wait(lambda: "Verdict" in self.panel.growth.text, lambda: self.panel.growth.text)
        picture("followed")
        table = slicer.app.layoutManager().tableWidget(0).tableView().mrmlTableNode()
        self.assertAlmostEqual(float(table.GetCellText(0, table.GetColumnIndex("Volume ratio"))), 1.1**3, delta=0.08)

    def test_leaving_and_closing_while_it_works(self):
        others = temporary_folders()
        for leave in (
            lambda: self.editor.setActiveEffectByName("Paint"),
            lambda: slicer.util.selectModule("Data"),
            lambda: slicer.mrmlScene.Clear(0),
        ):
            self.outline()
            self.panel.throughVolume.click()
            self.assertTrue(self.logic.update().busy)
            leave()
            rest(1)
            self.assertEqual((self.private_nodes(), temporary_folders()), ([], others))
            slicer.util.selectModule("SegmentEditor")
            if self.volume.GetScene():
                self.choose_effect()
        self.setUp()
        self.outline()

    def test_the_views_still_pan_and_scroll(self):
        view = slicer.app.layoutManager().sliceWidget("Red").mrmlSliceNode()
        offset, origin = view.GetSliceOffset(), view.GetXYZOrigin()
        point_at("Red", EYE)
        xdotool("click", 4)
        xdotool("keydown", "shift")
        drag("Red", EYE, EYE + 5)
        xdotool("keyup", "shift")
        self.assertNotEqual(view.GetSliceOffset(), offset)
        self.assertNotEqual(view.GetXYZOrigin(), origin)
        self.assertEqual(self.logic.clicks.points(), ())

    def test_the_stand_in_has_only_the_desktops_names(self):
        for name in (ROOT / "test/slicer/desktop-names.txt").read_text().split():
            first, *rest_of_it = name.split(".")
            thing = {"qt": qt, "slicer": slicer, "effect": self.editor.activeEffect()}[first]
            for part in rest_of_it:
                thing = thing() if callable(thing) and hasattr(thing, "objectName") and thing is not qt.Qt else thing
                self.assertTrue(hasattr(thing, part), name)
                thing = getattr(thing, part)
