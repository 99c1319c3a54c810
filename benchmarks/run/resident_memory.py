#!/usr/bin/env python3
"""Watches the resident memory of a run that saves every second, and fails if it grows.

usage: resident_memory.py PROGRAM [SECONDS]
"""
import pathlib
import subprocess
import sys
import tempfile
import time

READINGS = 20
# Of data, as the tally's rarest bins are reached. Code becomes resident as it is first used.
ALLOWED_GROWTH_KIB = 16


def resident_kib(process: int) -> tuple[int, int]:
    """All of it, and the data alone."""
    lines = pathlib.Path(f"/proc/{process}/smaps_rollup").read_text().splitlines()[1:]
    sizes = {line.split()[0]: int(line.split()[1]) for line in lines}
    return sizes["Rss:"], sizes["Anonymous:"]


def watch(program: str, seconds: float) -> list[tuple[int, int]]:
    with tempfile.TemporaryDirectory() as folder:
        call = [program, "simulate", "--checkpoint", f"{folder}/run", "--checkpoint-every", "1s"]
        with subprocess.Popen(call, stdout=subprocess.DEVNULL) as run:
            readings = []
            try:
                for _ in range(READINGS):
                    time.sleep(seconds / READINGS)
                    readings.append(resident_kib(run.pid))
            finally:
                run.terminate()
    return readings


def main() -> int:
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    total, data = zip(*watch(sys.argv[1], float(sys.argv[2]) if len(sys.argv) == 3 else 600))
    print("resident KiB:", *total)
    print("of them data:", *data)
    return int(max(data) - data[0] > ALLOWED_GROWTH_KIB)


if __name__ == "__main__":
    sys.exit(main())
