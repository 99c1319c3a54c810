"""Runs the built program, each test in an empty folder of its own.

By hand: GILBERT_PROGRAM=build/dev/bin/gilbert python3 -m unittest discover -s tests/cli -k NAME
"""
import csv
import io
import json
import os
import pathlib
import shlex
import subprocess
import tempfile
import unittest

EMULATOR = shlex.split(os.environ.get("GILBERT_EMULATOR", ""))
COMMAND = EMULATOR + [os.path.abspath(os.environ["GILBERT_PROGRAM"])]
SOURCE = pathlib.Path(__file__).resolve().parents[2]


def strict_json(text):
    """Unlike json.loads, refuses NaN, Infinity and repeated keys."""
    def refuse(word):
        raise ValueError(f"{word} is not JSON")

    def unique(pairs):
        if len(dict(pairs)) != len(pairs):
            raise ValueError(f"repeated key among {[key for key, _ in pairs]}")
        return dict(pairs)

    return json.loads(text, parse_constant=refuse, object_pairs_hook=unique)


class ProgramTest(unittest.TestCase):
    """A call is a string, split as a shell would, or a list of words."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def command(self, call):
        return COMMAND + (shlex.split(call) if isinstance(call, str) else [str(w) for w in call])

    def call(self, call, status=0, stdin=b"", **options):
        """Checks the exit status. The result's stdout and stderr are text."""
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 120, **options}
        data = stdin.encode() if isinstance(stdin, str) else stdin
        done = subprocess.run(self.command(call), input=data, cwd=self.folder, **options)
        done.stdout, done.stderr = (done.stdout or b"").decode(), (done.stderr or b"").decode()
        self.assertEqual(done.returncode, status, f"{call}: {done.stderr}")
        return done

    def text(self, call, **options):
        return self.call(call, **options).stdout

    def json(self, call, **options):
        return strict_json(self._in_format(call, "json", **options))

    def csv(self, call, **options):
        """One dictionary a row."""
        return list(csv.DictReader(io.StringIO(self._in_format(call, "csv", **options))))

    def assert_refused(self, call, *phrases, status=2, **options):
        """The call prints no result, and its message has each of the phrases."""
        done = self.call(call, status, **options)
        self.assertEqual(done.stdout, "")
        for phrase in phrases:
            self.assertIn(phrase, done.stderr)

    def assert_fails(self, call, *phrases, **options):
        self.assert_refused(call, *phrases, status=1, **options)

    def assert_close(self, value, expected, relative):
        self.assertLessEqual(abs(value - expected), relative * abs(expected), (value, expected))

    def _in_format(self, call, name, **options):
        return self.text(self.command(call)[len(COMMAND):] + ["--format", name], **options)
