"""The library's statuses, and the exceptions that they become."""
from __future__ import annotations

import enum
import os

from ._abi import library


class Status(enum.IntEnum):
    """The GILBERT_ codes of gilbert/c/status.h."""

    OK = 0
    NULL_POINTER = 1
    NO_MEMORY = 2
    BAD_STRUCT_SIZE = 3
    BAD_OPTION = 4
    IO = 5
    NO_THREADS = 6
    CANCELLED = 7
    DOMAIN = 10
    POLE = 11
    OVERFLOW = 12
    INACCURATE = 13
    TOO_LARGE = 14
    BAD_MODEL = 20
    BAD_Q = 21
    BAD_INTENSITY = 22
    ENDLESS_RAY = 23
    NO_EXACT_FORM = 24
    BAD_MAX_SEEDS = 30
    BAD_SAMPLE_COUNT = 31
    BAD_KERNEL = 32
    BAD_WORKERS = 33
    BAD_SHARD = 34
    NO_SAMPLES = 35
    RAY_TOO_LONG = 36
    CORRUPTED = 37
    NO_CHECKPOINT = 40
    NOT_A_CHECKPOINT = 41
    DAMAGED = 42
    NEWER_FORMAT = 43
    OTHER_RUN = 44
    OTHER_SEED = 45
    OTHER_SHARD = 46
    OTHER_MAX_SEEDS = 47
    SHARED_SAMPLES = 48
    TOO_MANY_PARTS = 49
    WOULD_LOSE_SAMPLES = 50
    STORAGE_FULL = 51
    BAD_BLOCK_SIZE = 52
    IN_USE = 53
    WORN_OUT = 54
    BAD_WINDOW = 60
    BAD_BOUNDARY = 61
    SEED_NOT_FINITE = 62
    SEED_OUTSIDE = 63
    SEED_DUPLICATE = 64
    SEED_SLANTED = 65
    BAD_SEED_FILE = 66
    TOO_MANY_SEEDS = 67
    WINDOW_TOO_FAR = 68
    WINDING_RAY = 69
    TOO_MANY_CROSSINGS = 70
    BAD_TIMING = 71
    SEED_BAD_TIMING = 72
    BAD_POLYGON = 73
    POLYGON_CROSSES = 74
    POLYGON_HAS_HOLES = 75
    NO_CELLS = 76
    INCONSISTENT = 77
    FUSED_OPERATIONS = 90
    FLUSHED_SUBNORMALS = 91
    LOST_NAN = 92
    BAD_ROUNDING = 93
    BAD_ARITHMETIC = 94

    @property
    def message(self) -> str:
        return str(library.gilbert_status_message(self).decode())


class Error(Exception):
    """A call of the library failed. The text holds the library's own message."""

    status: Status


class ArgumentError(Error, ValueError):
    """The arguments were at fault."""


class FileError(Error, OSError):
    """The system could not read or write a file. `errno` says why."""


# Failures that other arguments would not cure, or that are about a result or a saved file.
_NOT_OF_ARGUMENTS = {
    Status.NO_MEMORY, Status.NO_THREADS, Status.CANCELLED, Status.OVERFLOW, Status.INACCURATE,
    Status.NO_SAMPLES, Status.CORRUPTED, Status.INCONSISTENT,
    *(status for status in Status if Status.NO_CHECKPOINT <= status < Status.BAD_WINDOW),
    *(status for status in Status if status >= Status.FUSED_OPERATIONS),
}


def error_for(code: int, subject: str = "", error_number: int = 0) -> Error:
    """The exception for a status. Its text starts with `subject`, if there is one."""
    status = Status(code)
    text = f"{subject}: {status.message}" if subject else status.message
    error: Error
    if status == Status.IO:
        error = FileError(error_number, f"{text}: {os.strerror(error_number)}")
    else:
        error = Error(text) if status in _NOT_OF_ARGUMENTS else ArgumentError(text)
    error.status = status
    return error


def check(code: int, subject: str = "", error_number: int = 0) -> None:
    if code != Status.OK:
        raise error_for(code, subject, error_number)
