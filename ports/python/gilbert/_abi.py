"""The C ABI as ctypes sees it. include/gilbert/c documents every name here.

A class mirrors the struct of the same name, so SimulationParams is gilbert_simulation_params. A
test holds each to the header's layout.
"""
from __future__ import annotations

import ctypes
from ctypes import Structure, c_char, c_char_p, c_double, c_int, c_int32, c_size_t, c_uint32
from ctypes import c_uint64, c_void_p
from pathlib import Path
from typing import Any

# Each tuple lists the names of some constants in the order of their values, from 0.
MODEL = ("full", "half", "isotropic")
RAY = ("horizontal", "vertical")
KERNEL = ("auto", "scalar", "neon", "avx2", "avx512")
DISTRIBUTION = ("exact", "mean-field", "open")
OF = ("ray", "line")
BOUNDARY = ("walls", "torus", "plane")
SEEDS = ("poisson", "uniform", "given", "positions")
ANGLES = ("unstated", "degrees", "radians", "azimuth", "clockwise", "gradians")
GEOMETRY = ("svg", "geojson", "json", "csv", "csv-stops", "csv-clipped", "csv-nodes", "csv-edges")
POSIX = ("read", "write")

MAX_TERMS = 1_000_000
SURVEY_BINS = 64


def fields(kind: Any, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class Estimate(Structure):
    _fields_ = fields(c_double, "value error")


class Clock(Structure):
    _fields_ = fields(c_void_p, "context nanoseconds")


class Executor(Structure):
    _fields_ = fields(c_void_p, "context run")


class Storage(Structure):
    _fields_ = [("context", c_void_p), ("size", c_uint64), ("block_size", c_uint32),
                *fields(c_void_p, "read erase write sync")]


class SimulationParams(Structure):
    _fields_ = [("size", c_uint32), ("model", c_int32), *fields(c_double, "q intensity"),
                ("seed", c_uint64), ("ray", c_int32), ("max_seeds", c_uint32), ("kernel", c_int32),
                *fields(c_uint32, "workers shard shards max_parts reserved")]


class Goal(Structure):
    _fields_ = [*fields(c_uint32, "size step_milliseconds"), ("samples", c_uint64),
                *fields(c_double, "seconds error")]


class Progress(Structure):
    _fields_ = fields(c_double, "fraction seconds seconds_left samples_per_second")


class SimulationSummary(Structure):
    _fields_ = [*fields(c_uint64, "samples digest censored"),
                *fields(c_double, "shortfall mean_seeds"),
                *fields(c_uint32, "largest_seeds max_seeds"), ("kernel", c_char_p)]


class CheckpointInfo(Structure):
    _fields_ = [*fields(c_uint64, "samples sequence"), *fields(c_uint32, "parts damaged")]


class HalfParams(Structure):
    _fields_ = [("size", c_uint32), ("ray", c_int32), *fields(c_double, "q intensity height"),
                ("method", c_int32), ("terms", c_uint32)]


class OpenParams(Structure):
    _fields_ = [("size", c_uint32), ("ray", c_int32), *fields(c_double, "q intensity")]


class LengthSummary(Structure):
    _fields_ = fields(c_double, "mean variance skewness tail_rate")


class DistributionParams(Structure):
    _fields_ = [("size", c_uint32), *fields(c_int32, "model method of ray"), ("reserved", c_uint32),
                *fields(c_double, "q intensity")]


class Window(Structure):
    _fields_ = fields(c_double, "x0 y0 x1 y1")


class TessellationParams(Structure):
    _fields_ = [("size", c_uint32), *fields(c_int32, "model boundary source"), ("window", Window),
                *fields(c_double, "q intensity"), *fields(c_uint64, "seed count"),
                *fields(c_uint32, "cells max_crossings"), ("seeds", c_void_p), ("until", c_double),
                *fields(c_void_p, "births speeds polygon"), ("polygon_corners", c_uint64)]


class SeedFault(Structure):
    _fields_ = fields(c_uint64, "index earlier")


class TessellationSummary(Structure):
    _fields_ = [*fields(c_uint64, "seeds cells rays_at_walls"),
                *fields(c_double, "mean_ray_length mean_horizontal_ray_length "
                        "mean_vertical_ray_length length_per_area mean_cell_area "
                        "mean_cell_perimeter mean_cell_sides mean_cell_neighbours")]


class Histogram(Structure):
    _fields_ = [("count", c_uint64), *fields(Estimate, "mean variance"),
                *fields(c_double, "least greatest bin_width"), ("bins", c_uint32),
                ("shares", Estimate * SURVEY_BINS)]


class Survey(Structure):
    _fields_ = fields(Histogram, "ray_length edge_length cell_area cell_perimeter cell_sides")


class GeometryFileParams(Structure):
    _fields_ = [*fields(c_uint32, "size without_cells"), ("labels", c_void_p), ("crs", c_char_p)]


class SeedFile(Structure):
    _fields_ = [*fields(c_size_t, "seeds faulty_line"), ("has_directions", c_int32),
                ("message", c_char * 320)]


class SeedFileParams(Structure):
    _fields_ = [("size", c_uint32), ("angles", c_int32),
                *fields(c_char_p, "x y direction birth speed label wkt")]


class SeedTable(Structure):
    _fields_ = [("capacity", c_size_t),
                *fields(c_void_p, "seeds lines births speeds labels label_text"),
                ("label_text_bytes", c_size_t), ("srid", c_uint32)]


# These three are in glue/glue.cpp.
class PythonJob(Structure):
    _fields_ = [*fields(c_int32, "cancelled error_number"), ("index", c_size_t)]


class PythonBuffer(Structure):
    _fields_ = [("data", c_void_p), *fields(c_size_t, "size capacity")]


class PythonGeometry(Structure):
    _fields_ = fields(PythonBuffer, "lines cells corners neighbours nodes edges")


# Each function's result, then its arguments, as letters of TYPES.
TYPES = {"-": None, "i": c_int32, "u": c_uint32, "z": c_size_t, "d": c_double, "p": c_void_p,
         "s": c_char_p, "n": c_int, "c": Clock}
FUNCTIONS = {
    "version": "s", "status_message": "si",

    "posix_clock": "c", "posix_cores": "u", "posix_pool_start": "iup", "posix_pool_stop": "-p",
    "posix_file_open": "isip", "posix_file_in_use": "ip", "posix_file_close": "-p",

    "simulation_defaults": "ipz", "simulation_bytes": "ipp", "simulation_create": "ippzp",
    "goal_defaults": "ipz", "simulation_step": "ippppp", "simulation_summarize": "ipp",
    "simulation_moment": "ipup", "simulation_observed_mean": "ipp",
    "simulation_coefficients": "ippz", "simulation_observed": "ippz", "simulated_bytes": "zpi",

    "checkpoint_inspect": "ippp", "checkpoint_resume": "ippp", "checkpoint_merge": "ippp",
    "checkpoint_save": "ipp",

    "half_defaults": "ipz", "half_table_bytes": "zp", "half_table_create": "ippzp",
    "half_moments_bytes": "zpu", "half_moments": "ipupzp", "half_summary": "ipp",
    "open_defaults": "ipz", "open_table": "ipup", "open_moments_bytes": "zpu",
    "open_moments": "ipupzp", "open_summary": "ippzp",
    "distribution_defaults": "ipz", "distribution_bytes": "zp", "distribution_create": "ippzp",
    "distribution_mean": "ipp",

    "tessellation_defaults": "ipz", "tessellation_bytes": "ipp", "tessellation_extent": "ippp",
    "tessellation_create": "ippzp", "tessellation_fault": "ipp", "tessellation_summarize": "ipp",
    "tessellation_survey_bytes": "ipp", "tessellation_survey": "ippzp",
    "geometry_file_defaults": "ipz",

    "seed_file_defaults": "ipz", "seed_file_capacity": "ipzp", "seed_file_read_table": "ipzppp",
    "seeds_window": "ipzp", "seeds_convert_angles": "ipzi",

    "python_map": "-pppz", "python_kummer": "ippppipzp", "python_half_table": "ippzp",
    "python_law_at": "ipppzp", "python_law_quantile": "ipppzp",
    "python_simulated_at": "ipipzppzp", "python_simulated_quantile": "ipipzppzp",
    "python_watch": "ipp", "python_collect": "ipp", "python_collect_network": "ipp",
    "python_free": "-p", "python_write": "ipipnp",
}


def load() -> ctypes.CDLL:
    path = Path(__file__).with_name("libgilbert-python.so")
    if not path.exists():
        raise ImportError(f"{path.parent} is gilbert's source, which holds no compiled library. "
                          "Install the package with pip, and import it from another folder.")
    loaded = ctypes.CDLL(str(path), use_errno=True)
    for name, letters in FUNCTIONS.items():
        function = getattr(loaded, f"gilbert_{name}")
        function.restype, *function.argtypes = (TYPES[letter] for letter in letters)
    return loaded


library = load()
