import convex_geodesic as cg
import numpy as np
import SimpleITK as sitk
from shapes import clicks


def test_a_result_prints_its_sizes_with_units(image):
    result = cg.segment(image, objects=[cg.Object(boundary=clicks(), name="cyst")], spacing=0.5)
    assert f"label 1 (cyst): area {result.measurements.area:.1f} mm^2" in repr(result)


def test_warnings_are_printed():
    result = cg.segment(np.zeros((90, 110)), clicks())
    assert f"warning: {result.warnings[0]}" in str(result)


def test_a_notebook_gets_the_overlay_and_names_stay_text(image, tmp_path):
    result = cg.segment(sitk.GetImageFromArray(image), objects=[cg.Object(boundary=clicks(), name="<b>")])
    (tmp_path / "overlay.png").write_bytes(result._repr_png_())
    shown = sitk.GetArrayFromImage(sitk.ReadImage(tmp_path / "overlay.png"))
    assert np.array_equal(shown, result.overlay())
    assert (shown == (0, 230, 118)).all(axis=-1).any()
    assert "&lt;b&gt;" in result._repr_html_()
    assert "data:image/png;base64," in result._repr_html_()
