"""Counts under QEMU what the library and the paper's algorithm spend on a given standard error.

Each count is of a whole program, so it includes start-up and the final estimate.

usage: count.py TARGET LIBRARY_PROGRAM SCALAR_PROGRAM PAPER_PROGRAM QEMU [QEMU_ARGUMENT...]
"""

import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

PAPER_MEAN = 1.467535
PAPER_ERROR = 0.000029


class Cost(NamedTuple):
    instructions: float  # for each sample
    variance: float  # of the mean, times the number of samples

    def to_reach(self, error: float) -> float:
        return self.instructions * self.variance / error**2


def measure(emulator: list[str], plugin: Path, program: str) -> Cost:
    command = [emulator[0], "-plugin", str(plugin), *emulator[1:], program]
    done = subprocess.run(command, check=True, capture_output=True, text=True)
    samples, mean, error = map(float, done.stdout.split())
    if not math.isclose(mean, PAPER_MEAN, abs_tol=5 * math.hypot(error, PAPER_ERROR)):
        sys.exit(f"{program} gave {mean} +- {error}, which is not the mean ray length")
    return Cost(int(done.stderr.split()[-1]) / samples, error**2 * samples)


def main(target: str, library_program: str, scalar_program: str, paper_program: str,
         *emulator: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        plugin = Path(folder) / "counter.so"
        source = Path(__file__).with_name("counter.c")
        subprocess.run(["cc", "-shared", "-fPIC", source, "-o", plugin], check=True)
        library = measure(list(emulator), plugin, library_program)
        scalar = measure(list(emulator), plugin, scalar_program)
        paper = measure(list(emulator), plugin, paper_program)

    print(f"{target + ', emulated':36}{'paper':>12}{'library':>12}{'ratio':>9}")
    for name, theirs, ours in (
        ("instructions for a sample", paper.instructions, library.instructions),
        ("variance of a sample", paper.variance, library.variance),
        ("instructions for an error of 0.001", paper.to_reach(1e-3), library.to_reach(1e-3)),
    ):
        print(f"{name:36}{theirs:12.5g}{ours:12.5g}{theirs / ours:9.2f}")
    print(f"the scalar kernel takes {scalar.instructions:.0f} instructions for a sample, "
          f"{scalar.instructions / library.instructions:.2f} times as many")


if __name__ == "__main__":
    main(*sys.argv[1:])
