"""The mean ray length of the full model, from Python through ctypes.

usage: simulate.py [LIBRARY]    the path of libgilbert.so.1, if it is not installed
"""

import ctypes
import sys
from ctypes import byref, c_double, c_int32, c_size_t, c_uint32, c_uint64, c_void_p, sizeof


class Params(ctypes.Structure):
    """The first fields of gilbert_simulation_params. The others keep their defaults."""

    _fields_ = [("size", c_uint32), ("model", c_int32), ("q", c_double)]


class Estimate(ctypes.Structure):
    _fields_ = [("value", c_double), ("error", c_double)]


gilbert = ctypes.CDLL(sys.argv[1] if len(sys.argv) > 1 else "libgilbert.so.1")
gilbert.gilbert_status_message.restype = ctypes.c_char_p


def check(status: int) -> None:
    if status != 0:
        raise ValueError(gilbert.gilbert_status_message(status).decode())


params = Params()
check(gilbert.gilbert_simulation_defaults(byref(params), c_size_t(sizeof(params))))
params.q = 0.5

size = c_size_t()
check(gilbert.gilbert_simulation_bytes(byref(params), byref(size)))
arena = ctypes.create_string_buffer(size.value)  # the simulation lives here: keep it

simulation = c_void_p()
mean = Estimate()
check(gilbert.gilbert_simulation_create(byref(params), arena, size, byref(simulation)))
check(gilbert.gilbert_simulation_advance(simulation, c_uint64(500_000), None))
check(gilbert.gilbert_simulation_moment(simulation, c_uint32(1), byref(mean)))
print(f"mean ray length {mean.value:.4f} +- {mean.error:.4f}")
