#!/usr/bin/env python3
"""The CPU time of the installed Python package, over that of the C calls alone.

The C side is the package's own library, driven through ctypes with a handful of calls. It gets each
line through a visitor that does nothing, so all the cost of the arrays counts against Python.
"""
import ctypes
import time
from ctypes import byref
from typing import Callable

import numpy as np

import gilbert
from gilbert import _abi
from gilbert._calls import Arena, Reals, defaults, size_from
from gilbert._errors import check

LINES = 1_000_000
SIDE = 1000
REPEATS = 5
library = _abi.library


def least_times(*calls: Callable[[], object]) -> list[float]:
    """The calls take turns, so that a busy spell hurts all alike."""
    times: list[list[float]] = [[] for _ in calls]
    for _ in range(REPEATS):
        for call, taken in zip(calls, times):
            start = time.process_time()
            call()
            taken.append(time.process_time() - start)
    return [min(taken) for taken in times]


def lines_in_c(model: str, boundary: str, source: str, seeds: Reals, cells: bool) -> None:
    params = defaults(_abi.TessellationParams, "tessellation", model=_abi.MODEL.index(model),
                      boundary=_abi.BOUNDARY.index(boundary), source=_abi.SEEDS.index(source),
                      window=_abi.Window(0, 0, SIDE, SIDE), cells=cells)
    if source == "given":
        params.count, params.seeds = len(seeds), seeds.ctypes.data
    arena = Arena.create(library.gilbert_tessellation_create, params,
                         size_from(library.gilbert_tessellation_bytes, byref(params)))
    # With a null context, C's abs returns 0, which is GILBERT_OK.
    nothing = ctypes.cast(ctypes.CDLL(None).abs, ctypes.c_void_p)
    visitor = (ctypes.c_void_p * 3)(None, nothing, nothing)
    done = ctypes.c_int32()
    while not done.value:
        check(library.gilbert_tessellation_step(arena.handle, visitor, byref(done)))


def report(name: str, in_python: Callable[[], object], in_c: Callable[[], object]) -> None:
    python, c = least_times(in_python, in_c)
    print(f"{name:42} Python {python:6.3f} s   C {c:6.3f} s   ratio {python / c:.2f}", flush=True)


def main() -> None:
    random = np.random.default_rng(1)
    slanted = random.uniform(0, [SIDE, SIDE, 180], (LINES, 3))
    square = np.column_stack([slanted[:, :2], random.choice([0, 90], LINES)])
    window = (SIDE, SIDE)
    for model, seeds, cells in (("isotropic", slanted, False), ("full", square, False),
                                ("full", square, True)):
        report(f"a million given lines, {model}{', with cells' if cells else ''}",
               lambda: gilbert.tessellate(seeds, model=model, window=window, cells=cells).lines,
               lambda: lines_in_c(model, "walls", "given", seeds, cells))
    report("a million lines on the plane, full", lambda: gilbert.tessellate(window=window).lines,
           lambda: lines_in_c("full", "plane", "poisson", square, False))

    x = random.uniform(-6, 6, 10 * LINES)
    values = np.empty_like(x)
    report("erf of ten million numbers", lambda: gilbert.special.erf(x),
           lambda: library.gilbert_python_map(library.gilbert_erf, x.ctypes.data,
                                              values.ctypes.data, x.size))


if __name__ == "__main__":
    main()
