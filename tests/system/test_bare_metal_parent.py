"""Under an SDK like the Raspberry Pi Pico's, add_subdirectory gives the static core alone."""

import json
import unittest
from pathlib import Path

from boards import run_on_board
from support import CMAKE, PINNED, ROOT, ScratchTest, run

PARENT = Path(__file__).resolve().with_name("pico_like")


class BareMetalParent(ScratchTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.build = cls.scratch / "build"
        run(CMAKE, "-S", PARENT, "-B", cls.build, f"--toolchain={PARENT}/toolchain.cmake",
            f"-DGILBERT={ROOT}", "-DCMAKE_BUILD_TYPE=Release", "-DCMAKE_UNITY_BUILD=ON",
            "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
        run(CMAKE, "--build", cls.build, "--parallel", "2")

    def flags(self, target):
        entries = json.loads((self.build / "compile_commands.json").read_text())
        found = [set(entry["command"].split()) for entry in entries if target in entry["command"]]
        self.assertTrue(found)
        return found

    def test_only_the_static_core_is_built(self):
        libraries = [path.name for path in self.build.rglob("lib*.*") if path.is_file()]
        self.assertEqual(libraries, ["libgilbert.a"])
        self.assertNotIn("Threads", (self.build / "CMakeCache.txt").read_text())

    def test_the_core_gets_the_flags_for_size_and_stack_and_the_parent_none(self):
        ours = {"-ffunction-sections", "-fdata-sections", "-fno-inline-functions-called-once",
                "-Os", "-fno-exceptions", "-ffp-contract=off"}
        for flags in self.flags("gilbert_core.dir"):
            self.assertEqual((ours - flags, {"-fPIC"} & flags), (set(), set()))
        for flags in self.flags("application.dir"):
            self.assertEqual(ours & flags, set())

    def test_the_firmware_gives_the_pinned_bits(self):
        application = next((self.build / "CMakeFiles/application.dir").rglob("*.o*"))
        output = run_on_board(["-mcpu=cortex-m0plus"], application,
                              self.build / "gilbert/lib/libgilbert.a", folder=self.scratch)
        self.assertEqual(output, PINNED.read_text())


if __name__ == "__main__":
    unittest.main()
