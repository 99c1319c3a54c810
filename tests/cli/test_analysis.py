"""The verbs that set a simulation beside the theory. Seeds are fixed, and limits are 5 errors."""
import xml.etree.ElementTree as ElementTree

from harness import ProgramTest


class SavedRun(ProgramTest):
    def save(self, flags=""):
        return self.json(f"simulate --samples 1e5 --checkpoint run {flags}")

    def test_a_half_model_run_gives_the_exact_curves_within_its_errors(self):
        self.save("--model half --q 0.4 --intensity 2")
        for of in ("ray", "line"):
            flags = f"--of {of} --at 0.5,2,4 --quantiles 0.1,0.9 --q 0.4 --intensity 2"
            exact = self.json(f"distribution {flags}")
            ours = self.json(f"distribution --run run {flags} --plot plot.svg")
            self.assertLess(abs(ours["mean"]["value"] - exact["mean"]), 5 * ours["mean"]["error"])
            for key in ("pdf", "cdf", "survival", "quantiles"):
                for value, error, truth in zip(ours[key], ours[key + "_error"], exact[key]):
                    self.assertTrue(abs(value - truth) < 5 * error < 0.2 * truth, (of, key))

    def test_a_length_beyond_the_samples_has_an_error_that_reaches_the_truth(self):
        self.save("--model half")
        exact = self.json("distribution --model half --at 40")["survival"][0]
        far = self.json("distribution --run run --at 40")
        self.assertLess(far["survival"][0], 1e-6 * exact)
        self.assertTrue(exact / 5 < far["survival_error"][0] < 100 * exact)
        self.assertEqual(self.call("distribution --run run --at 40").stderr, "")

    def test_a_single_sample_has_no_error_and_says_why(self):
        self.call("simulate --samples 1 --checkpoint run")
        point = self.json("distribution --run run --at 1")
        self.assertEqual(point["survival_error"], [None])
        self.assertIn(point["missing_errors"], self.call("distribution --run run --at 1").stderr)

    def test_comparing_a_saved_run_is_comparing_it_afresh(self):
        self.save("--q 0.6 --seed 7")
        self.assertEqual(self.json("compare --run run"),
                         self.json("compare --samples 1e5 --q 0.6 --seed 7"))

    def test_a_run_of_another_kind_is_refused(self):
        self.save("--model isotropic")
        self.assert_refused("distribution --run run --model half", "--model", "Isotropic")
        self.assert_refused("distribution --run run --method mean-field", "--method")
        self.assert_refused("compare --run run", "isotropic")
        self.assert_refused("verify --run run", "full model")
        self.assert_fails("compare --run missing", "missing")


class Compare(ProgramTest):
    def test_the_models_are_close_but_not_equal(self):
        result = self.json("compare --samples 4e5 --plot plot.svg")
        self.assert_close(result["simulated"]["taylor"][3], -32 / 720, 1e-13)
        self.assert_close(result["half"]["taylor"][3], -31 / 720, 1e-13)
        self.assert_close(result["half"]["mean"], 1.479337560, 1e-9)
        self.assertGreater(result["half"]["gap_sigmas"], 5)
        self.assertLess(result["half"]["gap"]["value"], 0.01)
        labels = ElementTree.parse(self.folder / "plot.svg").getroot().itertext()
        self.assertLessEqual({"half, intensity 2", "first open seed"}, set(labels))

    def test_the_open_law_is_closer_and_the_tail_rate_is_exact(self):
        result = self.json("compare --samples 4e5")
        self.assertEqual(result["open"].keys(), result["half"].keys())
        self.assert_close(result["open"]["mean"], 1.4701804707713708, 1e-14)
        self.assertTrue(0 < result["open"]["gap"]["value"] < result["half"]["gap"]["value"] / 2)
        self.assertEqual(result["simulated"]["tail_rate"],
                         {"value": result["half"]["tail_rate"], "error": 0})
        self.assertNotIn("open", self.json("compare --model half --samples 1e4"))

    def test_people_see_the_fractions(self):
        self.assertRegex(self.text("compare --samples 1e4"),
                         r"-32/720 +-31.75/720 +-31/720 +-34/720")

    def test_too_few_samples_are_refused(self):
        self.assert_refused("compare --samples 100", "--samples")


class Verify(ProgramTest):
    def test_the_paper_is_reproduced(self):
        result = self.json("verify --samples 2e5")
        verdicts = {figure["name"]: figure["verdict"] for figure in result["figures"]}
        self.assertEqual(result["mismatches"], 0)
        self.assertEqual(verdicts["half: K"], "agrees")
        self.assertEqual(verdicts["half at 2: % off full"], "misprint")

    def test_a_wrong_simulation_is_a_mismatch(self):
        self.call("simulate --samples 1e5 --max-seeds 8 --checkpoint run")
        self.assertIn("MISMATCH", self.call("verify --run run", status=1).stdout)
