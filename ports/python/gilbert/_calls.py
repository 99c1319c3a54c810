"""What every part needs to call the library: checked arguments, arenas, and Ctrl-C."""
from __future__ import annotations

import ctypes
import numbers
import os
import threading
from typing import Any, Callable, Generic, Iterator, Sequence, TypeVar, Union, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi
from ._abi import library
from ._errors import check

Reals = NDArray[np.float64]
Path = Union[str, "os.PathLike[str]"]
T = TypeVar("T")
Params = TypeVar("Params", bound=ctypes.Structure)


class Estimate(Generic[T]):
    """A value, or an array of them, and how far it may be off. It unpacks as (value, error).

    The error of a simulated value is one standard error, and is not finite where the samples cannot
    support one. The error of a computed value is a bound.
    """

    def __init__(self, value: T, error: T) -> None:
        self.value = value
        self.error = error

    def __iter__(self) -> Iterator[T]:
        return iter((self.value, self.error))

    def __eq__(self, other: object) -> bool:
        mine: Any = tuple(self)
        return isinstance(other, Estimate) and np.array_equal(mine, np.array(tuple(other)))

    def __float__(self) -> float:
        return float(np.asarray(self.value))

    def __repr__(self) -> str:
        return f"Estimate(value={self.value!r}, error={self.error!r})"


class Lazy(Generic[T]):
    """functools.cached_property, without the one lock for all instances that Python 3.11 has."""

    def __init__(self, make: Callable[[Any], T]) -> None:
        self._make = make

    def __get__(self, owner: object, kind: object = None) -> T:
        if owner is None:
            return cast(T, self)
        return cast(T, vars(owner).setdefault(self._make.__name__, self._make(owner)))


def estimates(pairs: Reals) -> Estimate[Any]:
    """From an array whose last axis is a value and its error."""
    return Estimate(unwrapped(pairs[..., 0]), unwrapped(pairs[..., 1]))


def unwrapped(values: Reals) -> Any:
    """A float for an array without dimensions, as NumPy's own functions give."""
    return float(values) if values.ndim == 0 else np.ascontiguousarray(values)


def reals(values: ArrayLike) -> Reals:
    """As C wants them. A masked element is NaN."""
    if np.iscomplexobj(values):
        raise TypeError("gilbert takes real numbers, not complex ones")
    if isinstance(values, np.ma.MaskedArray):
        values = np.where(values.mask, np.nan, values.data)
    array: Reals = np.require(values, np.float64, ["C_CONTIGUOUS", "ALIGNED", "ENSUREARRAY"])
    return array


def whole(name: str, value: float, least: int = 0, bits: int = 64) -> int:
    """Takes 1e6 too. ctypes itself would wrap a number that does not fit, without a word."""
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if not (least <= value < 2**bits and value == int(value)):
        raise ValueError(f"{name} must be a whole number from {least} to 2**{bits} - 1, "
                         f"not {value!r}")
    return int(value)


def positive(name: str, value: float) -> float:
    if not value > 0:
        raise ValueError(f"{name} must be above 0, not {value!r}")
    return float(value)


def choice(name: str, value: str, choices: Sequence[str]) -> int:
    """The constant for a name, in any letter case."""
    word = str(value).lower().replace("_", "-")
    if word not in choices:
        raise ValueError(f"{name} must be one of {', '.join(choices)}, not {value!r}")
    return choices.index(word)


def text_for_c(name: str, text: object) -> bytes:
    if "\0" in str(text):
        raise ValueError(f"{name} must not hold a null character")
    return str(text).encode()


def defaults(kind: type[Params], topic: str, **values: object) -> Params:
    """A parameter struct, filled by gilbert_TOPIC_defaults and then with the values not None."""
    params = kind()
    check(getattr(library, f"gilbert_{topic}_defaults")(ctypes.byref(params),
                                                        ctypes.sizeof(params)))
    for name, value in values.items():
        if value is not None:
            setattr(params, name, value)
    return params


def require_memory(size: float) -> None:
    """The system would grant too much, and kill the process once it was used."""
    installed = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    if size > installed:
        raise MemoryError(f"this needs {size / 2**30:.3g} GiB, and the machine has "
                          f"{installed / 2**30:.3g} GiB")


class Arena:
    """Memory for the library, with the handle that lives in it."""

    def __init__(self, size: int) -> None:
        require_memory(size)
        self._memory = np.empty(max(size, 1), np.uint8)
        self.span = (self._memory.ctypes.data, size)
        self.handle = ctypes.c_void_p()

    @classmethod
    def create(cls, function: Callable[..., int], params: ctypes.Structure, size: int) -> Arena:
        arena = cls(size)
        check(function(ctypes.byref(params), *arena.span, ctypes.byref(arena.handle)))
        return arena


def size_from(function: Callable[..., int], subject: object) -> int:
    """For the _bytes functions that return a status."""
    size = ctypes.c_size_t()
    check(function(subject, ctypes.byref(size)))
    return size.value


def interruptible(work: Callable[[_abi.PythonJob], T], brief: bool = False) -> T:
    """Runs a call of the library so that Ctrl-C stops it.

    Python sees a signal only between calls, and only in its main thread. So a call that is not
    `brief` runs in another thread, while this one waits, ready to cancel the job.
    """
    job = _abi.PythonJob()
    if brief or threading.current_thread() is not threading.main_thread():
        return work(job)
    results: list[T] = []
    failures: list[BaseException] = []
    finished = threading.Event()

    def run() -> None:
        try:
            results.append(work(job))
        except BaseException as failure:
            failures.append(failure)
        finished.set()

    try:
        threading.Thread(target=run, name="gilbert").start()
        finished.wait()
    finally:
        job.cancelled = 1  # the thread keeps alive all that it uses, and soon ends
    if failures:
        raise failures.pop()
    return results[0]


def over_array(function: Callable[..., int], leading: Sequence[object], name: str, inputs: Reals,
               outputs_each: int, job: _abi.PythonJob) -> Reals:
    """Calls one of the glue's loops over a flat array. A failure names the element."""
    outputs = np.empty((inputs.size, outputs_each))
    status = function(*leading, inputs.ctypes.data, outputs.ctypes.data, inputs.size,
                      ctypes.byref(job))
    if status != 0:
        check(status, f"{name} {float(inputs[job.index])!r}")
    return outputs
