"""No output of any verb replaces one of its inputs, or another output, by any path."""
import os
import re
import subprocess

from harness import ProgramTest

SEEDS = b"x,y,direction\n2,5,H\n3,8,V\n"
CORNERS = b"x,y\n0,0\n10,0\n10,10\n0,10\n"
READ_FLAGS = "--seeds", "--polygon", "--run"


class FileClashes(ProgramTest):
    def setUp(self):
        super().setUp()
        self.call("simulate --samples 1000 --checkpoint saved")
        self.contents = {"--seeds": SEEDS, "--polygon": CORNERS}
        self.checkpoint = (self.folder / "saved").read_bytes()
        (self.folder / "sub").mkdir()

    def declared_files(self):
        """For each verb, the words that come before each file that it reads, and that it writes."""
        verbs = re.findall(r"^  ([a-z]+)  ", self.text("help"), re.MULTILINE)
        self.assertIn("tessellate", verbs)
        for verb in verbs:
            described = self.text(["help", verb])
            flags = re.findall(r"^ +(--[a-z-]+) FILE", described, re.MULTILINE)
            operand = [[]] if re.search(f"gilbert {verb} FILE", described) else []
            yield (verb, operand + [[flag] for flag in flags if flag in READ_FLAGS],
                   [[flag] for flag in flags if flag not in READ_FLAGS])

    def make_input(self, words):
        """Returns the file's bytes, and other paths to it."""
        data = self.contents.get("".join(words), self.checkpoint)
        for name in "in.svg", "soft.svg", "hard.svg":
            (self.folder / name).unlink(missing_ok=True)
        (self.folder / "in.svg").write_bytes(data)
        (self.folder / "soft.svg").symlink_to("in.svg")
        os.link(self.folder / "in.svg", self.folder / "hard.svg")
        return data, ["in.svg", "sub/../in.svg", self.folder / "in.svg", "soft.svg", "hard.svg"]

    def test_no_declared_output_replaces_a_declared_input(self):
        tried = set()
        for verb, inputs, outputs in self.declared_files():
            for source, target in ((i, o) for i in inputs for o in outputs):
                if (verb, target) == ("merge", ["--output"]):
                    continue  # which only adds samples: test_merge.py has that case
                data, paths = self.make_input(source)
                for path in paths:
                    self.assert_fails([verb, *source, "in.svg", *target, path], "same file")
                    self.assertEqual((self.folder / "in.svg").read_bytes(), data)
                tried.add(verb)
        self.assertLessEqual({"compare", "distribution", "merge", "report", "tessellate"}, tried)

    def test_redirected_output_never_reaches_an_input(self):
        for verb, inputs, _ in self.declared_files():
            for source in inputs:
                data, _ = self.make_input(source)
                with open(self.folder / "hard.svg", "ab") as same:
                    call = [verb, *source, "in.svg"]
                    self.assert_fails(call, "standard output is the same file", stdout=same)
                    self.call(call, 1, stdout=same, stderr=same, start_new_session=True)
                self.assertEqual((self.folder / "in.svg").read_bytes(), data)

    def test_redirected_input_is_an_input(self):
        self.make_input(["--seeds"])
        for name in "-", "/dev/stdin":
            with open(self.folder / "in.svg", "rb") as source:
                done = subprocess.run(self.command(f"tessellate --seeds {name} --output soft.svg"),
                                      stdin=source, cwd=self.folder, capture_output=True)
            self.assertEqual((done.returncode, b"same file" in done.stderr), (1, True))
            self.assertEqual((self.folder / "in.svg").read_bytes(), SEEDS)

    def test_two_outputs_cannot_share_a_name_that_is_still_free(self):
        (self.folder / "dangling.svg").symlink_to("sub/../new.svg")
        tried = set()
        for verb, inputs, outputs in self.declared_files():
            start = [verb] + (["saved"] if [] in inputs else [])
            for first, second in zip(outputs, outputs[1:]):
                for path in "new.svg", "./sub/../new.svg", "dangling.svg":
                    self.assert_fails([*start, *first, "new.svg", *second, path], "same file")
                    self.assertFalse((self.folder / "new.svg").exists())
                tried.add(verb)
        self.assertLessEqual({"merge", "simulate"}, tried)

    def test_the_summary_cannot_be_redirected_into_an_output_unless_a_stream_was_named(self):
        with open(self.folder / "out.svg", "wb") as same:
            self.assert_fails("tessellate --output out.svg", "same file", stdout=same)
            self.call("report saved --plot /dev/stdout", stdout=same)
        self.assertIn("</svg>", (self.folder / "out.svg").read_text())

    def test_devices_may_be_shared(self):
        self.call("tessellate --seeds /dev/null", stdout=subprocess.DEVNULL)
