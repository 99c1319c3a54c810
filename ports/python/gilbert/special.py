"""Special functions of real arguments. Each takes numbers or arrays, which broadcast as in NumPy.

They give the same bits on every machine. The first five cannot fail: at poles and on overflow they
return infinities and NaN, as C does.
"""
from __future__ import annotations

import ctypes
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _abi
from ._abi import library
from ._calls import Estimate, Reals, estimates, interruptible, reals, unwrapped
from ._errors import check

__all__ = ["erf", "erfc", "erfcx", "gamma", "gammaln", "hyp1f1", "hyperu", "kummer_m",
           "kummer_m_estimate", "kummer_u", "kummer_u_estimate", "lgamma"]

_FEW = 16  # so many values of Kummer's functions need no thread for Ctrl-C


def _map(function: object, x: ArrayLike) -> Any:
    arguments = reals(x)
    values = np.empty(arguments.shape)
    library.gilbert_python_map(function, arguments.ctypes.data, values.ctypes.data, values.size)
    return unwrapped(values)


def erf(x: ArrayLike) -> Any:
    """The error function, within 2 units in the last place (ulp)."""
    return _map(library.gilbert_erf, x)


def erfc(x: ArrayLike) -> Any:
    """1 - erf(x), within 2 ulp."""
    return _map(library.gilbert_erfc, x)


def erfcx(x: ArrayLike) -> Any:
    """exp(x**2) erfc(x), within 3 ulp."""
    return _map(library.gilbert_erfcx, x)


def gamma(x: ArrayLike) -> Any:
    """The gamma function, within 4 ulp."""
    return _map(library.gilbert_gamma, x)


def lgamma(x: ArrayLike) -> Any:
    """log |gamma(x)|, within 2 ulp, and 4 ulp for x < 0."""
    return _map(library.gilbert_lgamma, x)


def _kummer(name: str, given: tuple[ArrayLike, ...], strict: bool) -> Reals:
    a, b, x = map(reals, np.broadcast_arrays(*map(reals, given)))
    pairs = np.empty((*x.shape, 2))

    def fill(job: _abi.PythonJob) -> None:
        status = library.gilbert_python_kummer(
            getattr(library, f"gilbert_{name}"), a.ctypes.data, b.ctypes.data, x.ctypes.data,
            bool(strict), pairs.ctypes.data, x.size, ctypes.byref(job))
        if status != 0:
            check(status, f"{name}{tuple(float(array.flat[job.index]) for array in (a, b, x))}")

    interruptible(fill, brief=x.size <= _FEW)
    return pairs


def kummer_m(a: ArrayLike, b: ArrayLike, x: ArrayLike, *, strict: bool = True) -> Any:
    """Kummer's confluent hypergeometric function M(a, b, x), also written 1F1.

    A pole, an overflow, a NaN or a value that cannot be bounded raises gilbert.Error. With
    strict=False, such an element is an infinity or NaN instead.
    """
    return unwrapped(_kummer("kummer_m", (a, b, x), strict)[..., 0])


def kummer_u(a: ArrayLike, b: ArrayLike, x: ArrayLike, *, strict: bool = True) -> Any:
    """Tricomi's confluent hypergeometric function U(a, b, x). It fails as kummer_m does."""
    return unwrapped(_kummer("kummer_u", (a, b, x), strict)[..., 0])


def kummer_m_estimate(a: ArrayLike, b: ArrayLike, x: ArrayLike, *,
                      strict: bool = True) -> Estimate[Any]:
    """kummer_m, with a bound on each value's error."""
    return estimates(_kummer("kummer_m", (a, b, x), strict))


def kummer_u_estimate(a: ArrayLike, b: ArrayLike, x: ArrayLike, *,
                      strict: bool = True) -> Estimate[Any]:
    """kummer_u, with a bound on each value's error."""
    return estimates(_kummer("kummer_u", (a, b, x), strict))


# SciPy's names.
gammaln = lgamma
hyp1f1 = kummer_m
hyperu = kummer_u
