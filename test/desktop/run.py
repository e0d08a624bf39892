"""Runs the tests inside Slicer, once its window is up. tools/test-desktop starts it."""

import os
import sys
import unittest
from pathlib import Path

import qt
import slicer

HERE = Path(__file__).parent


def run():
    try:
        sys.path.insert(0, str(HERE))
        pictures = Path(os.environ["CVG_PICTURES"])
        pictures.mkdir(exist_ok=True)
        loader = unittest.TestLoader()
        loader.testNamePatterns = [f"*{name}*" for name in os.environ["CVG_TESTS"].split()] or None
        result = unittest.TextTestRunner(sys.__stdout__, verbosity=2).run(loader.discover(str(HERE)))
        if result.wasSuccessful() and result.testsRun:
            (pictures / "passed").touch()
    finally:
        slicer.mrmlScene.Clear(0)
        slicer.util.exit()


qt.QTimer.singleShot(1000, run)
