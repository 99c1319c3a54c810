"""With no flags of ours, the amalgamation gives the pinned bits under other compilers too."""

import os
import unittest
from pathlib import Path

from boards import CORTEX_M7, run_on_board
from support import FINGERPRINT, PINNED, ROOT, ScratchTest, run

SOURCE = Path(os.environ["BUILD"]) / "amalgamation/gilbert.cpp"
INCLUDE = f"-I{ROOT}/include"
WARNINGS = ["-Wall", "-Wextra", "-Werror"]
WASI_RUNNER = """
const wasi = new (require("wasi").WASI)({version: "preview1", returnOnExit: true});
const code = new WebAssembly.Module(require("fs").readFileSync("program"));
process.exitCode = wasi.start(
    new WebAssembly.Instance(code, {wasi_snapshot_preview1: wasi.wasiImport}));
"""


class Targets(ScratchTest):
    def compile(self, *command):
        run(*command, *WARNINGS, "-c", SOURCE, "-o", self.scratch / "gilbert.o")
        return self.scratch / "gilbert.o"

    def test_a_cortex_m7_with_the_compilers_defaults(self):
        """Once it optimises, it would fuse operations."""
        for optimisation in ([], ["-O2"]):
            with self.subTest(optimisation):
                core = self.compile("arm-none-eabi-g++", *CORTEX_M7, *optimisation)
                output = run_on_board(CORTEX_M7, FINGERPRINT, core, folder=self.scratch)
                self.assertEqual(output, PINNED.read_text())

    def test_webassembly(self):
        core = self.compile("clang++", "--target=wasm32-wasi", "-std=c++17", "-O2")
        run("clang", "--target=wasm32-wasi", INCLUDE, FINGERPRINT, core, "-o", "program",
            cwd=self.scratch)
        output = run("node", "--experimental-wasi-unstable-preview1", "-e", WASI_RUNNER,
                     cwd=self.scratch)
        self.assertEqual(output, PINNED.read_text())

    def test_clang_without_rtti_and_exceptions_needs_no_cxx_runtime(self):
        core = self.compile("clang++", "-std=c++17", "-O2", "-march=native", "-fno-rtti",
                            "-fno-exceptions")
        run("clang", INCLUDE, FINGERPRINT, core, "-lm", "-o", self.scratch / "program")
        self.assertEqual(run(self.scratch / "program"), PINNED.read_text())

    def test_each_compiler_takes_it_with_and_without_rtti_and_exceptions(self):
        for compiler, flags in [("g++", ["-std=c++20", "-fno-rtti"]),
                                ("g++", ["-std=c++17", "-fno-exceptions", "-DNDEBUG"]),
                                ("clang++", ["-std=c++20", "-DNDEBUG"])]:
            with self.subTest(compiler=compiler, flags=flags):
                run(compiler, *flags, *WARNINGS, "-fsyntax-only", SOURCE)


if __name__ == "__main__":
    unittest.main()
