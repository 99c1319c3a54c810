"""The tessellations themselves: lines, cells and the network, as arrays and as files."""
from __future__ import annotations

import ctypes
import math
import os
import re
import tempfile
from ctypes import byref
from typing import IO, Iterable, Mapping, NamedTuple, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi, _seeds
from ._abi import library
from ._calls import (Arena, Estimate, Lazy, Path, Reals, choice, defaults, estimates, positive,
                     size_from, text_for_c, whole)
from ._checkpoints import holds_checkpoint
from ._errors import Status, check, error_for
from ._growth import Growth
from ._records import Records

_MOST_SHOWN_SEEDS = 20_000  # a larger drawing would stall a notebook


class Summary(NamedTuple):
    """The program's summary. The means of cells are NaN unless `tessellate` had cells=True."""

    seeds: int
    cells: int
    rays_at_walls: int
    mean_ray_length: float
    mean_horizontal_ray_length: float
    mean_vertical_ray_length: float
    length_per_area: float
    mean_cell_area: float
    mean_cell_perimeter: float
    mean_cell_sides: float
    mean_cell_neighbours: float


class Histogram(NamedTuple):
    """shares[i] is the share of the values from i to i + 1 times bin_width.

    Errors allow for the correlation between neighbours. They are NaN for given seeds, between
    walls, and in small windows.
    """

    size: int
    mean: Estimate[float]
    variance: Estimate[float]
    least: float
    greatest: float
    bin_width: float
    shares: Estimate[Reals]


class Tessellation:
    """What `tessellate` returns. Its arrays are NumPy structured arrays, each made at first use."""

    def __init__(self, growth: Growth, params: _abi.TessellationParams, seeds: _seeds.Seeds | None,
                 polygon: Reals | None, crs: str | None) -> None:
        self._growth, self._seeds, self._crs = growth, seeds, crs
        self._shows_cells = bool(params.cells)
        self.model: str = _abi.MODEL[params.model]
        self.boundary: str = _abi.BOUNDARY[params.boundary]
        corners = [params.window.x0, params.window.y0, params.window.x1, params.window.y1]
        if polygon is not None:
            corners = [*polygon.min(axis=0).tolist(), *polygon.max(axis=0).tolist()]
        self.window: tuple[float, ...] = tuple(corners)  # x0, y0, x1, y1; of a polygon, its bounds

    @property
    def lines(self) -> Records:
        """One for each seed, in the order of given seeds.

        id, x, y, angle  The seed, with its angle in degrees from 0 to 180.
        ends             Two points, neither wrapped nor clipped. ends[1] lies along the angle.
        lengths, stops   Of the ray to each end. A stop is a gilbert.Stop.
        blockers         The id of the line that stopped each ray, or -1.
        inside           False if the seed is outside a window on the plane, and its line enters.
        """
        return self._geometry["lines"]

    @property
    def cells(self) -> Records:
        """id, area, perimeter, sides, inside, and the ranges for `corners` and `neighbours`."""
        return self._cell_geometry["cells"]

    def corners(self, index: int) -> Reals:
        """The corners of cells[index], anticlockwise, as rows of x and y."""
        start, stop = self.cells[index]["corner_range"]
        return self._cell_geometry["corners"][start:stop]

    def neighbours(self, index: int) -> NDArray[np.int64]:
        """The ids of the cells that share more than a point with cells[index]."""
        start, stop = self.cells[index]["neighbour_range"]
        return self._cell_geometry["neighbours"][start:stop]

    @property
    def nodes(self) -> Records:
        """Where lines or walls meet, end or turn: id, x, y, degree, on_wall and inside."""
        return self._network["nodes"]

    @property
    def edges(self) -> Records:
        """From node to node: nodes, ends, length, line (-1 on a wall), cells and inside.

        The two cells are those on its left and its right, or -1 where there is none.
        """
        return self._network["edges"]

    @property
    def kept(self) -> NDArray[np.intp] | None:
        """For given seeds, the index of each line's point. Dropped duplicates are missing."""
        return None if self._seeds is None else self._seeds.rows.copy()

    @property
    def labels(self) -> list[str] | None:
        """One for each line, if the seeds had labels."""
        return None if self._seeds is None or self._seeds.labels is None else [*self._seeds.labels]

    @Lazy
    def summary(self) -> Summary:
        summary = self._growth.summarize()
        return Summary(*(getattr(summary, name) for name in Summary._fields))

    def survey(self) -> dict[str, Histogram]:
        """Histograms of ray_length, edge_length, cell_area, cell_perimeter and cell_sides."""
        survey = _abi.Survey()

        def measure(handle: object, job: _abi.PythonJob) -> int:
            scratch = Arena(size_from(library.gilbert_tessellation_survey_bytes, handle))
            return int(library.gilbert_tessellation_survey(handle, *scratch.span, byref(survey)))

        self._with_cells.call(measure)
        return {field[0]: _histogram(getattr(survey, field[0])) for field in survey._fields_}

    def save(self, path: Path, format: str | None = None) -> None:
        """Writes the file that the program would. It streams, so it needs none of the arrays.

        The format is svg, geojson, json or csv, and by default the name's ending. There are also
        csv-stops, csv-clipped, csv-nodes and csv-edges. It never replaces its own seed file, or a
        checkpoint.
        """
        ending = os.path.splitext(path)[1][1:]
        code = choice("format" if format else "the name's ending", format or ending, _abi.GEOMETRY)
        self._refuse_to_lose(path)
        with open(path, "wb") as file:
            self._write(code, file, repr(os.fspath(path)))

    def text(self, format: str = "svg") -> str:
        """What `save` would write."""
        with tempfile.TemporaryFile() as file:
            self._write(choice("format", format, _abi.GEOMETRY), file, "a temporary file")
            file.seek(0)
            return file.read().decode()

    def _repr_svg_(self) -> str | None:
        return self.text("svg") if self._growth.expected_seeds <= _MOST_SHOWN_SEEDS else None

    def __repr__(self) -> str:
        about = "about " if self._seeds is None else ""
        return (f"<Tessellation of the {self.model} model: {about}"
                f"{self._growth.expected_seeds:,.0f} seeds, {self.boundary}, window {self.window}>")

    def _refuse_to_lose(self, path: Path) -> None:
        if not os.path.isfile(path):
            return
        source = self._seeds.source if self._seeds else None
        if source is not None and os.path.samestat(source, os.stat(path)):
            raise ValueError(f"{os.fspath(path)!r} is the seed file, which would be lost")
        if holds_checkpoint(path):
            raise ValueError(f"{os.fspath(path)!r} is a checkpoint, which would be lost")

    @Lazy
    def _with_cells(self) -> Growth:
        return self._growth.with_cells()

    @Lazy
    def _geometry(self) -> dict[str, Records]:
        return self._growth.collect(library.gilbert_python_collect)

    @Lazy
    def _cell_geometry(self) -> dict[str, Records]:
        if self._shows_cells:
            return self._geometry
        return self._with_cells.collect(library.gilbert_python_collect)

    @Lazy
    def _network(self) -> dict[str, Records]:
        return self._with_cells.collect(library.gilbert_python_collect_network)

    def _write(self, code: int, file: IO[bytes], name: str) -> None:
        params = defaults(_abi.GeometryFileParams, "geometry_file",
                          without_cells=not self._shows_cells,
                          crs=None if self._crs is None else text_for_c("crs", self._crs))
        texts = [label.encode() for label in self.labels or []]
        labels = (ctypes.c_char_p * len(texts))(*texts)

        def write(handle: object, job: _abi.PythonJob) -> int:
            # This may outlive an interrupted caller, so it holds the labels and a file of its own.
            params.labels = ctypes.addressof(labels) if texts else None
            descriptor = os.dup(file.fileno())
            try:
                return int(library.gilbert_python_write(handle, code, byref(params), descriptor,
                                                        byref(job)))
            finally:
                os.close(descriptor)

        of_network = _abi.GEOMETRY[code] in ("csv-nodes", "csv-edges")
        growth = self._with_cells if of_network else self._growth
        growth.call(write, name)


def _histogram(source: _abi.Histogram) -> Histogram:
    shares = np.array([(share.value, share.error) for share in source.shares[:source.bins]])
    return Histogram(source.count, Estimate(source.mean.value, source.mean.error),
                     Estimate(source.variance.value, source.variance.error), source.least,
                     source.greatest, source.bin_width, estimates(shares.reshape(-1, 2)))


def _window(window: Sequence[float]) -> _abi.Window:
    if isinstance(window, str) or len(window) not in (2, 4):
        raise ValueError(f"window must be (width, height) or (x0, y0, x1, y1), not {window!r}")
    return _abi.Window(*(0, 0, *map(float, window))[-4:])


def _crs_in_full(crs: str) -> str:
    """GeoJSON names an EPSG code by its URN."""
    code = re.fullmatch(r"(?i)(?:EPSG:)?(\d+)", crs)
    return f"urn:ogc:def:crs:EPSG::{code[1]}" if code else crs


def _refuse_together(**arguments: object) -> None:
    if all(value is not None for value in arguments.values()):
        raise ValueError(f"{' and '.join(arguments)} cannot be used together")


def _given_seeds(points: ArrayLike | Path | None, directions: ArrayLike | None, angles: str | None,
                 columns: Mapping[str, str | int] | None) -> _seeds.Seeds | None:
    if isinstance(points, (str, os.PathLike)):
        _refuse_together(**{"a file of points": points, "directions": directions})
        return _seeds.from_file(points, columns or {}, angles)
    if columns is not None:
        raise ValueError("columns needs the path of a file as points")
    return None if points is None else _seeds.from_arrays(points, directions, angles)


def tessellate(points: ArrayLike | Path | None = None, directions: ArrayLike | None = None, *,
               model: str = "full", window: Sequence[float] | None = None,
               polygon: ArrayLike | None = None, boundary: str | None = None,
               count: float | None = None, intensity: float | None = None, q: float = 0.5,
               seed: int = 1, cells: bool = False, births: ArrayLike | None = None,
               speeds: ArrayLike | None = None, until: float | None = None,
               angles: str | None = None, duplicates: str = "refuse",
               columns: Mapping[str, str | int] | None = None,
               labels: Iterable[object] | None = None, crs: str | None = None) -> Tessellation:
    """Grows a line both ways from each seed until it meets another. The defaults are the program's.

    points      Rows of x and y, or of x, y and direction, or the path of a table of them. Without
                them the seeds are random: `count` of them, or `intensity` to a unit of area.
    directions  An angle, "H" or "V" for each point. Without any, they are random.
    model       "full" or "half" for horizontal and vertical lines, and "isotropic" for any angles.
    window      (width, height) or (x0, y0, x1, y1). By default it fits the seeds, or is 20 by 20.
    polygon     The corners of walls, in place of a window.
    boundary    "walls", "torus", or "plane" for a view of one infinite tessellation. By default it
                is the plane if the seeds are drawn by intensity, and otherwise walls.
    q, seed     The share of random directions that are horizontal, and the random stream.
    cells       Builds the cells at once, and puts them in the summary, the drawing and the files.
    births      When each point starts to grow; `speeds` says how fast.
    until       Gives the lines as they stand at this time.
    angles      "degrees" anticlockwise from +x, "radians", "gradians", "azimuth" or "clockwise".
    duplicates  "refuse" a repeated position, or "drop" all but the first.
    columns     Which of a file's columns are x, y, direction, birth, speed, label or wkt, each by
                its heading or its number from 1.
    labels, crs A text for each point, and the name of the coordinate system, for saved files.
    """
    _refuse_together(points=points, count=count)
    _refuse_together(points=points, intensity=intensity)
    _refuse_together(window=window, polygon=polygon)
    _refuse_together(count=count, intensity=intensity, window=polygon if window is None else window)
    drops = choice("duplicates", duplicates, ("refuse", "drop")) == 1
    seeds = _given_seeds(points, directions, angles, columns)
    if seeds is not None:
        seeds.attach(births, speeds, labels)
        for label in seeds.labels or []:
            text_for_c("a label", label)
        source = "given" if seeds.has_directions else "positions"
    elif any(value is not None for value in (directions, angles, births, speeds, labels)):
        raise ValueError("directions, angles, births, speeds and labels need points")
    else:
        source = "poisson" if count is None else "uniform"

    boundary = boundary or ("plane" if source == "poisson" and polygon is None else "walls")
    params = defaults(
        _abi.TessellationParams, "tessellation", model=choice("model", model, _abi.MODEL),
        boundary=choice("boundary", boundary, _abi.BOUNDARY), source=_abi.SEEDS.index(source),
        window=None if window is None else _window(window), q=float(q), intensity=intensity,
        seed=whole("seed", seed), count=None if count is None else whole("count", count),
        cells=bool(cells), until=until)
    boundary = _abi.BOUNDARY[params.boundary]
    if seeds is not None and drops:
        seeds.drop_duplicates(params.window if boundary == "torus" and window is not None else None)
    if window is None and polygon is None:
        _fit_window(params, seeds)

    corners = None if polygon is None else _seeds.rows_of("polygon", polygon, (2,)).copy()
    if corners is not None and len(corners) == 0:  # to the library, that is no polygon at all
        raise error_for(Status.BAD_POLYGON)
    crs = _crs_in_full(crs) if crs is not None else seeds.crs if seeds is not None else None
    growth = Growth(params, seeds, corners, bool(cells))
    tessellation = Tessellation(growth, params, seeds, corners, crs)
    if boundary != "plane":  # a window on the plane may be larger than memory, and only be saved
        tessellation.lines
    return tessellation


def _fit_window(params: _abi.TessellationParams, seeds: _seeds.Seeds | None) -> None:
    if seeds is not None:
        check(library.gilbert_seeds_window(seeds.table.ctypes.data, len(seeds.table),
                                           byref(params.window)))
    elif params.count > 0:
        side = math.sqrt(params.count / positive("intensity", params.intensity))
        params.window = _abi.Window(0, 0, side, side)
