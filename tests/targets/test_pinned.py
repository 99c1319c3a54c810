"""This target and each of its kernels give the bits in pinned.txt. `./task pin` renews them."""

import unittest
from pathlib import Path

from emulation import PROCESSOR, fingerprint

PINNED = Path(__file__).with_name("pinned.txt")


class Pinned(unittest.TestCase):
    maxDiff = None

    def test_the_results_are_the_pinned_ones(self):
        expected = [tuple(line.split()) for line in PINNED.read_text().splitlines()]
        self.assertIn("digest.full", dict(expected))
        if PROCESSOR == "cortex-m0":  # it has 16 KiB of RAM
            expected = [line for line in expected if not line[0].endswith(".large")]
        self.assertEqual([line for line in fingerprint() if line[0] != "stack"], expected)


if __name__ == "__main__":
    unittest.main()
