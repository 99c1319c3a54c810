"""The C ABI keeps all that was recorded. `./task pin` records it anew."""

import os
import re
import subprocess
import unittest

import abi
from support import ScratchTest, c_functions


class Abi(ScratchTest):
    def changes_since(self, record):
        old, new = self.scratch / "old.abi", self.scratch / "new.abi"
        old.write_text(record)
        new.write_text(abi.dump_types(os.environ["LIBRARY"]))
        command = ["abidiff", "--no-added-syms", "--leaf-changes-only", old, new]
        result = subprocess.run(command, capture_output=True, text=True)
        self.assertEqual(result.returncode & 3, 0, result.stderr)  # these bits mean that it failed
        return result.stdout if result.returncode else ""

    def test_recorded_functions_and_types_are_unchanged(self):
        changes = self.changes_since(abi.TYPES.read_text())
        self.assertFalse(changes, changes)

    def test_recorded_constants_are_unchanged(self):
        recorded = set(abi.CONSTANTS.read_text().splitlines())
        self.assertIn("GILBERT_OK = 0", recorded)
        self.assertEqual(recorded - set(abi.constants()), set())

    def test_the_record_holds_every_function_with_its_types_and_every_constant(self):
        recorded = re.findall(r"<function-decl name='(\w+)'.* elf-symbol-id", abi.TYPES.read_text())
        self.assertEqual(set(recorded), set(c_functions()), "./task pin records new functions")
        self.assertEqual(abi.CONSTANTS.read_text().splitlines(), abi.constants())

    def test_a_removed_function_is_noticed(self):
        record = abi.TYPES.read_text().replace("gilbert_version", "gilbert_gone")
        self.assertIn("gilbert_gone", self.changes_since(record))

    def test_a_moved_field_is_noticed(self):
        record = abi.TYPES.read_text().replace("offset-in-bits='64'", "offset-in-bits='96'")
        self.assertIn("gilbert_estimate", self.changes_since(record))


if __name__ == "__main__":
    unittest.main()
