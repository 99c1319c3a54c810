"""The arrays that a tessellation gives. glue/glue.cpp fills them."""
from __future__ import annotations

import ctypes
import enum
import weakref
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _abi
from ._abi import library

Records = NDArray[Any]


class Stop(enum.IntEnum):
    """What ended a ray: the values of a line's "stops"."""

    LINE = 0
    HEAD_ON = 1
    WALL = 2
    GROWING = 3  # nothing yet, at the time `until`
    UNBORN = 4  # its seed is born after `until`


def _record(*fields: Any) -> np.dtype[Any]:
    return np.dtype(list(fields), align=True)


# Ids are signed here, so that the library's "none" reads as -1.
LINE = _record(("id", "i8"), ("x", "f8"), ("y", "f8"), ("angle", "f8"), ("ends", "f8", (2, 2)),
               ("lengths", "f8", 2), ("blockers", "i8", 2), ("stops", "i1", 2), ("inside", "?"))
CELL = _record(("id", "i8"), ("area", "f8"), ("perimeter", "f8"), ("corner_range", "i8", 2),
               ("neighbour_range", "i8", 2), ("sides", "i4"), ("inside", "?"))
NODE = _record(("id", "i8"), ("x", "f8"), ("y", "f8"), ("degree", "i4"), ("on_wall", "?"),
               ("inside", "?"))
EDGE = _record(("nodes", "i8", 2), ("ends", "f8", (2, 2)), ("length", "f8"), ("line", "i8"),
               ("cells", "i8", 2), ("inside", "?"))
TYPES = {"lines": LINE, "cells": CELL, "corners": np.dtype(("f8", 2)),
         "neighbours": np.dtype("i8"), "nodes": NODE, "edges": EDGE}


def arrays_of(geometry: _abi.PythonGeometry) -> dict[str, Records]:
    """Takes over the glue's buffers without copying. Each is freed with its last view."""
    arrays = {}
    for name, kind in TYPES.items():
        buffer = getattr(geometry, name)
        if buffer.data is None:
            arrays[name] = np.empty(0, kind)
            continue
        memory = (ctypes.c_char * buffer.size).from_address(buffer.data)
        weakref.finalize(memory, library.gilbert_python_free, buffer.data).atexit = False
        arrays[name] = np.frombuffer(memory, kind)
    return arrays
