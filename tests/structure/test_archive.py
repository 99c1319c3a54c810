"""The built core asks for no heap, C++ runtime, system call or inexact libm, and has no state."""

import os
import re
import subprocess
import unittest

ALLOWED_IMPORTS = re.compile(
    r"""
    (__)?mem(chr|cmp|cpy|move|set)(_chk)? | bcmp | strlen
    # Whether a 32-bit ARM has NEON. It reads what the kernel left in memory, with no system call.
    | getauxval
    # What IEEE 754 defines exactly.
    | (sqrt|fabs|floor|ceil|trunc|round|copysign|fmod|frexp|ldexp|scalbn|nextafter)f?
    # The compiler's arithmetic helpers, and what it adds for hardening and position independence.
    | __aeabi_(?!atexit|unwind)\w+ | __gnu_thumb1_case_\w+ | __(clz|ctz|popcount)[sd]i2
    | __stack_chk_(fail|guard) | _GLOBAL_OFFSET_TABLE_
    """,
    re.VERBOSE,
)
WRITABLE_SECTION = re.compile(r"\.t?bss|\.t?data(?!\.rel\.ro)|\*COM\*")


def offences(archive):
    """One line for each broken rule."""
    listing = subprocess.run(
        [os.environ["NM"], "--format=sysv", archive], check=True, capture_output=True, text=True
    ).stdout
    rows = [line.split("|") for line in listing.splitlines() if "|" in line]
    symbols = [(row[0].strip(), row[6].strip()) for row in rows]
    assert symbols, f"no symbols in {archive}"

    defined = {name for name, section in symbols if section != "*UND*"}
    found = set()
    for name, section in symbols:
        if name not in defined and not ALLOWED_IMPORTS.fullmatch(name):
            found.add(f"imports {name}")
        elif WRITABLE_SECTION.match(section):
            found.add(f"mutable {name}")
        elif name.startswith("_GLOBAL__sub_I"):
            found.add(f"static constructor {name}")
    return "\n".join(sorted(found))


class Archive(unittest.TestCase):
    maxDiff = None

    def test_the_core_is_freestanding(self):
        self.assertEqual(offences(os.environ["ARCHIVE"]), "")

    def test_each_kind_of_offence_is_noticed(self):
        found = offences(os.environ["OFFENDER"])
        for offence in (
            "imports malloc",
            "imports _Znw",
            "imports exp",
            "imports getc",
            "mutable mutable_global",
            "mutable _ZZ16use_static_local",
            "static constructor",
        ):
            self.assertIn(offence, found)
        self.assertNotIn("sqrt", found)


if __name__ == "__main__":
    unittest.main()
