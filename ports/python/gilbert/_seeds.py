"""The seeds that a user gives, from arrays or from a file."""
from __future__ import annotations

import ctypes
import dataclasses
import os
import warnings
from ctypes import byref
from typing import Any, Iterable, Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi
from ._abi import library
from ._calls import Path, Reals, choice, defaults, reals, text_for_c
from ._errors import Status, check

_COLUMNS = ("x", "y", "direction", "birth", "speed", "label", "wkt")
_DEGREES_OF_LETTER = {"H": 0.0, "V": 90.0}


@dataclasses.dataclass
class Seeds:
    table: Reals  # rows of x, y and the angle in degrees, as gilbert_seed has them
    has_directions: bool
    rows: NDArray[np.intp]  # the index that each seed had among those given
    births: Reals | None = None
    speeds: Reals | None = None
    labels: list[str] | None = None
    crs: str | None = None
    source: os.stat_result | None = None  # of the file that they came from

    def attach(self, births: ArrayLike | None, speeds: ArrayLike | None,
               labels: Iterable[object] | None) -> None:
        if births is not None:
            self.births = _one_each("births", reals(births), len(self.table))
        if speeds is not None:
            self.speeds = _one_each("speeds", reals(speeds), len(self.table))
        if labels is not None:
            self.labels = [str(label) for label in labels]
            if len(self.labels) != len(self.table):
                raise ValueError(f"there are {len(self.table)} seeds but {len(self.labels)} labels")

    def keep(self, kept: NDArray[np.intp]) -> None:
        self.table, self.rows = self.table[kept], self.rows[kept]
        self.births = None if self.births is None else self.births[kept]
        self.speeds = None if self.speeds is None else self.speeds[kept]
        self.labels = None if self.labels is None else [self.labels[i] for i in kept]

    def drop_duplicates(self, torus: _abi.Window | None) -> None:
        """Keeps the first at each position. Opposite edges of a torus are the same."""
        x, y = self.table[:, 0], self.table[:, 1]
        if torus is not None:
            x, y = np.where(x == torus.x1, torus.x0, x), np.where(y == torus.y1, torus.y0, y)
        order = np.lexsort((y, x))  # it is stable, so the first of equals stays first
        repeats = (x[order][1:] == x[order][:-1]) & (y[order][1:] == y[order][:-1])
        self.keep(np.delete(np.arange(len(order)), order[1:][repeats]))


def _one_each(name: str, values: Reals, count: int) -> Reals:
    if values.shape not in ((), (count,)):
        raise ValueError(f"{name} must be one number, or one for each of the {count} seeds, "
                         f"but has the shape {values.shape}")
    return np.broadcast_to(values, count).copy()


def rows_of(name: str, values: ArrayLike, widths: tuple[int, ...]) -> Reals:
    array = reals(values)
    if array.shape == (0,):
        return array.reshape(0, widths[0])
    if array.ndim != 2 or array.shape[1] not in widths:
        shapes = " or ".join(f"(n, {width})" for width in widths)
        raise ValueError(f"{name} must have the shape {shapes}, not {array.shape}")
    return array


def from_arrays(points: ArrayLike, directions: ArrayLike | None, angles: str | None) -> Seeds:
    given = rows_of("points", points, (2, 3))
    table = np.zeros((len(given), 3))
    table[:, :given.shape[1]] = given
    has_directions = directions is not None or given.shape[1] == 3
    unit = 0 if angles is None else choice("angles", angles, _abi.ANGLES[1:]) + 1
    if angles is not None and not has_directions:
        raise ValueError("angles says how to read the directions, but there are none")
    if directions is not None:
        if given.shape[1] == 3:
            raise ValueError("the points have a third column of directions already")
        words: NDArray[Any] = np.asarray(directions)
        if words.dtype.kind in "UO" and all(isinstance(word, str) for word in words.flat):
            directions, unit = _degrees_of_letters(words), 0
        table[:, 2] = _one_each("directions", reals(directions), len(table))
    if unit != 0:
        check(library.gilbert_seeds_convert_angles(table.ctypes.data, len(table), unit))
    return Seeds(table, has_directions, np.arange(len(table)))


def _degrees_of_letters(words: NDArray[Any]) -> Reals:
    try:
        return np.reshape([_DEGREES_OF_LETTER[word.upper()] for word in words.flat], words.shape)
    except KeyError as unknown:
        raise ValueError(f"a direction must be a number, 'H' or 'V', not {unknown}") from None


def from_file(path: Path, columns: Mapping[str, str | int], angles: str | None) -> Seeds:
    chosen = {_COLUMNS[choice("a key of columns", key, _COLUMNS)]: text_for_c("a column", column)
              for key, column in columns.items()}
    unit = 0 if angles is None else choice("angles", angles, _abi.ANGLES[1:]) + 1
    params = defaults(_abi.SeedFileParams, "seed_file", angles=unit, **chosen)
    with open(path, "rb") as file:
        data, source = file.read(), os.fstat(file.fileno())
    capacity = ctypes.c_size_t()
    check(library.gilbert_seed_file_capacity(data, len(data), byref(capacity)))

    def wanted(key: str) -> bool:
        return chosen.get(key, b"none") != b"none"

    table, births, speeds = (np.empty((capacity.value, *tail)) for tail in ((3,), (), ()))
    labels = (ctypes.c_char_p * capacity.value)()
    text = np.empty(3 * len(data) + 1 if wanted("label") else 1, np.uint8)
    arrays = _abi.SeedTable(capacity=capacity.value, seeds=table.ctypes.data,
                            births=births.ctypes.data, speeds=speeds.ctypes.data)
    if wanted("label"):
        arrays.labels = ctypes.addressof(labels)
        arrays.label_text, arrays.label_text_bytes = text.ctypes.data, text.size
    outcome = _abi.SeedFile()
    status = library.gilbert_seed_file_read_table(data, len(data), byref(params), byref(arrays),
                                                  byref(outcome))
    remark = f"{os.fspath(path)!r}: {outcome.message.decode(errors='replace')}"
    check(status, remark if status == Status.BAD_SEED_FILE else "columns")
    if outcome.message:
        warnings.warn(remark, stacklevel=4)
    if angles is not None and outcome.seeds and not outcome.has_directions:
        raise ValueError(f"{os.fspath(path)!r} has no direction column for angles; name it with "
                         "columns={'direction': NAME}")

    count = outcome.seeds
    texts = [label.decode() for label in labels[:count] if label is not None]
    return Seeds(table[:count], bool(outcome.has_directions), np.arange(count),
                 births[:count] if wanted("birth") else None,
                 speeds[:count] if wanted("speed") else None,
                 texts if wanted("label") else None,
                 f"urn:ogc:def:crs:EPSG::{arrays.srid}" if arrays.srid else None, source)
