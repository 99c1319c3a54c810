"""The package's picture of the C ABI is that of the headers, and its documented code runs."""
import contextlib
import ctypes
import io
import os
import re
import subprocess
import sys

import gilbert
from gilbert import _abi, _records
from harness import SOURCE, ProgramTest

GLUE = SOURCE / "ports/python/glue/glue.cpp"
HEADERS = "".join(path.read_text("utf-8") for path in (SOURCE / "include").rglob("*.h"))
C_TYPES = {"void": "-", "gilbert_status": "i", "int32_t": "i", "uint32_t": "u", "size_t": "z",
           "double": "d", "int": "n", "gilbert_clock": "c"}


def struct_checks():
    for name, kind in vars(_abi).items():
        if isinstance(kind, type) and hasattr(kind, "_fields_"):
            struct = "gilbert" + re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), name)
            yield f"sizeof({struct}) == {ctypes.sizeof(kind)}"
            for field, field_kind in kind._fields_:
                yield f"offsetof({struct}, {field}) == {getattr(kind, field).offset}"
                yield f"sizeof({struct}::{field}) == {ctypes.sizeof(field_kind)}"
                yield (f"std::is_same_v<decltype({struct}::{field}), double> == "
                       f"{int(field_kind is ctypes.c_double)}")
    for name in ("Line", "Cell", "Node", "Edge"):
        yield f"sizeof(gilbert::python::{name}Record) == {getattr(_records, name.upper()).itemsize}"


def constant_checks():
    for group, value in vars(_abi).items():
        if group.isupper() and isinstance(value, tuple):
            for number, name in enumerate(value):
                yield f"GILBERT_{group}_{name.upper().replace('-', '_')} == {number}"
        elif group.isupper() and isinstance(value, int):
            yield f"GILBERT_{group} == {value}"
    yield from (f"GILBERT_STOP_{stop.name} == {stop.value}" for stop in gilbert.Stop)


def letter_of(declaration):
    if "*" in declaration:
        return "s" if re.match(r"const char\*", declaration) else "p"
    return C_TYPES[declaration.replace("std::", "").split()[0]]


class Abi(ProgramTest):
    def test_structs_and_constants_are_those_of_the_headers(self):
        checks = [*struct_checks(), *constant_checks()]
        self.assertGreater(len(checks), 400)
        source = f'#include "{GLUE}"\n#include "gilbert/posix.h"\n' + "".join(
            f'static_assert({check}, "{check}");\n' for check in checks)
        done = subprocess.run([os.environ["CXX"], "-std=c++17", "-fsyntax-only", "-xc++", "-",
                               f"-I{SOURCE}/include"], input=source, text=True, capture_output=True)
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_each_function_has_the_types_of_its_declaration(self):
        text = re.sub(r"double \(\*function\)\(double\)|decltype\(\w+\)\*", "void* function",
                      HEADERS + GLUE.read_text("utf-8"))
        declared = {
            name: letter_of(result) + "".join(
                letter_of(each.strip()) for each in arguments.split(",") if each != "void")
            for result, name, arguments in re.findall(
                r"GILBERT_API ([\w *]+?)\s+gilbert_(\w+)\(([^)]*)\)", text)
            if name in _abi.FUNCTIONS}
        self.assertEqual(_abi.FUNCTIONS, declared)

    def test_each_function_that_is_called_has_declared_types(self):
        code = "".join(path.read_text() for path in SOURCE.glob("ports/python/gilbert/*.py"))
        passed_as_pointers = {"erf", "erfc", "erfcx", "gamma", "lgamma"}
        self.assertEqual(set(re.findall(r"library\.gilbert_(\w+)", code)) - set(_abi.FUNCTIONS),
                         passed_as_pointers)

    def test_every_status_has_its_name(self):
        header = (SOURCE / "include/gilbert/c/status.h").read_text("utf-8")
        self.assertEqual({status.name: str(status.value) for status in gilbert.Status},
                         dict(re.findall(r"GILBERT_(\w+) = (\d+)", header)))


class Examples(ProgramTest):
    def test_the_example_prints_the_programs_mean(self):
        output = subprocess.check_output([sys.executable, SOURCE / "examples/simulate.py"],
                                         text=True)
        mean = self.json("simulate --samples 5e5")["mean"]
        self.assertEqual(output, "mean ray length {value:.4f} +- {error:.4f}\n".format(**mean))

    def test_the_code_in_the_manual_runs(self):
        page = (SOURCE / "docs/python.md").read_text("utf-8")
        blocks = re.findall(r"(?ms)^```python\n(.*?)^```", page)
        self.assertGreater(len(blocks), 3)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        with contextlib.redirect_stdout(io.StringIO()):
            exec("".join(blocks), {})
