"""One handle of the library's for a tessellation, and the calls on it."""
from __future__ import annotations

import threading
from ctypes import byref, c_double
from typing import Callable

from . import _abi
from ._abi import library
from ._calls import Arena, Reals, interruptible, require_memory, size_from
from ._errors import Error, Status, check, error_for
from ._records import LINE, Records, arrays_of
from ._seeds import Seeds

_MOST_CROSSINGS = 2**29
_FEW_SEEDS = 2000  # any call on so few is over before Ctrl-C matters


class Growth:
    """`params` has all but the arrays, which are in `seeds` and `polygon`."""

    def __init__(self, params: _abi.TessellationParams, seeds: Seeds | None, polygon: Reals | None,
                 cells: bool) -> None:
        self._params = params = _abi.TessellationParams.from_buffer_copy(params)
        self._seeds, self._polygon = seeds, polygon
        params.cells = cells
        if seeds is not None:
            params.count, params.seeds = len(seeds.table), seeds.table.ctypes.data
            params.births = None if seeds.births is None else seeds.births.ctypes.data
            params.speeds = None if seeds.speeds is None else seeds.speeds.ctypes.data
        if polygon is not None:
            params.polygon_corners, params.polygon = len(polygon), polygon.ctypes.data
        expected = c_double()
        check(library.gilbert_tessellation_extent(byref(params), None, byref(expected)))
        self.expected_seeds = expected.value
        self._lock = threading.Lock()  # the library takes one call at a time on a handle
        self._create()

    def with_cells(self) -> Growth:
        if self._params.cells:
            return self
        growth = Growth(self._params, self._seeds, self._polygon, cells=True)
        if not self._is_plane():
            growth.summarize()  # finds the room for crossings before any file is begun
        return growth

    def summarize(self) -> _abi.TessellationSummary:
        summary = _abi.TessellationSummary()
        self.call(
            lambda handle, job: int(library.gilbert_tessellation_summarize(handle, byref(summary))))
        return summary

    def call(self, work: Callable[[object, _abi.PythonJob], int], subject: str = "") -> None:
        """Runs work(handle, job), which returns a status, so that Ctrl-C can stop it."""
        def locked(job: _abi.PythonJob) -> None:
            with self._lock:
                while True:
                    check(library.gilbert_python_watch(self._arena.handle, byref(job)))
                    status = work(self._arena.handle, job)
                    if status != Status.TOO_MANY_CROSSINGS or not self._allow_more_crossings():
                        break
                if status == Status.IO:
                    raise error_for(status, subject, job.error_number)
                if status != Status.OK:
                    raise self._explained(Status(status))

        interruptible(locked, brief=self.expected_seeds <= _FEW_SEEDS)

    def collect(self, function: Callable[..., int]) -> dict[str, Records]:
        require_memory(self.expected_seeds * LINE.itemsize)
        arrays: dict[str, Records] = {}

        def one_pass(handle: object, job: _abi.PythonJob) -> int:
            geometry = _abi.PythonGeometry()
            try:
                return function(handle, byref(geometry))
            finally:
                arrays.update(arrays_of(geometry))

        self.call(one_pass)
        return arrays

    def _create(self) -> None:
        size = size_from(library.gilbert_tessellation_bytes, byref(self._params))
        self._arena = Arena.create(library.gilbert_tessellation_create, self._params, size)

    def _is_plane(self) -> bool:
        return _abi.BOUNDARY[int(self._params.boundary)] == "plane"

    def _allow_more_crossings(self) -> bool:
        if self._is_plane() or self._params.max_crossings == _MOST_CROSSINGS:
            return False
        room = max(self._params.max_crossings, 3 * self._params.count)
        self._params.max_crossings = min(4 * (room + 1024), _MOST_CROSSINGS)
        self._create()
        return True

    def _explained(self, status: Status) -> Error:
        """Names the points at fault, by their index among those that the user gave."""
        fault = _abi.SeedFault()
        check(library.gilbert_tessellation_fault(self._arena.handle, byref(fault)))
        if status == Status.POLYGON_CROSSES:
            return error_for(status, f"the sides from corners {fault.earlier} and {fault.index}")
        if self._seeds is None or not status.name.startswith("SEED_"):
            return error_for(status)
        x, y, _ = self._seeds.table[fault.index].tolist()
        subject = f"point {self._seeds.rows[fault.index]} at ({x!r}, {y!r})"
        if status == Status.SEED_DUPLICATE:
            subject += f" repeats point {self._seeds.rows[fault.earlier]} (see duplicates='drop')"
        if status == Status.SEED_SLANTED:
            subject += " needs model='isotropic'"
        return error_for(status, subject)
