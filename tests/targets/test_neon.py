"""On a Pi with NEON the program picks that kernel, and on one without it still runs."""

import json
import os
import re
import tempfile
import unittest

from emulation import EMULATOR, output_of

VECTOR_ARITHMETIC = re.compile(r"\b(sqdmulh +v\d+\.4s|vqdmulh\.s32 +q)")


def trace(kernel, *processor):
    """The result, and the sampler's code that ran: QEMU logs a block when it first reaches it."""
    with tempfile.NamedTemporaryFile("r") as log:
        output = output_of(*EMULATOR, *processor, "-d", "in_asm", "-D", log.name,
                           os.environ["PROGRAM"], "simulate", "--samples", "2e4", "--threads", "1",
                           "--kernel", kernel, "--format", "json")
        blocks = log.read().split("IN: ")
    return json.loads(output), "".join(block for block in blocks if "gilbert8sampling" in block)


class Neon(unittest.TestCase):
    def test_the_default_kernel_runs_vector_code_and_gives_the_scalar_digest(self):
        (neon, neon_code), (scalar, scalar_code) = trace("auto"), trace("scalar")
        self.assertEqual((neon["kernel"], scalar["kernel"]), ("neon", "scalar"))
        self.assertEqual(neon["digest"], scalar["digest"])
        self.assertGreater(len(VECTOR_ARITHMETIC.findall(neon_code)), 8)
        self.assertEqual(VECTOR_ARITHMETIC.findall(scalar_code), [])

        if os.environ["PROCESSOR"] == "armv7":
            without, _ = trace("auto", "-cpu", "cortex-a7,neon=off")
            self.assertEqual((without["kernel"], without["digest"]), ("scalar", scalar["digest"]))


if __name__ == "__main__":
    unittest.main()
