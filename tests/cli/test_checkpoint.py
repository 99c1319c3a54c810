"""simulate --checkpoint and report, on files that are whole, damaged or not checkpoints at all."""
import os
import shutil
import xml.etree.ElementTree
import zlib

from harness import SOURCE
from saved_runs import BLOCK, SavedRunTest, generation, saved_samples

RUN = "simulate --checkpoint run"


class Resuming(SavedRunTest):
    def test_more_samples_extend_a_run_whatever_the_threads_and_kernel(self):
        self.call(f"{RUN} --samples 10001 --threads 3")
        result = self.json(f"{RUN} --samples 30000 --threads 1 --kernel scalar")
        self.assertEqual(result["samples"], 30000)
        self.assertEqual(saved_samples(self.file), 30000)
        self.assert_uninterrupted(result)
        self.assertEqual(os.listdir(self.folder), ["run"])

    def test_a_finished_run_is_printed_again_and_not_written(self):
        first = self.digest(f"{RUN} --samples 5000")
        data = self.file.read_bytes()
        self.assertEqual(self.digest(f"{RUN} --samples 5000"), first)
        self.assertIn("already holds 5000", self.call(f"{RUN} --samples 100").stderr)
        self.assertEqual(self.file.read_bytes(), data)

    def test_report_gives_what_simulate_gave(self):
        result = self.json(f"{RUN} --samples 5000 --model half --q 1/3 --intensity 2 --seed 7")
        report = self.json("report run --plot density.svg")
        self.assertEqual([part["samples"] for part in report.pop("parts")], [5000])
        self.assertEqual(report, {key: result[key] for key in report})
        self.assertGreater(len(report), 12)
        xml.etree.ElementTree.parse(self.folder / "density.svg")

    def test_a_tally_of_many_blocks_is_saved_whole(self):
        flags = "--q 0.98 --samples 4000"
        self.assertEqual(self.digest(f"{RUN} {flags}"), self.digest("report run"))
        self.assertGreater(self.file.stat().st_size, 2 * BLOCK)
        self.assertEqual(saved_samples(self.file), 4000)

    def test_a_link_to_a_file_that_is_not_there_yet_is_followed(self):
        (self.folder / "link").symlink_to("run")
        self.call("simulate --checkpoint link --samples 100")
        self.assertEqual(saved_samples(self.file), 100)

    def test_files_of_the_first_release_still_open(self):
        for name in "single", "merged":
            shutil.copy(SOURCE / "tests" / "core" / "run" / f"format-1-{name}.gilbert", self.folder / name)
        merged = self.json("report merged")
        self.assertEqual((merged["model"], merged["q"], merged["ray"], merged["intensity"]),
                         ("half", 0.25, "vertical", 2))
        self.assertEqual([(part["seed"], part["shard"], part["shards"], part["samples"])
                          for part in merged["parts"]], [(1, 2, 3, 3072), (5, 1, 1, 4000)])
        self.assertEqual(merged["digest"], "2cffa19db843fa6f")
        self.assertEqual(self.digest("report single"), "20e8d9ec3faeb6b9")

        # A sampler that has changed must have a new version, which makes its samples a second part.
        extended = self.json("simulate --checkpoint single --samples 30000")
        self.assertEqual(extended["samples"], 30000)
        if len(self.json("report single")["parts"]) == 1:
            self.assert_uninterrupted(extended)


class Refusing(SavedRunTest):
    def setUp(self):
        super().setUp()
        self.call(f"{RUN} --samples 1000")
        self.call(f"{RUN} --samples 2000")
        self.data = bytearray(self.file.read_bytes())

    def assert_untouched(self, data, call, *phrases):
        self.file.write_bytes(data)
        self.assert_fails(call, "'run'", *phrases)
        self.assertEqual(self.file.read_bytes(), data)

    def test_another_run_is_refused_by_the_flag_that_differs(self):
        for flag, saved, wanted in [("q", "0.5", "0.25"), ("model", "full", "half"),
                                    ("seed", "1", "2"), ("ray", "horizontal", "vertical"),
                                    ("intensity", "1", "3"), ("shard", "1/1", "2/4")]:
            self.assert_untouched(self.data, f"{RUN} --samples 3000 --{flag} {wanted}",
                                  f"--{flag} {saved} and not {wanted}")
        self.assert_untouched(self.data, f"{RUN} --samples 3000 --max-seeds 4", "--max-seeds")

    def test_what_cannot_be_read_is_refused_with_the_reason(self):
        newer = self.data.copy()
        newer[8] = 3
        newer[32:36] = zlib.crc32(newer[:32]).to_bytes(4, "little")
        both_damaged = self.data.copy()
        both_damaged[50] ^= 1
        both_damaged[BLOCK + 50] ^= 1
        for data, reason in [(newer, "newer format"), (both_damaged, "damaged"),
                             (self.data[:100], "damaged"), (self.data[:3], "not a gilbert"),
                             (b"x,y\n1,2\n", "not a gilbert"), (bytes(9000), "not a gilbert"),
                             (b"", "empty")]:
            for call in f"{RUN} --samples 3000", "report run":
                self.assert_untouched(data, call, reason)

    def test_damage_falls_back_to_the_older_generation_with_a_warning_and_is_mended(self):
        newest = max((0, 1), key=lambda slot: generation(self.data, slot))
        self.data[newest * BLOCK + 120] ^= 4
        self.file.write_bytes(self.data)
        self.assertIn("warning: one generation of 'run' is damaged", self.call("report run").stderr)
        self.assertEqual(self.json("report run")["samples"], 1000)
        self.assertIn("with 1000 samples", self.call(f"{RUN} --samples 1000").stderr)
        self.assertEqual(self.call("report run").stderr, "")
        self.assert_uninterrupted(self.json(f"{RUN} --samples 3000"))

    def test_a_path_that_cannot_hold_a_checkpoint_is_refused_before_the_run(self):
        os.mkfifo(self.folder / "pipe")
        for path, reason in [("missing/run", "No such file"), (".", "directory"),
                             ("run/inside", "Not a directory"), ("pipe", "regular file"),
                             ("/dev/null", "regular file")]:
            self.assert_fails(f"simulate --checkpoint {path}", reason)
        self.assert_fails("report missing", "'missing'", "No such file")
        self.assert_refused("simulate --checkpoint-every 1m", "needs --checkpoint")

    def test_a_plot_never_replaces_a_checkpoint(self):
        self.assert_untouched(self.data, "report run --plot run", "is a checkpoint")
        self.call("simulate --samples 100 --checkpoint new --plot new", status=1)
        self.assertFalse((self.folder / "new").exists())
