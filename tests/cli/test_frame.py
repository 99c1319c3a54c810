"""What all verbs share, seen through the verb `probe`."""
import os
import resource
import stat
from xml.etree import ElementTree

from harness import ProgramTest

HOSTILE = '=1+1,"<b>&\\;\n\t\x01é'


class ValueTest(ProgramTest):
    def check(self, flag, key, cases):
        for text, expected in cases.items():
            with self.subTest(text):
                value = self.json(["probe", "w", flag, text])[key]
                self.assertEqual(value["value"] if key == "real" else value, expected)

    def test_reals_may_be_fractions(self):
        self.check("--real", "real", {"-2e-3": -0.002, "1/3": 1 / 3, "1_000.5": 1000.5})

    def test_counts_are_exact_past_the_range_of_a_double(self):
        self.check("--count", "count", {"1e9": 10**9, "2.5e6": 2500000, "1_000": 1000, "120e-1": 12,
                                        "9007199254740993": 2**53 + 1, str(2**64 - 1): 2**64 - 1})

    def test_durations_and_sizes_have_units(self):
        self.check("--time", "time", {"0.5s": 0.5, "10m": 600, "8h": 28800, "3d": 259200, "2": 2})
        self.check("--memory", "memory", {"64K": 65536, "1.5MiB": 1572864, "100": 100})

    def test_a_range_holds_the_decimals_that_one_would_type(self):
        self.check("--at", "x", {"0:1:0.1": [i / 10 for i in range(11)], "3:1:-1,7": [3, 2, 1, 7],
                                 "0:1:0.4": [0, 0.4, 0.8], "0:1:1/3": [0, 1 / 3, 2 / 3, 1]})

    def test_flags_and_choices_may_be_in_any_letter_case_but_other_values_keep_theirs(self):
        self.assertEqual(self.text("probe Word --MODEL Full --Ray=VERTICAL --format CSV"),
                         self.text("probe Word --model full --ray=vertical --format csv"))
        self.assertEqual(self.json("probe Word")["word"], "Word")
        self.assert_refused("probe w --count 1 --COUNT 1", "twice")

    def test_a_bad_value_is_named_with_its_flag(self):
        for flag, values in {
            "--real": ["abc", "inf", "1/0", "1e999", "1e-999", "0,5", "0x10"],
            "--count": ["1.5", "-1", "1e20", str(2**64), "1__0", "1.0000000000000000000001"],
            "--time": ["-1s", "5y", "s", "1e9d"],
            "--memory": ["-1", "1X", "1e30"],
            "--at": ["1,,2", "0:1", "0:1:0", "1:0:1", "0:1:1e-9"],
            "--model": ["Ful"],
            "--format": ["xml"],
        }.items():
            for value in values:
                with self.subTest(flag=flag, value=value):
                    self.assert_refused(["probe", "w", flag, value], f"{flag} '{value}'")


class CallTest(ProgramTest):
    def test_a_wrong_call_says_how_to_mend_it(self):
        for call, phrase in {
            "": "Usage",
            "prboe": "did you mean probe?",
            "--q 1 probe": "a verb must come before",
            "probe": "WORD is missing",
            "probe a b": "unexpected argument 'b'",
            "probe w --cuont 1": "did you mean --count?",
            "probe w --count": "needs a value",
            "probe w --count --records": "needs a value",
            "probe w --count 1 --count 1": "twice",
            "probe w --records=1": "takes no value",
            "probe w --model isotropic --q 0.3": "any angle",
            "probe w --plot a.png": "must end in .svg",
        }.items():
            with self.subTest(call):
                self.assert_refused(call, phrase)

    def test_values_may_be_attached_and_operands_may_look_like_flags(self):
        self.assertEqual(self.json("probe -1.5 --count=7")["count"], 7)
        self.assertIn("--help", self.text("probe -- --help").split("Word")[1])

    def test_a_message_passes_no_control_codes_to_the_terminal(self):
        self.assertNotIn("\x1b", self.call(["probe", "w", "--real", "\x1b[2J"], status=2).stderr)


class ReportTest(ProgramTest):
    def test_people_see_two_digits_of_the_error(self):
        for flags, shown in {
            "--real 1.467535 --error 0.000029": "1.467535(29)",
            "--real 3.214e-9 --error 4.5e-10": "3.21(45)e-9",
            "--real -12.34 --error 1.26": "-12.3(1.3)",
            "--real 0.5 --error 0.00996": "0.500(10)",
            "--count 1234567": "1,234,567",
            "--time 200": "3 min 20 s",
            "--time 3599.9": "1 h",
            "--memory 1536": "1.5 KiB",
        }.items():
            with self.subTest(flags):
                self.assertIn(f" {shown}\n", self.text("probe w " + flags))

    def test_a_table_has_the_same_cells_in_each_format(self):
        call = "probe w --at -2,0"
        columns = self.json(call)
        self.assertEqual([columns[key] for key in ("x", "inverse", "inverse_error", "sign")],
                         [[-2, 0], [-0.5, None], [0.25, 0.25], ["minus", None]])
        self.assertEqual(self.json(call + " --records")["rows"][0],
                         {"x": -2, "inverse": {"value": -0.5, "error": 0.25}, "sign": "minus"})
        self.assertEqual(self.text(call + " --format csv"),
                         "n,x,inverse,inverse_error,sign\n0,-2,-0.5,0.25,minus\n1,0,inf,0.25,\n")
        self.assertIn("  n  x   1/x        sign\n  0  -2  -0.50(25)  minus\n", self.text(call))

    def test_groups_nest_in_json_and_prefix_in_csv(self):
        self.assertEqual(self.json("probe w")["process"], {"model": "half", "q": 0.5})
        self.assertEqual(self.csv("probe w")[0]["process_q"], "0.5")

    def test_a_users_text_stays_text(self):
        call = ["probe", HOSTILE]
        self.assertEqual(self.json(call)["word"], HOSTILE)
        self.assertEqual(self.csv(call)[0]["word"], "'" + HOSTILE)
        self.call(call + ["--at", "0:3:0.5", "--plot", "a.svg"])
        title = ElementTree.parse(self.folder / "a.svg").find("{*}title").text
        self.assertEqual(title, HOSTILE.replace("\x01", "\ufffd"))


class FileTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.target = self.folder / "out"
        self.target.write_text("old")

    def test_output_replaces_a_file_through_a_link_and_keeps_its_permissions(self):
        self.target.chmod(0o640)
        (self.folder / "link").symlink_to("out")
        self.call("probe - --copy link", stdin="new")
        self.assertEqual(self.target.read_text(), "new")
        self.assertEqual(stat.S_IMODE(self.target.stat().st_mode), 0o640)
        self.assertTrue((self.folder / "link").is_symlink())

    def test_a_failed_run_leaves_the_old_file_and_no_draft(self):
        self.assert_fails("probe missing --copy out", "'missing'", "No such file")
        self.assert_fails("probe - --copy out", "'out'", "too large", stdin="x" * 100000,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999)))
        self.assertEqual(self.target.read_text(), "old")
        self.assertEqual(os.listdir(self.folder), ["out"])

    def test_a_dash_is_a_standard_stream(self):
        self.assertEqual(self.text("probe - --copy -", stdin="through"), "through")

    def test_a_full_disk_is_a_failure_but_a_reader_that_leaves_needs_no_message(self):
        with open("/dev/full", "wb") as full:
            self.assertIn("No space", self.call("probe w", status=1, stdout=full).stderr)
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.assertEqual(self.call("probe w --at 0:9999:1", status=1, stdout=writer).stderr, "")
