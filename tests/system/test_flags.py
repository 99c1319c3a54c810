"""A flag that would change results is overruled, refused, or named by the self test."""

import platform
import unittest

from support import ROOT, ScratchTest, run

MAIN = """
#include <cstdio>
#include "base/self_test.cpp"
#include "base/status.cpp"
int main() { std::puts(gilbert::self_test().message()); }
"""
PARTS_OF_FAST_MATH = ["-ffast-math", "-Ofast", "-ffinite-math-only", "-funsafe-math-optimizations",
                      "-freciprocal-math", "-fno-signed-zeros",
                      "-fassociative-math -fno-signed-zeros -fno-trapping-math"]
IS_X86 = platform.machine() == "x86_64"


class Flags(ScratchTest):
    def verdict(self, command, linking=""):
        """For this very processor, which must be one that can fuse operations."""
        (self.scratch / "main.cpp").write_text(MAIN)
        compiler, *flags = command.split()
        run(compiler, "-std=c++17", "-O2", *(["-march=native"] if IS_X86 else []), *flags,
            f"-I{ROOT}/include", f"-I{ROOT}/lib/core", "-c", "main.cpp", cwd=self.scratch)
        run(compiler, *linking.split(), "main.o", cwd=self.scratch)
        return run(self.scratch / "a.out")

    def assert_refused(self, command, advice):
        with self.subTest(command), self.assertRaisesRegex(AssertionError, advice):
            self.verdict(command)

    def test_fusing_is_overruled(self):
        sound = self.verdict("g++ -O0 -ffp-contract=off")
        self.assertNotIn("this ", sound)  # each fault's message starts so
        for command in ("g++", "g++ -ffp-contract=fast", "clang++", "clang++ -ffp-contract=on"):
            self.assertEqual(self.verdict(command), sound, command)

    def test_fusing_that_no_pragma_stops_is_named(self):
        for command in ("clang++ -ffp-contract=fast", "g++ -DGILBERT_FP_CONTRACT_IS_OFF"):
            self.assertIn("fuses", self.verdict(command), command)

    def test_fast_math_and_its_parts_are_refused(self):
        for flags in PARTS_OF_FAST_MATH:
            self.assert_refused(f"g++ {flags}", "add -fno-fast-math")
        for flags in PARTS_OF_FAST_MATH if IS_X86 else PARTS_OF_FAST_MATH[:3]:
            self.assert_refused(f"clang++ {flags}", "add -fno-fast-math")

    def test_the_advice_mends_it(self):
        for compiler in ("g++", "clang++"):
            for flag in ("-ffast-math", "-Ofast"):
                self.assertNotIn("this ", self.verdict(f"{compiler} {flag} -fno-fast-math"))

    def test_other_precisions_and_older_languages_are_refused(self):
        self.assert_refused("g++ -fsingle-precision-constant", "drop -fsingle")
        self.assert_refused("clang++ -std=c++14", "compile it with -std=c..17")
        if IS_X86:
            self.assert_refused("g++ -mfpmath=387", "-mfpmath=sse")

    def test_linking_with_fast_math_is_named(self):
        self.assertIn("subnormal", self.verdict("g++", linking="-ffast-math"))

    def test_what_no_macro_tells_is_named(self):
        self.assertIn("NaN", self.verdict("clang++ -fno-honor-nans"))
        self.assertIn("IEEE 754", self.verdict("clang++ -fno-honor-infinities"))
        if IS_X86:
            hidden_x87 = "-mfpmath=387 -U__FLT_EVAL_METHOD__ -D__FLT_EVAL_METHOD__=0"
            self.assertIn("IEEE 754", self.verdict(f"g++ {hidden_x87}"))


if __name__ == "__main__":
    unittest.main()
