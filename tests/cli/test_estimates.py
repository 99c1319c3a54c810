"""The errors that the program prints. Seeds are fixed; five errors are passed by 1 run in 300."""
import math
import shutil

from harness import SOURCE, ProgramTest

# Written by release 1.0.0: gilbert simulate --samples 1e5 --seed 7 --checkpoint unpaired.gilbert
UNPAIRED = SOURCE / "tests/core/sampling/estimates/unpaired.gilbert"
MEAN = 1.4675338


def listed(result, key, index):
    return {"value": result[key][index], "error": result[key + "_error"][index]}


class EstimateTest(ProgramTest):
    def assert_covers(self, estimate, truth, within):
        """The error is honest, and no more than `within` times the truth."""
        self.assertLess(abs(estimate["value"] - truth), 5 * estimate["error"], estimate)
        self.assertLess(estimate["error"], within * truth, estimate)

    def test_a_tail_that_no_sample_reaches_has_a_wide_error(self):
        result = self.json("simulate --model half --samples 1e6 --at 25 --order 32")
        self.assert_covers(listed(result, "survival", 0),
                           self.json("distribution --at 25")["survival"][0], 100)
        self.assert_covers(listed(result, "moments", 32),
                           self.json("moments --order 32")["moments"][32], 100)

    def test_the_open_law_gives_the_full_models_tail(self):
        rare = self.json("simulate --q 0.01 --samples 1e4 --terms 21")
        bound = self.json("table --model full --method open --q 0.01 --terms 21")["h"][20]
        self.assert_covers(listed(rare, "h", 20), bound, 0.1)
        self.assert_covers(listed(rare, "h_observed", 20), bound, 1000)
        censored = self.json("simulate --samples 1e5 --max-seeds 128 --at 10")
        self.assert_covers(listed(censored, "survival", 0), 3.803e-5, 0.02)
        self.assert_covers(censored["mean"], MEAN, 1e-4)

    def test_the_plain_mean_is_shown_as_a_check(self):
        call = "simulate --samples 1e4"
        result, (row,) = self.json(call), self.csv(call)
        self.assert_covers(result["mean_observed"], MEAN, 0.007)
        self.assertGreater(result["mean_observed"]["error"], 15 * result["mean"]["error"])
        self.assertEqual(float(row["mean_observed_error"]), result["mean_observed"]["error"])
        self.assertRegex(self.text(call), r"Plain mean +1\.4\d+\(\d\d\)  \(a check: .?\d\.\d of")
        half = self.json(call + " --model half")
        self.assertEqual(half["mean_observed"], half["mean"])

    def test_a_missing_error_is_explained(self):
        self.assertNotIn("missing_errors", self.json("simulate --samples 2"))
        for flags, reason in [("--samples 1", "single sample"),
                              ("--samples 9 --order 32 --intensity 1e-100", "range of a double")]:
            result = self.json("simulate " + flags)
            self.assertIsNone(result["moments_error"][-1])
            self.assertIn(reason, result["missing_errors"])
            self.assertIn(reason, self.text("simulate " + flags))
            self.assertIn(reason, self.call(f"simulate {flags} --format csv --quiet").stderr)

    def test_a_target_is_not_met_by_an_error_without_support(self):
        call = "simulate --model half --q 1e-4 --target-error 1e-7 --seed 2 --samples 1e5"
        result = self.json(call)
        self.assertEqual(result["samples"], 100000)
        self.assert_covers(result["mean"], self.json("moments --q 1e-4")["moments"][1], 1e-4)

    def test_a_target_out_of_reach_ends_the_run_with_a_warning(self):
        for flags, cause in [("--max-seeds 30 --target-error 1e-7", "raise --max-seeds"),
                             ("--model half --max-seeds 30 --target-error 1e-4", "censoring"),
                             ("--q 0 --target-error 1e-15", "rounding")]:
            message = self.call(f"simulate {flags} --quiet").stderr
            self.assertRegex(message, "cannot be reached.*" + cause)


class UnpairedTest(ProgramTest):
    def test_the_first_releases_samples_give_the_estimates_that_it_printed(self):
        result = self.json(["report", UNPAIRED, "--at", "2"])
        self.assertEqual(result["moments"], [1, 1.468839948317613, 3.1290977118259065])
        self.assertEqual(result["moments_error"], [0, 0.001252954654189806, 0.00970274276737411])
        self.assertEqual(listed(result, "h", 10),
                         {"value": 0.1547052361795605, "error": 0.00047155662432480397})
        self.assert_close(result["survival"][0], 0.22564085956761984, 1e-14)
        self.assert_close(result["pdf_error"][0], 0.00045188643940156676, 1e-14)

    def test_paired_samples_join_them_by_their_precision(self):
        shutil.copy(UNPAIRED, self.folder / "old")
        old = self.json("report old")["mean"]
        for samples, tolerance in (2000, 0.1), (20000, 0.01):
            new = self.json(f"simulate --samples {samples} --checkpoint new")["mean"]
            both = self.json("merge old new")["mean"]
            self.assert_close(both["error"], 1 / math.hypot(1 / old["error"], 1 / new["error"]),
                              tolerance)
            self.assertTrue(min(old["value"], new["value"]) < both["value"]
                            < max(old["value"], new["value"]))
