"""The library inside the interpreter: signals, threads, memory and NumPy's BLAS."""
import gc
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy
import pytest
import threadpoolctl

import borderline

# Their exact basis takes minutes.
SLOW = numpy.random.default_rng(1).integers(0, 10 ** 6, (900, 4))
SMALL = numpy.array([[-1, -5], [0, -2], [1, 1], [2, 4.1]])


def test_ctrl_c_from_another_thread_stops_a_call():
    """The timer can fire only if the call has released the interpreter's lock."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        borderline.basis(SLOW, time_limit=60)
    assert caught.value.__context__ is None and caught.traceback[-1].name == "call"
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert len(borderline.basis(SMALL).order_ideal) == 4


def test_a_handler_that_returns_lets_the_call_go_on():
    inner = []
    before = signal.signal(signal.SIGALRM, lambda *_: inner.append(borderline.basis(SMALL)))
    signal.setitimer(signal.ITIMER_REAL, 0.1)
    with pytest.raises(TimeoutError):
        borderline.basis(SLOW, time_limit=0.5)
    signal.signal(signal.SIGALRM, before)
    assert inner == [borderline.basis(SMALL)]


def test_threads_agree_and_leave_numpys_blas_alone():
    points = numpy.random.default_rng(2).integers(-99, 99, (40, 3))

    def work(_):
        return (borderline.basis(points), borderline.basis(SMALL, tol=0.15),
                borderline.basis(points, method="abm", eps=1, max_degree=3),
                borderline.zeros(["x^5 - y - 1", "y^5 - 3*x*y + 2"]))

    with threadpoolctl.threadpool_limits(2):
        before = threadpoolctl.threadpool_info()
        with ThreadPoolExecutor(4) as pool:
            answers = list(pool.map(work, range(8)))
        assert answers == [work(0)] * 8
        assert all(library in threadpoolctl.threadpool_info() for library in before)


def test_memory_stays_flat():
    def resident_after(rounds):
        for _ in range(rounds):
            result = borderline.basis(SMALL)
            borderline.reduce(result, result.polynomials[:1])
            borderline.write(result)
            with pytest.raises(ValueError):
                borderline.basis([[1, "zebra"]])
        gc.collect()
        return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE")

    start = resident_after(200)
    growth = resident_after(2500) - start
    print(f"{growth} bytes over 10,000 calls")
    # A leak of 50 bytes a call would show.
    assert growth < 500000
