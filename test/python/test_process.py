"""Threads, signals, memory and pickling."""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import convex_geodesic as cg
import numpy as np
import pytest
from shapes import clicks


@pytest.fixture(params=["distance", "segment"])
def long_call(request, image):
    if request.param == "distance":
        cost = np.ones((32, 200, 200), np.float32)
        return lambda progress: cg.distance(cost, (100, 100, 0), convex=False, progress=progress)
    loop = np.broadcast_to(image, (100, *image.shape))
    return lambda progress: cg.segment(loop, clicks((50, 40, 0)), time=True, progress=progress)


def test_other_threads_run_during_a_call(long_call):
    # With so long an interval, this thread runs only while the other one gives up the GIL of its own accord.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    fractions, seen = [], set()
    try:
        with ThreadPoolExecutor() as pool:
            call = pool.submit(long_call, fractions.append)
            while not call.done():
                seen.update(fractions[-1:])
                time.sleep(0.001)
    finally:
        sys.setswitchinterval(interval)
    call.result()
    assert any(0 < fraction < 1 for fraction in seen)
    assert fractions == sorted(fractions)
    assert fractions[-1] == 1


def test_two_calls_are_under_way_at_once_and_agree(image):
    together = threading.Barrier(2, timeout=300)

    def call():
        waits = [together.wait]
        return cg.segment(image, clicks(), progress=lambda _: waits and waits.pop()())

    with ThreadPoolExecutor(2) as pool:
        calls = [pool.submit(call) for _ in range(2)]
    for done in calls:
        assert np.array_equal(done.result().contour, cg.segment(image, clicks()).contour)


def test_ctrl_c_ends_a_call_midway(long_call):
    # list.append runs no Python code, so only the extension can notice the signal.
    fractions = []

    def interrupt():
        while not fractions:
            time.sleep(0.001)
        signal.raise_signal(signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, daemon=True).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            long_call(fractions.append)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert fractions[-1] < 1


def test_an_error_in_the_progress_function_ends_a_threaded_call(image):
    def refuse(fraction):
        raise LookupError("enough")

    with pytest.raises(LookupError, match="enough"):
        cg.distance(np.ones((32, 200, 200)), (9, 9, 0), threads=3, progress=refuse)


def test_the_image_is_not_copied(image):
    large = np.pad(image.astype(float), (0, 900), mode="edge")
    tracemalloc.start()
    mask = cg.segment(large, clicks()).mask
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1.2 * mask.nbytes


def test_a_result_pickles_without_its_image(image):
    large = np.pad(image.astype(float), (0, 900), mode="edge")
    result = cg.segment(large, clicks())
    pickled = pickle.dumps(result)
    assert len(pickled) < large.nbytes / 4
    copy = pickle.loads(pickled)
    assert (repr(copy), copy.measurements, copy.png()) == (repr(result), result.measurements, result.png())
    assert np.array_equal(copy.mask, result.mask)
    assert np.array_equal(copy.contour, result.contour)


@pytest.mark.parametrize(("end", "error"), [((5, 5, 0), cg.NoContourError), ((99, 5, 0), ValueError)])
def test_errors_pickle(end, error):
    with pytest.raises(error) as caught:
        cg.geodesic(np.ones((32, 20, 20)), (10, 10, 0), end)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy)) == (error, str(caught.value))


@pytest.mark.filterwarnings("ignore:This process .* is multi-threaded")
def test_a_child_forked_during_another_threads_call_can_use_the_session(image):
    session, started, forked = cg.Session(image), threading.Event(), threading.Event()
    with ThreadPoolExecutor(1) as pool:
        call = pool.submit(session.segment, clicks(), threads=1, progress=lambda _: started.set() or forked.wait())
        started.wait()
        if (child := os.fork()) == 0:
            try:
                signal.alarm(60)
                os._exit(0 if session.segment(clicks(), threads=1).mask.any() else 1)
            finally:
                os._exit(1)
        forked.set()
    assert os.waitpid(child, 0)[1] == 0 and call.result().mask.any()


def test_auto_warns_of_why_it_does_without_cuda():
    call = "cg.distance(numpy.ones((32, 150, 150)), (9, 9, 0), 'dubins', convex=False, device='auto')"
    command = [sys.executable, "-W", "error::RuntimeWarning", "-c", f"import convex_geodesic as cg, numpy; {call}"]
    done = subprocess.run(command, env=os.environ | {"CUDA_VISIBLE_DEVICES": ""}, capture_output=True, text=True)
    assert "RuntimeWarning: the device auto left work to the CPU" in done.stderr
