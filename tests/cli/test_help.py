"""Help, the manual page and shell completion, for every verb there is."""
import re
import shlex
import subprocess

from harness import COMMAND, SOURCE, ProgramTest

CODE = re.compile(r"^ *```(\w*)\n(.*?)^ *```|`([^`\n]+)`", re.MULTILINE | re.DOTALL)
SHELL = ("", "sh", "bash", "console")
# The program's name where a command starts: on a new line, or after a prompt, pipe or launcher.
CALL = re.compile(r"(?:^ *(?:\$ )?|[|;&(] *|\b(?:exec|srun|sudo|mpirun .*?) )"
                  r"(?:(?:\S*/)?gilbert(?:-mpi)?|\./task run) ([a-z][\w-]*)([^|#&;\n]*)", re.M)


def calls_in(page):
    """The verb and the remaining words of each call of the program in a page of Markdown."""
    code = [block or inline for language, block, inline in CODE.findall(page) if language in SHELL]
    return CALL.findall("\n".join(code).replace("\\\n", " "))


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

    def unknown_words(self, page):
        """The verbs and flags that a page calls, and that do not exist."""
        known = {"help": {"--list", "--manual"}, **self.flags_by_verb()}
        unknown = []
        for verb, rest in calls_in(page):
            flags = set(re.findall(r" (--[\w-]+)", rest))
            unknown += sorted(flags - known[verb]) if verb in known else [verb]
        return unknown

    def test_the_docs_call_only_verbs_and_flags_that_exist(self):
        pages = {page.name: page.read_text() for page in [SOURCE / "README.md",
                                                          *SOURCE.glob("docs/*.md")]}
        self.assertGreater(len(calls_in("".join(pages.values()))), 30)
        for name, page in pages.items():
            with self.subTest(name):
                self.assertEqual(self.unknown_words(page), [])

    def test_a_wrong_verb_or_flag_in_a_page_is_noticed(self):
        page = ("gilbert draws lines. Try `gilbert simulat`, or:\n```sh\n"
                "$ gilbert table --term 3\n./task run momnets\n"
                "mpirun -n 2 gilbert-mpi simulate --q 1 \\\n  --sample 5 | sort --key 1\n```\n")
        self.assertEqual(self.unknown_words(page), ["simulat", "--term", "momnets", "--sample"])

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
