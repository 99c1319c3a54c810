"""The record of the C ABI: functions and types from abidw, and the constants, which it misses.

usage: abi.py LIBRARY    replaces the record
"""

import re
import sys
from pathlib import Path

from support import ROOT, c_header_text, run

HERE = Path(__file__).resolve().parent
TYPES = HERE / "libgilbert.abi"
CONSTANTS = HERE / "constants.txt"


def dump_types(library):
    return run(
        "abidw", "--exported-interfaces-only", "--headers-dir", ROOT / "include/gilbert",
        "--drop-private-types", "--drop-undefined-syms", "--no-architecture", "--no-corpus-path",
        "--no-comp-dir-path", "--no-elf-needed", "--no-show-locs", "--short-locs",
        "--type-id-style", "hash", library,
    )


def constants():
    pairs = re.findall(r"\b(GILBERT_\w+) = ([^,}]+?)\s*[,}]", c_header_text())
    return sorted(f"{name} = {value}" for name, value in pairs)


if __name__ == "__main__":
    TYPES.write_text(dump_types(sys.argv[1]))
    CONSTANTS.write_text("".join(line + "\n" for line in constants()))
