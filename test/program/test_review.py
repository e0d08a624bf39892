"""The review page, in a real browser that has no network."""

import csv
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from playwright.sync_api import sync_playwright
from program_support import POINTS, run, write
from visit_files import Scan, grown

CLICKS = " ".join(f"{x},{y}" for x, y in POINTS)
MARKUP = ["<script>document.title='run'</script>", '"><img src=x onerror=alert(1)>', "</article><!-- a &amp; b"]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


def reviewed(browser, header, rows, *more, status=0):
    """The page is opened alone in a folder of its own."""
    with open("t.csv", "w", newline="") as file:
        csv.writer(file).writerows([header.split(","), *rows])
    said = run("batch", "t.csv", "-o", "out", "--review", *more, status=status).stderr
    page = browser.new_page(offline=True)
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(Path(shutil.copy("out/review.html", "alone.html")).absolute().as_uri())
    assert [url for url in asked if not url.startswith("data:")] == [page.url]
    return page, said


def titles(page):
    return page.locator("h2 span").all_text_contents()


def copies(count):
    return [shutil.copy("image.png", f"{n}.png") for n in range(count)]


def test_the_doubtful_come_first_and_the_checked_last(browser):
    noise = write(np.random.default_rng(0).integers(0, 255, (64, 80), np.uint8), "noise.png")
    a, b, c = copies(3)
    rows = [("seen", noise, "", "20,20", "x"), ("sure", a, CLICKS, "", "no"), ("click", b, "", "40,30", "")]
    rows += [("noise", shutil.copy(noise, c), "", "40,30", ""), ("lost", "none.png", CLICKS, "", "")]
    page, _ = reviewed(browser, "id,image,boundary,inside,Checked", rows, status=1)
    assert titles(page) == ["lost", "noise", "click", "sure", "seen"]
    assert page.locator("h2 small").all_text_contents() == ["failed", "doubtful", "unchecked", "unchecked", "checked"]
    assert "none.png" in page.locator("article").first.text_content()
    assert re.search(r"Area\s*9\d\d pixels \(\d+ to \d+\)", page.locator("article").nth(3).text_content())


def test_names_that_look_like_markup_are_text(browser):
    images = [shutil.copy("image.png", f"<b>{n}'.png") for n in range(3)]
    page, _ = reviewed(
        browser, "id,image,boundary", [(name, image, CLICKS) for name, image in zip(MARKUP, images, strict=True)]
    )
    assert (titles(page), page.title()) == (MARKUP, "Review")
    assert page.locator("script, b, [onerror]").count() == 0


def test_visits_stand_side_by_side_with_their_curve(browser):
    first = Scan()
    rows = [(MARKUP[0], 0, first.write("a.nrrd"), first.cell()), (MARKUP[0], 90, grown(2).write("b.nrrd"), "")]
    page, _ = reviewed(
        browser, "subject,date,image,boundary", [*rows, (MARKUP[0], 200, grown(0).write("c.nrrd"), "")], "--follow"
    )
    assert titles(page) == MARKUP[:1]
    boxes = [picture.bounding_box() for picture in page.locator("img").all()]
    assert [box["y"] for box in boxes] == [boxes[0]["y"]] * 3 and boxes[0]["x"] < boxes[1]["x"] < boxes[2]["x"]
    assert page.locator("img").first.evaluate("i => i.decode().then(() => i.naturalWidth / i.naturalHeight)") == 3
    start, doubled, gone = (float(dot.get_attribute("cy")) for dot in page.locator(".curve circle").all())
    assert (gone - doubled) / (gone - start) == pytest.approx(2, rel=0.06)
    assert page.locator(".clear").first.evaluate("p => p.getBBox().width") > 0


def test_a_corrected_rows_earlier_result_is_kept_and_shown(browser):
    Path("t.csv").write_text('id,image,boundary\na,image.png,"55,30 40,40 25,30 40,20"\n')
    run("batch", "t.csv", "-o", "out")
    (before,) = csv.DictReader(Path("out/measurements.csv").read_text().splitlines())
    mask = Path("out/masks/a.nii.gz").read_bytes()
    page, _ = reviewed(browser, "id,image,boundary", [("a", "image.png", CLICKS)])
    assert f"area {before['area']} (earlier/a.1.csv)" in page.locator("dl").text_content()
    assert Path("out/earlier/a.1.nii.gz").read_bytes() == mask


def test_a_finished_cohort_is_reviewed_without_changing_it(browser):
    Path("t.csv").write_text(f'id,image,boundary\na,{Scan().write("a.nrrd")},"{Scan().cell()}"\n')
    run("batch", "t.csv", "-o", "out")
    before = Path("out/measurements.csv").read_bytes()
    page, said = reviewed(browser, "id,image,boundary", [("a", "a.nrrd", Scan().cell())])
    assert "(1 from an earlier run)" in said and Path("out/measurements.csv").read_bytes() == before
    assert page.locator("img").count() == 1


def test_a_lesion_that_is_entered_twice_is_doubtful(browser):
    rows = [("a", "image.png", CLICKS, ""), ("b", copies(1)[0], CLICKS, ""), ("c", "./image.png", "", "42,31")]
    page, said = reviewed(browser, "id,image,boundary,inside", rows)
    assert "lines 2 and 4 outline the same object" in said
    assert set(page.locator(".doubtful h2 span").all_text_contents()) == {"a", "c"}


def test_of_a_long_page_only_what_is_near_the_screen_is_laid_out(browser):
    page, _ = reviewed(browser, "image,boundary", [(image, CLICKS) for image in copies(60)])
    shown = "() => [...document.images].filter(i => i.checkVisibility({contentVisibilityAuto: true})).length"
    page.wait_for_function(shown)
    assert page.evaluate(shown) < 30 and page.locator("img").count() == 60
