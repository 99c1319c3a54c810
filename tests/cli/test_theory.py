"""The verbs table, moments and distribution, without a simulation."""
import math
import xml.etree.ElementTree as ElementTree

from harness import ProgramTest


def half_mean(q):
    return math.gamma((1 - q) / 2) / (math.sqrt(2) * math.gamma(1 - q / 2))


class Table(ProgramTest):
    def test_it_starts_as_the_paper_says(self):
        for ours, printed in zip(self.json("table --terms 5")["h"], [1, 1/2, 1/3, 29/120, 11/60]):
            self.assert_close(ours, printed, 1e-15)

    def test_csv_has_a_row_a_term(self):
        rows = self.csv("table --q 1/4 --ray vertical --terms 3000")
        self.assertEqual((len(rows), rows[1]), (3000, {"n": "1", "h": "0.75"}))

    def test_a_table_too_large_is_refused(self):
        self.assert_refused("table --terms 1e7", "--terms")
        self.assert_refused("table --terms 5000 --memory 4K", "--memory", "40,007 bytes")


class Moments(ProgramTest):
    def test_the_first_two_have_their_closed_forms(self):
        result = self.json("moments --q 0.3 --intensity 4 --order 2")
        mean = half_mean(0.3)
        self.assertEqual(len(result["moments"]), 3)
        self.assert_close(result["moments"][1], mean / 2, 1e-14)
        self.assert_close(result["variance"], (2 + 0.6 * mean ** 2 - mean ** 2) / 4, 1e-14)

    def test_each_method_is_a_route_of_its_own(self):
        self.assert_close(self.json("moments --terms 200")["moments"][1], 2.0920987, 3e-8)
        for method in ("meijer", "kummer --height 2"):
            result = self.json(f"moments --q 0.7 --method {method}")
            self.assert_close(result["moments"][-1], result["closed_form"][-1], 1e-12)

    def test_the_generating_function_sums_the_moments(self):
        result = self.json("moments --order 30 --height 1 --generating 0.1,-0.1")
        for t, value in zip(result["t"], result["generating_function"]):
            terms = (m * t ** k / math.factorial(k) for k, m in enumerate(result["moments"]))
            self.assert_close(value, math.fsum(terms), 1e-14)

    def test_a_list_of_shares_is_a_sweep(self):
        rows = self.csv("moments --q 0:0.9:0.1")
        self.assertEqual(len(rows), 10)
        for row in rows:
            self.assert_close(float(row["mean"]), half_mean(float(row["q"])), 1e-14)

    def test_what_has_no_answer_says_why(self):
        self.assert_refused("moments --q 1", "diverge", "q < 1")
        self.assert_refused("moments --q 0:1:0.5", "diverge")
        self.assert_refused("moments --generating 0.8", "tail rate", "0.7649")
        self.assert_refused("moments --method kummer --order 3", "order 2")
        self.assert_refused("moments --method meijer --height 1", "--height")
        self.assert_refused("moments --method kummer --terms 9", "--terms")
        self.assert_refused("moments --model full", "no exact")
        self.assert_fails("moments --order 500", "overflow")


class Distribution(ProgramTest):
    def test_the_far_tail_is_one_exponential(self):
        rate = self.json("moments --q 0.8")["tail_rate"]
        result = self.json("distribution --q 0.8 --at 0,500")
        self.assertEqual((result["length"], result["cdf"]), ([0, 500], [0, 1]))
        self.assert_close(result["survival"][1], math.exp(-500 * rate) / 0.8, 1e-12)

    def test_a_line_has_twice_the_mean_and_its_quantiles_invert(self):
        result = self.json("distribution --of line --quantiles 0.25")
        self.assert_close(result["mean"], 2 * half_mean(0.5), 1e-14)
        point = self.json(f"distribution --of line --at {result['quantiles'][0]}")
        self.assert_close(point["cdf"][0], 0.25, 1e-13)

    def test_the_default_lengths_span_it_at_any_intensity(self):
        for intensity in (1e-100, 1, 1e100):
            result = self.json(f"distribution --intensity {intensity}")
            self.assertTrue(10 < len(result["length"]) < 30)
            self.assertGreater(result["cdf"][-1], 0.999)

    def test_the_mean_field_is_sech_squared(self):
        result = self.json("distribution --model full --method mean-field --at 3 --order 3")
        self.assert_close(result["survival"][0], math.cosh(3 / math.sqrt(2)) ** -2, 1e-13)
        self.assertEqual(result["series"], [0, 1, 0, -1 / 6])

    def test_an_unknown_law_names_the_ways_to_estimate_it(self):
        self.assert_refused("distribution --model full", "no exact", "--run", "mean-field")

    def test_arguments_out_of_range_are_refused(self):
        self.assert_refused("distribution --at -1", "--at")
        self.assert_refused("distribution --quantiles 1", "--quantiles")
        self.assert_refused("distribution --order 3", "mean-field")
        self.assert_refused("distribution --q 0 --ray vertical", "q > 0")


class OpenLaw(ProgramTest):
    """The expected values are mpmath's, from the law's transform."""

    OPEN = "--model full --method open"

    def test_the_three_verbs_give_it_under_the_usual_keys(self):
        moments = self.json(f"moments {self.OPEN} --order 3")
        self.assertEqual((moments["model"], moments["method"]), ("full", "open"))
        self.assert_close(moments["moments"][3], 9.0612931824864959, 1e-12)
        self.assert_close(moments["mean"], 1.4701804707713708, 1e-12)
        self.assert_close(moments["tail_rate"], 1.0818038912116609, 1e-12)
        table = self.json(f"table {self.OPEN} --q 1/4 --ray vertical --terms 101")
        self.assert_close(table["h"][100], 0.042707087166840008, 1e-12)
        points = self.json(f"distribution {self.OPEN} --q 1/4 --intensity 4 --at 1,30")
        self.assert_close(points["survival"][0], 0.081762561061378212, 1e-12)
        self.assert_close(points["survival"][1], 1.8050397797798494e-50, 1e-12)

    def test_a_sweep_and_a_line(self):
        rows = self.csv(f"moments {self.OPEN} --q 0,0.9 --order 2")
        self.assert_close(float(rows[0]["mean"]), math.sqrt(math.pi) / 2, 1e-12)
        self.assert_close(float(rows[1]["moment_2"]), 66.247980656526094, 1e-12)
        median = self.json(f"distribution {self.OPEN} --of line --quantiles 0.5")["quantiles"][0]
        point = self.json(f"distribution {self.OPEN} --of line --at {median}")
        self.assert_close(point["cdf"][0], 0.5, 1e-13)

    def test_people_are_told_what_it_is(self):
        for verb in ("moments", "table", "distribution"):
            self.assertIn("upper bound", self.text(f"{verb} --method open"))
            self.assert_refused(f"{verb} --model full", "--method open", "upper bound",
                                "approximation")
            self.assert_refused(f"{verb} --model half --method open", "full model")

    def test_what_it_does_not_have_is_refused(self):
        for flag in ("--height 1", "--terms 9", "--generating 0.1", "--order 501"):
            self.assert_refused(f"moments {self.OPEN} {flag}", flag.split()[0])
        self.assert_refused(f"moments {self.OPEN} --q 1", "diverge")
        self.assert_fails(f"moments {self.OPEN} --order 400", "overflow")


class Plots(ProgramTest):
    def test_each_verb_draws_its_axes(self):
        for call, label in (("table", "h(n)"), ("moments --q 0:0.9:0.1", "mean length, E(L)"),
                            ("moments --ray vertical", "share of horizontal seeds, q"),
                            ("table --method open", "seeds in the square, n"),
                            ("distribution --of line", "line length")):
            self.call(f"{call} --plot plot.svg")
            self.assertIn(label, ElementTree.parse(self.folder / "plot.svg").getroot().itertext())
