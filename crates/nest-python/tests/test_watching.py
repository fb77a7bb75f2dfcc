"""Each search here would take an hour unless it is stopped."""

import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from samples import DATASETS, GUSSET, HOOK

import nest_shop

JOB = DATASETS / "dagli.ron"
HOUR = 3600


def test_the_callback_sees_each_improvement_on_the_calling_thread():
    seen = []
    threads = set()

    def callback(layout):
        seen.append(layout)
        threads.add(threading.current_thread())
        return "not True"

    watched = nest_shop.solve(JOB, steps=3000, threads=1, callback=callback)
    lengths = [layout.length for layout in seen]
    assert len(set(lengths)) > 2
    assert lengths == sorted(lengths, reverse=True)
    assert seen[-1].placements == watched.placements == nest_shop.solve(JOB, steps=3000, threads=1).placements
    assert all(nest_shop.check(layout) for layout in seen)
    assert (threads, watched.interrupted) == ({threading.current_thread()}, False)


@pytest.mark.parametrize("strategy", nest_shop.STRATEGIES)
def test_the_callback_stops_every_strategy(strategy):
    seen = []
    layout = nest_shop.solve(JOB, time=HOUR, strategy=strategy, callback=lambda it: seen.append(it) or np.True_)
    assert (len(seen), layout.interrupted, layout.complete) == (1, True, True)


def test_the_callback_stops_repeat():
    layout = nest_shop.repeat(GUSSET, sheet=(900, 600), time=HOUR, callback=lambda layout: layout.placed > 0)
    assert layout.interrupted
    assert layout.count > 0


def test_an_exception_in_the_callback_is_raised_and_no_file_is_written():
    with pytest.raises(ZeroDivisionError):
        nest_shop.solve(JOB, time=HOUR, callback=lambda _: 1 / 0, output="cut.dxf")
    assert not list(Path().iterdir())


def test_the_callback_may_search_too():
    inner = []
    nest_shop.solve(JOB, time=HOUR, callback=lambda it: inner.append(nest_shop.solve(start=it, steps=50)) or True)
    assert inner[0].complete


def test_other_threads_run_and_can_cancel():
    cancel = threading.Event()
    with ThreadPoolExecutor() as pool:
        searches = [pool.submit(nest_shop.solve, (HOOK, 20), strip=200, time=HOUR, cancel=cancel) for _ in range(2)]
        time.sleep(0.3)
        assert not any(search.done() for search in searches)
        cancel.set()
        assert [search.result().interrupted for search in searches] == [True, True]


@pytest.fixture
def ctrl_c():
    # A shell starts background jobs with Ctrl-C ignored, and their children inherit that.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("ctrl_c")
def test_ctrl_c_returns_the_best_layout():
    script = f"""
import nest_shop
layout = nest_shop.solve({str(JOB)!r}, time={HOUR}, output="saved.json")
print(layout.interrupted, layout.complete, nest_shop.check("saved.json").valid)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as child:
        while not Path("saved.json").exists() and child.poll() is None:
            time.sleep(0.05)
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=60)[0] == "True True True\n"


@pytest.mark.usefixtures("ctrl_c")
def test_ctrl_c_in_the_callback_does_too():
    seen = []

    def interrupted_once(layout):
        seen.append(layout)
        if len(seen) == 1:
            signal.raise_signal(signal.SIGINT)

    assert nest_shop.solve(JOB, time=HOUR, callback=interrupted_once).interrupted


def test_a_second_ctrl_c_raises():
    class Impatient:
        has_layout = False

        def is_set(self):
            if self.has_layout:
                raise KeyboardInterrupt
            return False

        def callback(self, _):
            self.has_layout = True
            raise KeyboardInterrupt

    user = Impatient()
    with pytest.raises(KeyboardInterrupt):
        nest_shop.solve(JOB, time=HOUR, callback=user.callback, cancel=user)
