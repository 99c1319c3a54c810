"""The example firmware agrees with the program on this machine, and they trade checkpoints."""

import json
import os
import re
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from emulation import EMULATOR, PROCESSOR, output_of

# As in examples/firmware.c.
SAMPLES = 100000
MODEL = ("--seed", "1", "--max-seeds", "128")
CHECKPOINT = "firmware.checkpoint"


class Firmware(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def firmware(self, *options, image="FIRMWARE"):
        return output_of(*EMULATOR, os.environ[image], *options, cwd=self.folder)

    def host(self, *words):
        command = [os.environ["PROGRAM"], *map(str, words), "--format", "json"]
        return json.loads(output_of(*command, cwd=self.folder))

    def simulate(self, samples, *words):
        return self.host("simulate", *MODEL, "--samples", samples, *words)

    def assert_prints(self, output, label, values):
        self.assertIn(" ".join([label, *(f"{value:.6f}" for value in values)]), output)

    def assert_ends_as_an_unbroken_run(self, output):
        unbroken = self.simulate(SAMPLES)
        self.assertIn(f"samples {SAMPLES}, digest {int(unbroken['digest'], 16)},", output)
        self.assert_prints(output, "mean ray length", [unbroken["mean"]["value"]])

    def test_it_survives_a_reset_and_this_machine_goes_on_from_its_checkpoint(self):
        output = self.firmware()
        self.assertRegex(output, re.compile(f"resetting.*resumed at sample {SAMPLES // 2}\n", re.S))
        self.assert_ends_as_an_unbroken_run(output)
        self.assert_prints(output, "moments", self.host("moments", "--order", 3)["moments"])
        self.assert_prints(output, "table", self.host("table", "--terms", 6)["h"])

        self.assertEqual(self.host("report", CHECKPOINT)["samples"], SAMPLES)
        resumed = self.simulate(3 * SAMPLES, "--checkpoint", CHECKPOINT)
        self.assertEqual(resumed["digest"], self.simulate(3 * SAMPLES)["digest"])

    def test_it_goes_on_from_a_checkpoint_of_this_machine(self):
        self.simulate(87654, "--checkpoint", CHECKPOINT)
        output = self.firmware()
        self.assertIn("resumed at sample 87654\n", output)
        self.assert_ends_as_an_unbroken_run(output)

    def test_it_says_how_many_samples_it_censored(self):
        output = self.firmware()
        report = subprocess.run([os.environ["PROGRAM"], "report", CHECKPOINT], cwd=self.folder,
                                capture_output=True, text=True)
        censored = re.search(r"(\d+) of 100,000 samples", report.stderr)[1]
        self.assertIn(f"censored samples: {censored}.", output)

    def test_it_saves_by_time_and_goes_back_to_that_save_when_a_bit_flips(self):
        output = self.firmware(image="UNLUCKY_FIRMWARE")
        self.assertRegex(output, r"\nsaved\nmemory is corrupted; .*\nresumed at sample \d\d?\n")
        self.assert_ends_as_an_unbroken_run(output)

    def test_its_clock_runs_on_a_timer_that_the_real_chip_has(self):
        self.simulate(SAMPLES // 2, "--checkpoint", CHECKPOINT)
        began = time.monotonic()
        output = self.firmware("-d", "trace:systick_write", "-D", "systick.log")
        seconds = float(re.search(r"(\S+) s since the reset", output)[1])
        self.assertTrue(0 < seconds < time.monotonic() - began, seconds)
        # The emulator gives the micro:bit a SysTick, which its nRF51 lacks.
        uses_systick = "systick_write" in (self.folder / "systick.log").read_text()
        self.assertEqual(uses_systick, PROCESSOR != "cortex-m0")

    def test_it_refuses_and_keeps_a_file_that_is_no_checkpoint(self):
        (self.folder / CHECKPOINT).write_text("a shopping list")
        with self.assertRaisesRegex(AssertionError, "ended with 1:"):
            self.firmware()
        self.assertEqual((self.folder / CHECKPOINT).read_text(), "a shopping list")


if __name__ == "__main__":
    unittest.main()
