"""The firmware of release 1.0.0 runs on today's library and port, in the arenas that it had."""

import os
import unittest

from release import assert_fingerprint_holds
from support import ScratchTest, assert_agrees_with_the_paper, run

EMULATOR = os.environ["EMULATOR"].split()


class Board(ScratchTest):
    def test_the_example_firmware(self):
        output = run(*EMULATOR, os.environ["FIRMWARE"], cwd=self.scratch)
        self.assertIn("resumed at sample 50000\n", output)
        assert_agrees_with_the_paper(output)

    def test_every_part_of_the_library(self):
        output = run(*EMULATOR, os.environ["FINGERPRINT"])
        assert_fingerprint_holds(self, output, large_cases=False)


if __name__ == "__main__":
    unittest.main()
