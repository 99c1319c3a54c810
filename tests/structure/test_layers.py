"""A folder of the core includes only the public headers and the folders before it."""

import os
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LAYERS = os.environ["LAYERS"].split(",")


def forbidden_includes(text, allowed_folders):
    includes = re.findall(r'^\s*#\s*include\s*"([^"]+)"', text, re.MULTILINE)
    return [path for path in includes if path.split("/")[0] not in allowed_folders or ".." in path]


class Layers(unittest.TestCase):
    def check_folder(self, folder, allowed_folders):
        files = [path for path in folder.rglob("*") if path.suffix in (".h", ".hpp", ".cpp")]
        self.assertTrue(files, f"no sources in {folder}")
        for path in files:
            with self.subTest(file=str(path.relative_to(ROOT))):
                self.assertEqual(forbidden_includes(path.read_text("utf-8"), allowed_folders), [])

    def test_includes_point_one_way(self):
        for count, layer in enumerate(LAYERS, start=1):
            self.check_folder(ROOT / "lib/core" / layer, ["gilbert", *LAYERS[:count]])

    def test_public_headers_include_nothing_internal(self):
        self.check_folder(ROOT / "include", ["gilbert"])

    def test_an_include_against_the_order_is_noticed(self):
        text = '#include "base/a.hpp"\n#include "run/b.hpp"\n#include "base/../run/c.hpp"\n'
        self.assertEqual(forbidden_includes(text, ["base"]), ["run/b.hpp", "base/../run/c.hpp"])


if __name__ == "__main__":
    unittest.main()
