"""Runs on a small file system of their own, in a mount namespace, which really fills up."""
import errno
import pathlib

from saved_runs import SavedRunTest, saved_samples

RUN = "simulate --threads 1 --checkpoint-every 10ms --format json --quiet"


class FullDisk(SavedRunTest):
    def setUp(self):
        super().setUp()
        (self.folder / "disk").mkdir()
        script = "mount -t tmpfs -o size=256k none disk && echo mounted && exec sleep 600"
        for rights in ["--mount"], ["--mount", "--map-root-user"]:
            holder = self.start(["unshare", *rights, "sh", "-c", script])
            if holder.stdout.readline() == "mounted\n":
                break
        else:
            self.skipTest("this machine cannot mount a file system")
        self.file = pathlib.Path(f"/proc/{holder.pid}/cwd/disk/run")
        self.filler = self.file.with_name("filler")

    def fill(self):
        with self.assertRaises(OSError) as failure, open(self.filler, "wb", buffering=0) as filler:
            for _ in range(1000):
                filler.write(bytes(4096))
        self.assertEqual(failure.exception.errno, errno.ENOSPC)

    def run_with(self, flags):
        return self.start(self.command(f"{RUN} --checkpoint {self.file} {flags}"))

    def test_a_checkpoint_that_need_not_grow_is_saved_all_the_same(self):
        self.outcome(self.run_with("--samples 1000"))
        self.fill()
        result, messages = self.outcome(self.run_with("--samples 50000"))
        self.assertEqual((messages, saved_samples(self.file)), ("", 50000))
        self.assert_uninterrupted(result)

    def test_one_that_must_grow_keeps_its_last_generation_and_resumes_to_the_same_digest(self):
        self.outcome(self.run_with("--q 0.99 --samples 100"))
        self.fill()
        result, messages = self.outcome(self.run_with("--q 0.99 --samples 4000"), status=1)
        self.assertIn("No space left on device", messages)
        self.assertIn(saved_samples(self.file), range(100, 4000))
        self.filler.unlink()
        resumed, _ = self.outcome(self.run_with("--q 0.99 --samples 4000"))
        self.assertEqual(resumed["digest"], result["digest"])
        self.assert_uninterrupted(resumed, "--q 0.99")

    def test_a_run_that_starts_on_a_full_disk_goes_on_and_saves_once_there_is_room(self):
        self.fill()
        process = self.run_with("--kernel scalar")
        self.assertIn("No space left on device; the run goes on", process.stderr.readline())
        self.assertFalse(self.file.exists())
        self.filler.unlink()
        self.assertIn("works again", process.stderr.readline())
        process.terminate()
        result, _ = self.outcome(process)
        self.assertEqual(saved_samples(self.file), result["samples"])
        self.assert_uninterrupted(result)
