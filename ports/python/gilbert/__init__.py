"""Gilbert tessellations: lines grow both ways from random seeds until they meet other lines.

    gilbert.tessellate(points)   the lines and cells themselves
    gilbert.simulate(1e6).mean   the length of a typical ray, by Monte Carlo
    gilbert.Law("half").sf(x)    the laws that are known exactly
    gilbert.table(20)            their coefficients
    gilbert.special              erf, gamma and Kummer's functions, on arrays

Every result has the same bits as that of the program `gilbert`.
"""
from . import _abi, special
from ._calls import Estimate
from ._errors import ArgumentError, Error, FileError, Status
from ._laws import Law, table
from ._records import Stop
from ._simulation import Progress, Simulation, load, simulate
from ._tessellation import Histogram, Summary, Tessellation, tessellate

__all__ = ["ArgumentError", "Error", "Estimate", "FileError", "Histogram", "Law", "Progress",
           "Simulation", "Status", "Stop", "Summary", "Tessellation", "load", "simulate", "special",
           "table", "tessellate"]
__version__: str = _abi.library.gilbert_version().decode()
