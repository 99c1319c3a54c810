"""A checkpoint file, opened through the library's POSIX port."""
from __future__ import annotations

import ctypes
import os
import warnings
from ctypes import byref
from typing import Callable

from . import _abi
from ._abi import library
from ._calls import Path, defaults
from ._errors import Error, Status, check


class CheckpointFile:
    """Use it in a `with` statement. Opening it to write locks out other writers."""

    def __init__(self, path: Path, access: str) -> None:
        self._name = repr(os.fspath(path))
        self._storage = _abi.Storage()
        encoded = os.fsencode(path)
        if b"\0" in encoded:
            raise ValueError("a path must not hold a null character")
        self._check(library.gilbert_posix_file_open(encoded, _abi.POSIX.index(access),
                                                    byref(self._storage)))

    def __enter__(self) -> CheckpointFile:
        return self

    def __exit__(self, *exception: object) -> None:
        library.gilbert_posix_file_close(byref(self._storage))

    def inspect(self) -> _abi.SimulationParams:
        """The parameters of a simulation that can take this checkpoint in."""
        params = defaults(_abi.SimulationParams, "simulation")
        self._check(library.gilbert_checkpoint_inspect(byref(self._storage), byref(params),
                                                       byref(_abi.CheckpointInfo())))
        return params

    def resume(self, simulation: ctypes.c_void_p) -> None:
        self._read(library.gilbert_checkpoint_resume, simulation)

    def merge(self, simulation: ctypes.c_void_p) -> None:
        self._read(library.gilbert_checkpoint_merge, simulation)

    def save(self, simulation: ctypes.c_void_p) -> None:
        self._check(library.gilbert_checkpoint_save(simulation, byref(self._storage)))

    def _read(self, function: Callable[..., int], simulation: ctypes.c_void_p) -> None:
        info = _abi.CheckpointInfo()
        self._check(function(simulation, byref(self._storage), byref(info)))
        if info.damaged and not library.gilbert_posix_file_in_use(byref(self._storage)):
            warnings.warn(f"one generation of {self._name} is damaged; the other has "
                          f"{info.samples} samples", RuntimeWarning, stacklevel=4)

    def _check(self, status: int) -> None:
        check(status, self._name, ctypes.get_errno() if status == Status.IO else 0)


def holds_checkpoint(path: Path) -> bool:
    """A damaged one counts, and so does one of a later release."""
    try:
        with CheckpointFile(path, "read") as file:
            file.inspect()
    except Error as error:
        return error.status not in (Status.NOT_A_CHECKPOINT, Status.NO_CHECKPOINT, Status.IO)
    return True
