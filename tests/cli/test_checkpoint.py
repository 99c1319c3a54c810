"""simulate --checkpoint and report, on files that are whole, damaged or not checkpoints at all."""
import os
import resource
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
        flags = "--q 0.99 --samples 4000"
        self.assertEqual(self.digest(f"{RUN} {flags}"), self.digest("report run"))
        self.assertGreater(self.file.stat().st_size, 2 * BLOCK)
        self.assertEqual(saved_samples(self.file), 4000)

    def test_a_link_to_a_file_that_is_not_there_yet_is_followed(self):
        (self.folder / "link").symlink_to("run")
        self.call("simulate --checkpoint link --samples 100")
        self.assertEqual(saved_samples(self.file), 100)

    def test_the_read_back_of_a_save_comes_from_the_device(self):
        def blocks_read(whose):
            return resource.getrusage(whose).ru_inblock

        self.call(f"{RUN} --samples 100")
        with open(self.file, "rb") as file:
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
            before = blocks_read(resource.RUSAGE_SELF)
            file.read()
        if blocks_read(resource.RUSAGE_SELF) == before:
            self.skipTest("this machine cannot count reads from the device of its temporary files")

        before = blocks_read(resource.RUSAGE_CHILDREN)
        self.call(f"{RUN} --time 0.5s --checkpoint-every 10ms --threads 1")
        saves = max(generation(self.file.read_bytes(), slot) for slot in (0, 1))[0] - 3
        self.assertGreater(saves, 0)
        bytes_read = 512 * (blocks_read(resource.RUSAGE_CHILDREN) - before)
        self.assertGreaterEqual(bytes_read, saves * BLOCK)


class Released(SavedRunTest):
    """Files that releases wrote. Every later one must open them."""

    def setUp(self):
        super().setUp()
        for path in (SOURCE / "tests/core/run").glob("format-*.gilbert"):
            shutil.copy(path, self.folder / path.stem)

    def parts(self, name):
        return [(part["seed"], part["shard"], part["shards"], part["stream"], part["samples"])
                for part in self.json(f"report {name}")["parts"]]

    def test_each_reports_what_it_did_when_it_was_written(self):
        for name, samples, digest, mean in [
                ("format-1-single", 20000, "20e8d9ec3faeb6b9", 1.4622573313212517),
                ("format-1-merged", 7072, "2cffa19db843fa6f", 2.6010656282063582),
                ("format-2-single", 20000, "49bb65b9bc42a257", 1.467677459454348),
                ("format-2-merged", 60240, "b890ea834a8558c7", 1.4675551695941758),
                ("format-2-flash", 180000, "1666a2da65981a85", 1.4675976563584794)]:
            report = self.json(f"report {name}")
            self.assertEqual((report["samples"], report["digest"]), (samples, digest))
            # How an old sample is weighed against a new one is not part of the format.
            tolerance = report["mean"]["error"] / 10 if name == "format-2-merged" else 1e-13
            self.assertAlmostEqual(report["mean"]["value"], mean, delta=tolerance)

    def test_they_say_which_run_they_hold(self):
        merged = self.json("report format-1-merged")
        self.assertEqual((merged["model"], merged["q"], merged["ray"], merged["intensity"]),
                         ("half", 0.25, "vertical", 2))
        self.assertEqual(self.parts("format-1-merged"), [(1, 2, 3, 1, 3072), (5, 1, 1, 1, 4000)])
        self.assertEqual(self.parts("format-2-merged"),
                         [(1, 1, 1, 1, 20000), (1, 1, 1, 2, 30000), (5, 2, 3, 2, 10240)])

    def test_a_run_of_the_first_sampler_is_extended_as_if_merged_with_a_new_one(self):
        self.call("merge format-1-single format-2-single --output both")
        extended = self.json("simulate --checkpoint format-1-single --samples 40000")
        self.assertEqual(self.parts("format-1-single"), [(1, 1, 1, 1, 20000), (1, 1, 1, 2, 20000)])
        self.assertEqual(extended["digest"], self.digest("report both"))

    def test_a_finished_run_keeps_its_format(self):
        before = (self.folder / "format-1-single").read_bytes()
        self.call("simulate --checkpoint format-1-single --samples 20000")
        self.assertEqual((self.folder / "format-1-single").read_bytes(), before)

    def test_a_copy_of_flash_goes_on_as_a_file(self):
        for samples in 190000, 200000, 210000:
            result = self.json(f"simulate --checkpoint format-2-flash --samples {samples}")
            self.assertEqual(self.digest("report format-2-flash"), result["digest"])
        self.assert_uninterrupted(result)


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
