"""Tessellations have the program's bits, as arrays and as files."""
import gc
import json
import math
import signal
from xml.etree import ElementTree

import numpy as np

import gilbert
from harness import ProgramTest

RANDOM = np.random.default_rng(1)
POINTS = RANDOM.uniform(0, 10, (60, 2))
ANGLES = RANDOM.uniform(0, 3, 60)
BIRTHS, SPEEDS = RANDOM.uniform(0, 1, 60), RANDOM.uniform(0.5, 2, 60)
NOTCHED = [(0, 0), (12, 0), (12, 12), (6, 10.5), (0, 12)]


class Tessellations(ProgramTest):
    def write_table(self, name, /, **columns):
        rows = zip(*(np.asarray(column).tolist() for column in columns.values()))
        lines = [columns, *rows]
        (self.folder / name).write_text("".join(",".join(map(str, row)) + "\n" for row in lines))

    def assert_same(self, tessellation, flags):
        self.call(f"tessellate {flags} --output theirs.json")
        self.assertEqual(tessellation.text("json"), (self.folder / "theirs.json").read_text())

    def test_random_seeds_have_the_programs_defaults(self):
        self.write_table("wall.csv", x=[x for x, _ in NOTCHED], y=[y for _, y in NOTCHED])
        for flags, arguments in {
            "": {},
            "--count 50 --intensity 3 --cells": {"count": 50, "intensity": 3, "cells": True},
            "--model half --q 0.3 --seed 4 --window 1,2,7,9 --boundary torus":
                {"model": "Half", "q": 0.3, "seed": 4, "window": (1, 2, 7, 9), "boundary": "torus"},
            "--window 9x4 --until 0.5": {"window": (9, 4), "until": 0.5},
            "--polygon wall.csv --cells": {"polygon": NOTCHED, "cells": True},
        }.items():
            with self.subTest(flags):
                self.assert_same(gilbert.tessellate(**arguments), flags)

    def test_given_seeds_and_their_options_are_the_programs(self):
        labels = [f"<crack {i}> é" for i in range(60)]
        self.write_table("seeds.csv", x=POINTS[:, 0], y=POINTS[:, 1], a=ANGLES, t=BIRTHS, v=SPEEDS,
                         name=labels)
        columns = {"direction": "a", "birth": "t", "speed": 5, "label": "name"}
        flags = "--seeds seeds.csv --model isotropic --until 2 --crs 27700 --columns " + ",".join(
            f"{key}={column}" for key, column in columns.items())
        for angles in ("radians", "azimuth"):
            shared = {"model": "isotropic", "until": 2, "angles": angles, "crs": "EPSG:27700"}
            self.assert_same(gilbert.tessellate(POINTS, ANGLES, births=BIRTHS, speeds=SPEEDS,
                                                labels=labels, **shared),
                             f"{flags} --angles {angles}")
            self.assert_same(gilbert.tessellate(self.folder / "seeds.csv", columns=columns,
                                                **shared),
                             f"{flags} --angles {angles}")

    def test_saving_replaces_neither_the_seed_file_nor_a_checkpoint(self):
        self.write_table("seeds.csv", x=POINTS[:, 0], y=POINTS[:, 1])
        (self.folder / "link.csv").symlink_to("seeds.csv")
        gilbert.simulate(samples=100, checkpoint=self.folder / "run.csv")
        made = gilbert.tessellate(self.folder / "seeds.csv")
        for name in "seeds.csv", "link.csv", "run.csv":
            before = (self.folder / name).read_bytes()
            with self.assertRaisesRegex(ValueError, "would be lost"):
                made.save(self.folder / name)
            self.assertEqual((self.folder / name).read_bytes(), before)
        for old in "", "an older output":
            (self.folder / "out.csv").write_text(old)
            made.save(self.folder / "out.csv")
            self.assertEqual((self.folder / "out.csv").read_text(), made.text("csv"))

    def test_directions_may_be_letters_a_column_or_left_to_chance(self):
        self.write_table("bare.csv", x=POINTS[:, 0], y=POINTS[:, 1])
        drawn = gilbert.tessellate(POINTS, seed=3)
        self.assert_same(drawn, "--seeds bare.csv --seed 3")
        angles = drawn.lines["angle"]
        for given in (gilbert.tessellate(POINTS, np.where(angles == 0, "h", "V")),
                      gilbert.tessellate(np.column_stack([POINTS, angles]))):
            np.testing.assert_array_equal(given.lines, drawn.lines)

    def test_the_arrays_hold_what_the_programs_files_do(self):
        flags = "tessellate --count 40 --model isotropic"
        made = gilbert.tessellate(count=40, model="isotropic")

        def column(rows, key):
            return [float(row[key] or -1) for row in rows]

        rows = self.csv(f"{flags} --stops")
        for key, values in {"x": made.lines["x"], "x0": made.lines["ends"][:, 0, 0],
                            "y1": made.lines["ends"][:, 1, 1],
                            "length1": made.lines["lengths"][:, 1],
                            "blocker0": made.lines["blockers"][:, 0]}.items():
            self.assertEqual(values.tolist(), column(rows, key), key)
        self.assertEqual((made.lines["stops"][:, 0] == gilbert.Stop.WALL).tolist(),
                         [row["stop0"] == "wall" for row in rows])

        self.call(f"{flags} --cells --output all.json --nodes nodes.csv --edges edges.csv")
        cells = json.loads((self.folder / "all.json").read_text())["cells"]
        self.assertEqual(len(made.cells), 41)
        for i, cell in enumerate(cells):
            for key in ("id", "area", "perimeter", "sides"):
                self.assertEqual(made.cells[i][key], cell[key])
            self.assertEqual(made.corners(i).tolist(), cell["corners"])
            self.assertEqual(made.neighbours(i).tolist(), cell["neighbours"])
        for part in ("nodes", "edges"):
            self.assertEqual(made.text(f"csv-{part}"), (self.folder / f"{part}.csv").read_text())

    def test_the_network_is_consistent(self):
        made = gilbert.tessellate(count=40, model="isotropic")
        nodes, edges = made.nodes, made.edges
        self.assertEqual(len(nodes) - len(edges) + len(made.cells), 1)  # Euler's formula
        self.assertEqual(np.bincount(edges["nodes"].flat)[nodes["id"]].tolist(),
                         nodes["degree"].tolist())
        places = {node["id"]: [node["x"], node["y"]] for node in nodes}
        self.assertEqual([places[i] for i in edges["nodes"][:, 0]], edges["ends"][:, 0].tolist())
        self.assertAlmostEqual(edges["length"][edges["line"] >= 0].sum(),
                               made.lines["lengths"].sum())
        self.assertEqual((edges["cells"].min(axis=1) < 0).tolist(), (edges["line"] < 0).tolist())
        self.assertEqual(nodes["on_wall"].sum(), (edges["line"] < 0).sum())

    def test_the_summary_and_the_survey_are_the_programs(self):
        made = gilbert.tessellate(window=(50, 50), cells=True)
        result = self.json("tessellate --window 50x50 --cells")
        for key in ("seeds", "cells", "mean_ray_length", "length_per_area", "mean_cell_neighbours"):
            self.assertEqual(getattr(made.summary, key), result[key])
        area = made.survey()["cell_area"]
        inside = made.cells["area"][made.cells["inside"]]
        self.assertEqual((area.size, area.greatest), (len(inside), inside.max()))
        self.assertAlmostEqual(area.variance.value, inside.var(), delta=2 / len(inside))
        np.testing.assert_allclose(area.shares.value * area.size,
                                   np.bincount((inside / area.bin_width).astype(int)))

    def test_a_notebook_gets_the_programs_drawing_unless_it_is_huge(self):
        made = gilbert.tessellate(window=(6, 4), cells=True)
        self.call("tessellate --window 6x4 --cells --output theirs.svg")
        made.save(self.folder / "ours.SVG")
        for drawing in (made._repr_svg_(), (self.folder / "ours.SVG").read_text()):
            self.assertEqual(drawing, (self.folder / "theirs.svg").read_text())
        self.assertTrue(ElementTree.fromstring(made._repr_svg_()).tag.endswith("svg"))
        huge = gilbert.tessellate(window=(1e6, 1e6))
        self.assertIsNone(huge._repr_svg_())
        self.assertRaises(MemoryError, lambda: huge.lines)

    def test_duplicates_are_named_or_dropped(self):
        points = [(1, 1), (0, 2), (1, 1), (3, 3), (4, 2), (-0.0, 2)]
        with self.assertRaisesRegex(gilbert.ArgumentError,
                                    r"point 2 at \(1.0, 1.0\) repeats point 0"):
            gilbert.tessellate(points[:4])
        for boundary, kept in (("walls", [0, 1, 3, 4]), ("torus", [0, 1, 3])):
            made = gilbert.tessellate(points, window=(4, 4), boundary=boundary, duplicates="drop",
                                      labels="abcdef")
            self.assertEqual(made.kept.tolist(), kept)
            self.assertEqual(made.labels, ["abcdef"[i] for i in kept])
            self.assertEqual(made.lines["y"].tolist(), [points[i][1] for i in kept])

    def test_lines_that_cross_often_get_the_room_that_they_need(self):
        # In the half model, rays that grow east pass those that grow north.
        points = [(0, i + 1, 0) for i in range(40)] + [(i + 1, 0, 90) for i in range(40)]
        self.assertGreater(len(gilbert.tessellate(points, model="half").cells), 1600)
        self.assertGreater(len(gilbert.tessellate(points, model="half", cells=True).cells), 1600)

    def test_arrays_outlive_the_tessellation_and_ignore_later_changes_to_the_input(self):
        points, births = POINTS.copy(), BIRTHS.copy()
        made = gilbert.tessellate(points, births=births)
        points[:], births[:] = 0, 0
        areas = made.cells["area"]
        del made
        gc.collect()
        np.testing.assert_array_equal(areas,
                                      gilbert.tessellate(POINTS, births=BIRTHS).cells["area"])

    def test_no_seeds_make_one_cell(self):
        made = gilbert.tessellate([], window=(2, 3))
        self.assertEqual((made.lines.shape, made.cells["area"].tolist()), ((0,), [6]))

    def test_bad_input_is_named(self):
        (self.folder / "bad.csv").write_text("x,y\n1,2\n3,oops\n")
        for phrase, arguments in {
            "point 1 at .* outside": {"points": [(1, 1), (9, 1)], "window": (4, 4)},
            "needs model='isotropic'": {"points": [(1, 1, 30)]},
            "point 1 at .*nan.* finite": {"points": [(1, 1), (math.nan, 2)]},
            "shape": {"points": POINTS.T},
            "one for each of the 60": {"points": POINTS, "births": [1, 2]},
            "60 seeds but 1 labels": {"points": POINTS, "labels": ["a"]},
            "'H' or 'V'": {"points": [(1, 1)], "directions": ["up"]},
            "crosses": {"polygon": [(0, 0), (4, 4), (4, 0), (0, 5)]},
            "polygon needs": {"polygon": []},
            "need points": {"births": [1]},
            "together": {"points": POINTS, "count": 3},
            "window must": {"window": (1, 2, 3)},
            "line 3": {"points": self.folder / "bad.csv"},
        }.items():
            with self.subTest(phrase), self.assertRaisesRegex(ValueError, phrase):
                gilbert.tessellate(**arguments)

    def test_a_failed_write_says_why(self):
        with self.assertRaisesRegex(OSError, "No space"):
            gilbert.tessellate().save("/dev/full", "csv")

    def test_ctrl_c_stops_an_endless_pass(self):
        self.addCleanup(signal.signal, signal.SIGALRM,
                        signal.signal(signal.SIGALRM, signal.default_int_handler))
        made = gilbert.tessellate(window=(1e6, 1e6))
        for _ in range(2):
            signal.setitimer(signal.ITIMER_REAL, 0.1)
            self.assertRaises(KeyboardInterrupt, lambda: made.summary)
        # This would wait for ever if either pass ran on.
        self.assertRaisesRegex(OSError, "No space", made.save, "/dev/full", "csv")
