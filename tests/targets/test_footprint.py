"""Flash, RAM, stack and heap on a Cortex-M stay within their limits. It writes them to REPORT."""

import os
import re
import unittest
from pathlib import Path

from emulation import EMULATOR, PROCESSOR, output_of
from stack_bound import Image, describe

KIB = 1024
OBJDUMP = os.environ["OBJDUMP"]
HEAP = re.compile(r"\b_*(malloc|calloc|realloc|free|sbrk)(_r)?$|operator new", re.MULTILINE)


def section_bytes(image, *names):
    headers = output_of(OBJDUMP, "--section-headers", os.environ[image])
    sizes = dict(re.findall(r"^ *\d+ (\S+) +([0-9a-f]{8}) ", headers, re.MULTILINE))
    return sum(int(sizes.get(name, "0"), 16) for name in names)


def flash(image):
    return section_bytes(image, ".text", ".ARM.exidx", ".data")


def symbols(image):
    return output_of(OBJDUMP, "--syms", "--demangle", os.environ[image])


class Footprint(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.report = Path(os.environ["REPORT"]).open("w")
        cls.addClassCleanup(cls.report.close)
        print(f"Footprint on {PROCESSOR}, in bytes", file=cls.report)

    def record(self, name, size, limit, only_on=PROCESSOR, detail=None):
        applies = only_on == PROCESSOR
        print(f"  {name:46}{size:7}" + (f"  (limit {limit})" if applies else ""), file=self.report)
        if applies:
            self.assertLessEqual(size, limit, detail)

    def test_flash_for_simulating_with_checkpoints(self):
        size = flash("SIMULATING")
        self.record("flash, simulating with checkpoints", size, 40 * KIB, "cortex-m4")

    def test_flash_with_the_half_model_added(self):
        self.record("flash, with the half model's theory added", flash("SOLVING"), 72 * KIB,
                    "cortex-m4")

    def test_each_image_is_larger_than_the_one_that_it_extends(self):
        whole = flash("WHOLE_CORE")
        self.record("flash, the whole core", whole, None, only_on=None)
        self.assertTrue(10 * KIB < flash("SIMULATING") < flash("SOLVING") - 10 * KIB < whole)

    def test_no_assertion_is_linked(self):
        self.assertNotIn("gilbert_assertion_failed", symbols("SOLVING"))

    def test_what_is_not_called_is_not_linked(self):
        for unused in ("gilbert_half_", "kummer", "tessellation", "gilbert::formats"):
            self.assertTrue(unused in symbols("WHOLE_CORE"), unused)
            self.assertFalse(unused in symbols("SIMULATING"), unused)

    def test_no_heap_is_linked(self):
        found = [match[0] for image in ("WHOLE_CORE", "FIRMWARE")
                 for match in HEAP.finditer(symbols(image))]
        self.assertRegex("00001000 g F .text 00000010 _malloc_r", HEAP)
        self.record("heap functions linked", len(found), 0, detail=found)

    def test_ram_of_the_firmware(self):
        ram = section_bytes("FIRMWARE", ".stack", ".data", ".bss")
        self.assertGreater(ram, 4 * KIB)  # a renamed section would count as nothing
        self.record("RAM of the example firmware, stack included", ram, 16 * KIB)

    def test_stack_bound_of_every_call(self):
        chains = Image(OBJDUMP, os.environ["WHOLE_CORE"]).chains(r"^gilbert(_|::)")
        self.record("stack, bound for every call", chains[0][0], 2 * KIB,
                    detail=describe(*chains[0]))

    def test_the_bound_follows_calls_into_each_sampler(self):
        image = Image(OBJDUMP, os.environ["WHOLE_CORE"])
        reached = {function.name for function in image.reached_from("^gilbert_simulation_step$")}
        for sampler in ("full::", "DeadZones::", "NestedDiscs::"):
            self.assertTrue(any(sampler in name and "draw" in name for name in reached), sampler)

    def test_stack_measured_over_every_part_of_the_library(self):
        programs = filter(None, map(os.environ.get, ("FINGERPRINT", "FINGERPRINT_PATTERNS")))
        self.record("stack, measured", max(map(self.stack_below_main, programs)), 2 * KIB)

    def stack_below_main(self, program):
        image = Image(OBJDUMP, program)
        peak = int(re.search(r"^stack (\d+)$", output_of(*EMULATOR, program), re.MULTILINE)[1])
        self.assertIn(peak, range(500, image.chains("^board_start$")[0][0] + 1))
        return peak - sum(function.frame for function in image.functions.values()
                          if function.name in ("board_start", "__wrap_main", "main"))


if __name__ == "__main__":
    unittest.main()
