"""What is known without simulation: laws of length, and the table of coefficients."""
from __future__ import annotations

import functools
import math
from ctypes import byref, c_double
from typing import Any, Callable

import numpy as np
from numpy.typing import ArrayLike

from . import _abi
from ._abi import library
from ._calls import Arena, Reals, choice, defaults, interruptible, over_array, unwrapped, whole
from ._errors import Status, check, error_for
from ._lengths import CDF, PDF, SF, points_at, quantiles_at

_FEW = 64  # so many points of a law need no thread for Ctrl-C
_MOST_ORDERS = 10_000  # no law has more, so there is no need to ask for room for them


def _model_and_method(model: str | None, method: str | None) -> tuple[str, str]:
    """Either implies the other, except that the full model's approximations must be asked for."""
    method = _abi.DISTRIBUTION[choice("method", method or "exact", _abi.DISTRIBUTION)]
    usual_model = "full" if method == "open" else "half"
    return _abi.MODEL[choice("model", model or usual_model, _abi.MODEL)], method


class Law:
    """The law of the length of a typical ray or line, with the method names of SciPy.

    model, method  "half" and "exact", the default, is the half model's exact law. "full" and "open"
                   is the law of the first open seed: an upper bound on the full model's survival,
                   and very close to it. "mean-field" is Gilbert's approximation, for any model.
    q              The share of the seeds whose lines are horizontal.
    intensity      Seeds per unit area.
    ray            "horizontal" or "vertical".
    of             "ray", or "line" for the two rays of one seed together.
    """

    def __init__(self, model: str | None = None, method: str | None = None, *, q: float = 0.5,
                 intensity: float = 1, ray: str = "horizontal", of: str = "ray") -> None:
        model, self._method = _model_and_method(model, method)
        self._process = {"q": float(q), "intensity": float(intensity),
                         "ray": choice("ray", ray, _abi.RAY)}
        self._of = _abi.OF[choice("of", of, _abi.OF)]
        self._arguments: dict[str, Any] = {"model": model, "method": self._method, "q": q,
                                           "intensity": intensity, "ray": ray, "of": self._of}
        params = defaults(_abi.DistributionParams, "distribution", model=_abi.MODEL.index(model),
                          method=_abi.DISTRIBUTION.index(self._method), of=_abi.OF.index(self._of),
                          **self._process)
        self._arena = Arena.create(library.gilbert_distribution_create, params,
                                   library.gilbert_distribution_bytes(byref(params)))

    def pdf(self, x: ArrayLike) -> Any:
        """The density at each length."""
        return unwrapped(self._points(x)[..., PDF, 0])

    def cdf(self, x: ArrayLike) -> Any:
        """The chance of a length of at most x."""
        return unwrapped(self._points(x)[..., CDF, 0])

    def sf(self, x: ArrayLike) -> Any:
        """The chance of a length above x. It keeps its relative accuracy in the far tail."""
        return unwrapped(self._points(x)[..., SF, 0])

    def ppf(self, level: ArrayLike) -> Any:
        """The length whose cdf is `level`. A level outside [0, 1] raises gilbert.ArgumentError."""
        evaluate = functools.partial(self._each, library.gilbert_python_law_quantile, "level", 1)
        return unwrapped(quantiles_at(level, evaluate, 1)[..., 0])

    def median(self) -> float:
        return float(self.ppf(0.5))

    def mean(self) -> float:
        if self._has_moments():
            return float(self._summary().mean)
        mean = c_double()
        check(library.gilbert_distribution_mean(self._arena.handle, byref(mean)))
        return mean.value

    def moment(self, order: int) -> float:
        """E(L**order). For a line, or for the mean field, the library has only the mean."""
        order = whole("order", order, bits=32)
        if order <= 1 and not self._has_moments():
            return self.mean() if order == 1 else 1.0
        params, topic = self._moment_params()
        moments = np.empty(min(order, _MOST_ORDERS) + 1)
        arena = Arena(getattr(library, f"gilbert_{topic}_moments_bytes")(byref(params), order))
        check(getattr(library, f"gilbert_{topic}_moments")(byref(params), order, *arena.span,
                                                           moments.ctypes.data))
        return float(moments[order])

    def var(self) -> float:
        """The variance, where `moment` has all orders."""
        return float(self._summary().variance)

    def std(self) -> float:
        return math.sqrt(self.var())

    def tail_rate(self) -> float:
        """Far out, sf(x) falls as exp(-tail_rate x). Known where `moment` has all orders."""
        return float(self._summary().tail_rate)

    def __repr__(self) -> str:
        return f"Law({', '.join(f'{name}={value!r}' for name, value in self._arguments.items())})"

    def __reduce__(self) -> tuple[Callable[[], Law], tuple[()]]:
        return functools.partial(Law, **self._arguments), ()

    def _points(self, x: ArrayLike) -> Reals:
        evaluate = functools.partial(self._each, library.gilbert_python_law_at, "length", 3)
        return points_at(x, evaluate, 1)

    def _each(self, function: Callable[..., int], name: str, width: int, inputs: Reals) -> Reals:
        return interruptible(
            lambda job: over_array(function, [self._arena.handle], name, inputs, width, job),
            brief=inputs.size <= _FEW)

    def _has_moments(self) -> bool:
        return self._of == "ray" and self._method != "mean-field"

    def _moment_params(self) -> tuple[_abi.HalfParams | _abi.OpenParams, str]:
        if not self._has_moments():
            raise ValueError("beyond the mean, moments are known only for a ray, by the exact and "
                             "open methods")
        if self._method == "open":
            return defaults(_abi.OpenParams, "open", **self._process), "open"
        return defaults(_abi.HalfParams, "half", **self._process), "half"

    def _summary(self) -> _abi.LengthSummary:
        params, topic = self._moment_params()
        summary = _abi.LengthSummary()
        if topic == "half":
            check(library.gilbert_half_summary(byref(params), byref(summary)))
        else:
            arena = Arena(library.gilbert_open_moments_bytes(byref(params), 3))
            check(library.gilbert_open_summary(byref(params), *arena.span, byref(summary)))
        return summary


def table(terms: int = 20, *, model: str | None = None, method: str | None = None, q: float = 0.5,
          ray: str = "horizontal") -> Reals:
    """The coefficients h[0] to h[terms - 1]: h[n] is the chance that a ray outlives n seeds.

    They are exact for the half model, the default. With model="full" and method="open" they are
    those of the first open seed.
    """
    terms = whole("terms", terms, bits=32)
    if terms > _abi.MAX_TERMS:
        raise error_for(Status.TOO_LARGE, f"terms must be at most {_abi.MAX_TERMS}")
    route = _model_and_method(model, method)
    process = {"q": float(q), "ray": choice("ray", ray, _abi.RAY)}
    h = np.empty(terms)
    if route == ("full", "open"):
        open_params = defaults(_abi.OpenParams, "open", **process)
        check(library.gilbert_open_table(byref(open_params), terms, h.ctypes.data))
    elif route == ("half", "exact"):
        params = defaults(_abi.HalfParams, "half", terms=terms, **process)
        arena = Arena.create(library.gilbert_half_table_create, params,
                             library.gilbert_half_table_bytes(byref(params)))
        check(interruptible(lambda job: int(library.gilbert_python_half_table(
            arena.handle, h.ctypes.data, terms, byref(job)))))
    else:
        raise error_for(Status.NO_EXACT_FORM if route[1] == "exact" else Status.BAD_MODEL)
    return h
