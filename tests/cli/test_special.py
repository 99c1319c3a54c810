"""The verb special."""
import math
from fractions import Fraction

from harness import ProgramTest

# From mpmath.
VALUES = {
    "erf 0.5": "0.52049987781304653768274665389196",
    "erfc 3": "2.2090496998585441372776129582320e-5",
    "erfcx 30": "0.018795888861416751497125329049406",
    "gamma -1/2": "-3.5449077018110320545963349666823",
    "lgamma 100": "359.13420536957539877604401046029",
    "lgamma -2.4570247382208006": "5.6191923589500964509125685169473e-17",
    "kummer-m -1000 1 1": "0.15476933911840653563385446204061",
    "kummer-m 0.5 1.5 -1000": "0.028024956081989643496555858220238",
    "kummer-u 1 1 2": "0.36132861688822258469716165767874",
}


class SpecialTest(ProgramTest):
    def test_each_function_is_within_its_small_error_of_the_truth(self):
        for call, truth in VALUES.items():
            with self.subTest(call):
                result = self.json(f"special {call}")
                self.assertLessEqual(abs(Fraction(result["value"]) - Fraction(truth)),
                                     result["error"])
                self.assertLess(result["error"], 1e-13 * abs(result["value"]))

    def test_functions_have_scipys_names_too_and_any_letter_case(self):
        for typed, name in {"hyp1f1 1 2 3": "kummer-m 1 2 3", "HyperU 1 2 3": "kummer-u 1 2 3",
                            "gammaln 5": "lgamma 5", "ERF 1": "erf 1"}.items():
            self.assertEqual(self.text(f"special {typed}"), self.text(f"special {name}"))

    def test_every_format_has_all_the_digits(self):
        result = self.json("special gamma 0.3")
        [row] = self.csv("special gamma 0.3")
        self.assertEqual({key: float(text) for key, text in row.items()}, result)
        self.assertEqual(self.text("special gamma 0.3").split()[:2],
                         ["gamma(0.3)", repr(result["value"])])

    def test_the_error_is_the_promised_number_of_last_places(self):
        for call, ulps in {"erf 1": 2, "erfc 27": 2, "erfcx 1": 3, "gamma -175.5": 4,
                           "lgamma 3": 2, "lgamma -2.457": 4}.items():
            result = self.json(f"special {call}")
            self.assertEqual(result["error"], ulps * math.ulp(result["value"]))

    def test_an_infinite_argument_gives_a_finite_limit(self):
        for call, limit in {"erf -inf": -1, "erfc -inf": 2, "kummer-u 1 2 inf": 0}.items():
            self.assertEqual(self.json(f"special {call}")["value"], limit)

    def test_a_value_that_cannot_be_given_is_explained(self):
        self.assert_fails("special gamma 0", "gamma(0)", "pole")
        self.assert_fails("special lgamma -3", "pole")
        self.assert_fails("special kummer-m 1 -2 3", "kummer-m(1, -2, 3)", "pole")
        self.assert_fails("special kummer-u 1 2 0", "pole")
        for call in ["gamma 172", "lgamma -inf", "erfcx -27", "kummer-m 1 2 800"]:
            self.assert_fails(f"special {call}", "overflows")
        self.assert_fails("special kummer-u -1000.5 0.25 3", "cannot be computed")

    def test_a_wrong_call_is_refused(self):
        self.assert_refused("special", "NAME is missing")
        self.assert_refused("special kummer_m 1 2 3", "did you mean kummer-m?")
        self.assert_refused("special bessel 1", "erfcx", "kummer-u")
        self.assert_refused("special kummer-m 1 2", "X is missing", "kummer-m A B X")
        self.assert_refused("special erf 1 2", "unexpected argument '2'")
        self.assert_refused("special kummer-u 1 two 3", "B 'two'", "must be a number")
        self.assert_refused("special erf nan", "must be a number")
        self.assert_refused("special erf 1e999", "1.8e308")
        self.assert_refused("special gamma -inf", "domain")
        self.assert_refused("special kummer-m inf 1 1", "A and B must be finite")
        self.assert_refused("special kummer-u 0.5 0.25 -1", "negative")
