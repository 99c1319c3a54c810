"""Help, the manual page and shell completion, for every verb there is."""
import re
import shlex
import subprocess

from harness import COMMAND, SOURCE, ProgramTest


class HelpTest(ProgramTest):
    def flags_by_verb(self):
        flags = {}
        for line in self.text("help --list").splitlines():
            verb, word = line.split()[:2]
            flags.setdefault(verb, set()).update([word] if word.startswith("--") else [])
        return flags

    def test_each_verb_has_help_whose_examples_use_only_its_flags(self):
        overview = self.text("--help")
        for verb, flags in self.flags_by_verb().items():
            with self.subTest(verb):
                self.assertIn(f"\n  {verb} ", overview)
                text = self.text([verb, "--help"])
                self.assertEqual(set(re.findall(r"^  (--[\w-]+)", text, re.M)), flags)
                examples = re.findall(rf"^  gilbert {verb}\b(.*)", text, re.M)
                self.assertTrue(examples)
                self.assertLessEqual(set(re.findall(r" (--[\w-]+)", "".join(examples))), flags)

    def test_the_manual_has_every_verb_and_flag(self):
        manual = self.text("help --manual")
        self.assertTrue(manual.isascii())
        sections = {part.split()[0]: part for part in manual.replace("\\-", "-").split("\n.SS ")}
        for verb, flags in self.flags_by_verb().items():
            self.assertEqual(set(re.findall(r"^\.B (--[\w-]+)", sections[verb], re.M)),
                             flags - {"--help", "--format"})

    def test_the_docs_call_only_verbs_and_flags_that_exist(self):
        known = self.flags_by_verb()
        pages = "".join(page.read_text() for page in SOURCE.glob("docs/*.md"))
        calls = re.findall(r"(?:^ *(?:\$ )?|`)gilbert (\w+)([^`|#&;\n]*)", pages, re.M)
        for verb, rest in calls:
            if verb in known:
                self.assertLessEqual(set(re.findall(r" (--[\w-]+)", rest)), known[verb], verb)
        self.assertIn("simulate", dict(calls))

    def test_the_version_has_three_numbers(self):
        self.assertRegex(self.text("--version"), r"^gilbert \d+\.\d+\.\d+\n$")

    def complete(self, *words):
        script = f"""gilbert() {{ {shlex.join(COMMAND)} "$@"; }}
            source {shlex.quote(str(SOURCE / "lib/cli/gilbert.bash"))}
            COMP_WORDS=(gilbert "$@") COMP_CWORD=$#
            _gilbert
            printf '%s\\n' "${{COMPREPLY[@]}}" """
        done = subprocess.run(["bash", "-c", script, "bash", *words], cwd=self.folder, check=True,
                              capture_output=True, text=True)
        return done.stdout.strip().splitlines()

    def test_bash_completes_verbs_flags_choices_and_files(self):
        (self.folder / "my plot.svg").touch()
        self.assertEqual(self.complete("sim"), ["simulate"])
        self.assertEqual(self.complete("help", "sim"), ["simulate"])
        self.assertEqual(self.complete("simulate", "--ta"), ["--target-error"])
        self.assertEqual(self.complete("simulate", "--ray", ""), ["horizontal", "vertical"])
        self.assertEqual(self.complete("simulate", "--format", "=", "j"), ["json"])
        self.assertEqual(self.complete("simulate", "--plot", "my"), ["my plot.svg"])
        self.assertEqual(self.complete("simulate", "--samples", ""), [])
