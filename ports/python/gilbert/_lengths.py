"""SciPy's conventions at the ends of a distribution, where the library takes no argument."""
from __future__ import annotations

from typing import Callable

import numpy as np
from numpy.typing import ArrayLike

from ._calls import Reals, reals

PDF, CDF, SF = range(3)


def points_at(x: ArrayLike, evaluate: Callable[[Reals], Reals], columns: int) -> Reals:
    """An array of x's shape, then PDF, CDF or SF, then a value and, with two columns, its error."""
    lengths = reals(x)
    points = np.zeros((*lengths.shape, 3, columns))
    points[lengths < 0, SF, 0] = 1
    points[lengths == np.inf, CDF, 0] = 1
    points[np.isnan(lengths)] = np.nan
    inside = (lengths >= 0) & (lengths < np.inf)
    points[inside] = evaluate(lengths[inside]).reshape(-1, 3, columns)
    return points


def quantiles_at(level: ArrayLike, evaluate: Callable[[Reals], Reals], columns: int) -> Reals:
    """An array of level's shape, then a length and, with two columns, its error."""
    levels = reals(level)
    lengths = np.zeros((*levels.shape, columns))
    lengths[levels == 1, 0] = np.inf
    lengths[np.isnan(levels)] = np.nan
    rest = (levels != 1) & ~np.isnan(levels)
    lengths[rest] = evaluate(levels[rest])
    return lengths
