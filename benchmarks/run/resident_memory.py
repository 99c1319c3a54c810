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
# The tally's rarest bins are touched late, and the C library loads code as it is first used.
ALLOWED_GROWTH_KIB = 64


def resident_kib(process: int) -> int:
    lines = pathlib.Path(f"/proc/{process}/smaps_rollup").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("Rss:"))


def watch(program: str, seconds: float) -> list[int]:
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
    readings = watch(sys.argv[1], float(sys.argv[2]) if len(sys.argv) == 3 else 600)
    print("resident KiB:", *readings)
    return int(max(readings) - readings[0] > ALLOWED_GROWTH_KIB)


if __name__ == "__main__":
    sys.exit(main())
