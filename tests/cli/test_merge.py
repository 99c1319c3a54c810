"""simulate --shard and merge."""
from saved_runs import SavedRunTest, saved_samples


class Merging(SavedRunTest):
    def shards(self, count, flags):
        for shard in range(1, count + 1):
            self.call(f"simulate --shard {shard}/{count} --checkpoint s{shard} {flags}")

    def test_shards_merge_in_any_order_to_the_single_run_which_can_be_extended(self):
        self.shards(3, "--samples 20001")
        merged = self.json("merge s2 s3 s1 --output run")
        self.assertEqual(merged["samples"], 20001)
        self.assertEqual(self.json("merge s1 s2 s3"), merged)
        self.assertEqual(self.json("report run"), merged)
        self.assert_uninterrupted(merged)
        self.assert_uninterrupted(self.json("simulate --checkpoint run --samples 30000"))

    def test_shards_with_nothing_to_draw_succeed_and_merge(self):
        self.shards(3, "--samples 10")
        self.assertEqual((self.json("report s3")["samples"], self.json("report s3")["mean"]),
                         (0, None))
        self.assertEqual(self.digest("merge s3 s2 s1"), self.digest("simulate --samples 10"))

    def test_an_output_grows_with_its_shards_and_never_loses_a_sample(self):
        self.shards(2, "--samples 9000")
        self.call("simulate --shard 1/2 --checkpoint s1 --samples 30000")
        self.file.touch()
        self.assertEqual(len(self.json("merge s1 s2 --output run")["parts"]), 2)
        self.assert_fails("simulate --checkpoint run --samples 30000", "each shard's own file")
        self.assert_fails("merge s1 --output run", "would be lost")
        self.shards(2, "--samples 30000")
        self.assert_uninterrupted(self.json("merge s1 s2 --output run"))
        self.assertEqual(saved_samples(self.file), 30000)

        (self.folder / "notes").write_text("mine")
        self.assert_fails("merge s1 --output notes", "not a gilbert checkpoint")
        self.assertEqual((self.folder / "notes").read_text(), "mine")

    def test_seeds_pool_into_the_weighted_mean(self):
        runs = [self.json(f"simulate --model half --seed {seed} --samples {seed}000 "
                          f"--checkpoint s{seed}") for seed in range(1, 7)]
        pooled = self.json("merge s6 s5 s4 s3 s2 s1 --output s1")
        self.assertEqual((pooled["samples"], pooled["seed"]), (21000, None))
        self.assert_close(pooled["mean"]["value"],
                          sum(run["mean"]["value"] * run["samples"] for run in runs) / 21000, 1e-13)
        extended = self.json("simulate --model half --seed 2 --checkpoint s1 --samples 22000")
        self.assertEqual([part["samples"] for part in extended["parts"]][:3], [1000, 3000, 3000])

    def test_the_same_samples_are_refused_by_the_names_of_both_files(self):
        self.shards(3, "--samples 20000")
        self.call("merge s1 s3 --output run")
        self.call("simulate --samples 10 --checkpoint whole")
        for files, first, second in [("s1 s1", "s1", "s1"), ("s2 run s3", "run", "s3"),
                                     ("whole s2 s1", "whole", "s1")]:
            self.assert_fails(f"merge {files} --output new",
                              f"cannot merge '{second}': it overlaps '{first}'", "counted twice")
        self.assertFalse((self.folder / "new").exists())

    def test_incompatible_runs_are_refused(self):
        self.call("simulate --samples 1000 --checkpoint run")
        for name, flag in enumerate(["--q 0.25", "--model half", "--intensity 2", "--max-seeds 4"]):
            self.call(f"simulate --samples 1000 --seed 2 --checkpoint {name} {flag}")
            self.assert_fails(f"merge run {name}", f"'{name}'", flag)
        self.assert_refused("merge", "FILE")
