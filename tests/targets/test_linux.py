"""A Pi's program loads whatever the kernel's page size, and takes files of any date and size."""

import json
import os
import re
import tempfile
import unittest
from pathlib import Path

from emulation import EMULATOR, output_of

PROGRAM = os.environ["PROGRAM"]
LARGEST_PAGE = 64 * 1024
YEAR_2040 = 2_210_000_000  # in seconds, which no longer fit 31 bits
# glibc's functions for 32-bit times and offsets. Their successors have 64 in their names.
NARROW = {"stat", "fstat", "lstat", "fstatat", "stat64", "fstat64", "lstat64", "fstatat64", "open",
          "fopen", "lseek", "pread", "pwrite", "ftruncate", "time", "clock_gettime", "nanosleep",
          "pthread_cond_timedwait", "sigtimedwait", "ppoll"}


class Linux(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def gilbert(self, *words):
        command = [*EMULATOR, PROGRAM, *words, "--format", "json"]
        return json.loads(output_of(*command, cwd=self.folder))

    def date_after_2038(self, name):
        os.utime(self.folder / name, (YEAR_2040, YEAR_2040))
        self.assertEqual((self.folder / name).stat().st_mtime, YEAR_2040)

    def test_every_segment_is_aligned_for_the_largest_pages(self):
        for path in (PROGRAM, os.environ["LIBRARY"]):
            headers = output_of(os.environ["READELF"], "--program-headers", "--wide", path)
            segments = re.findall(r"^ *LOAD +(\S+) (\S+) .* (\S+)$", headers, re.MULTILINE)
            self.assertTrue(segments)
            for offset, address, alignment in ([int(n, 16) for n in row] for row in segments):
                self.assertEqual((alignment % LARGEST_PAGE, (address - offset) % LARGEST_PAGE),
                                 (0, 0), headers)

    def test_a_checkpoint_dated_after_2038_is_resumed_and_read(self):
        run = ("simulate", "--checkpoint", "run", "--seed", "1", "--samples")
        self.gilbert(*run, "2000")
        for name in ("run", "."):
            self.date_after_2038(name)
        self.assertEqual(self.gilbert("report", "run")["samples"], 2000)
        self.assertEqual(self.gilbert(*run, "3000")["samples"], 3000)

    def test_a_seed_file_and_an_old_output_dated_after_2038_are_used(self):
        (self.folder / "seeds.csv").write_text("x,y,direction\n1,1,H\n2,3,V\n")
        (self.folder / "out.svg").write_text("an earlier drawing")
        for name in ("seeds.csv", "out.svg"):
            self.date_after_2038(name)
        output_of(*EMULATOR, PROGRAM, "tessellate", "--seeds", "seeds.csv", "--output", "out.svg",
                  cwd=self.folder)
        self.assertIn("<svg", (self.folder / "out.svg").read_text())

    def test_no_code_of_ours_asks_for_32_bit_times_or_offsets(self):
        listing = output_of(os.environ["NM"], "--undefined-only", *os.environ["OBJECTS"].split("|"))
        imports = set(re.findall(r" U (\S+)", listing))
        self.assertIn("pthread_create", imports)
        self.assertEqual(imports & NARROW if os.environ["POINTER_BYTES"] == "4" else set(), set())
        # Debian builds the C++ library with 32-bit times.
        self.assertEqual([name for name in imports if "filesystem" in name], [])


if __name__ == "__main__":
    unittest.main()
