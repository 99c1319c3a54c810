"""Runs in whose memory a bit flips while they go."""
from flipping import SEED, flip
from saved_runs import SavedRunTest, saved_samples

RUN = f"simulate --seed {SEED} --format json"


class FlippedBits(SavedRunTest):
    def start_long_run(self, flags):
        process = self.start(self.command(f"{RUN} {flags}"))
        while "stopping at" not in process.stderr.readline():
            self.assertIsNone(process.poll())
        return process

    def flip_and_hear(self, process, target):
        flip(process.pid, target)
        while "corrupted" not in (line := process.stderr.readline()):
            self.assertNotEqual(line, "", "the run ended")
            self.assertNotIn("cannot save", line)
        return line

    def test_the_run_goes_back_to_its_last_save_and_ends_on_the_undisturbed_digest(self):
        for model, threads in ("full", 2), ("half", 1), ("isotropic", 3):
            process = self.start_long_run(
                f"--model {model} --threads {threads} --checkpoint run --checkpoint-every 5ms")
            for target in "tally", "seed":
                self.wait_for_save()
                self.assertIn("going back to the last save", self.flip_and_hear(process, target))
            self.wait_for_save()
            process.terminate()
            result, _ = self.outcome(process)
            self.assertEqual(saved_samples(self.file), result["samples"])
            self.assert_uninterrupted(result, f"--model {model} --seed {SEED}")
            self.file.unlink()

    def test_without_a_checkpoint_it_starts_again(self):
        process = self.start_long_run("--threads 1 --time 1h")
        self.assertIn("going back to the start", self.flip_and_hear(process, "tally"))
        process.terminate()
        self.assert_uninterrupted(self.outcome(process)[0], f"--seed {SEED}")
