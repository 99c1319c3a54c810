"""The verb tessellate, and the files that it reads and writes."""
from xml.etree import ElementTree

from harness import ProgramTest, strict_json

# The horizontal line stops the vertical one that is further from their crossing.
SEEDS = "x,y,direction\n2,5,H\n3,8,V\n8,4,90\n"
GIVEN = "tessellate --seeds - --window 10x10"
MODELS = "full", "half", "isotropic"


class GivenSeeds(ProgramTest):
    def test_csv_has_each_seeds_line_in_input_order(self):
        self.assertEqual(self.text(f"{GIVEN} --format csv", stdin=SEEDS).split(), [
            "id,x,y,angle,x0,y0,x1,y1", "0,2,5,0,0,5,8,5", "1,3,8,90,3,5,3,10",
            "2,8,4,90,8,0,8,10"])

    def test_cells_have_their_measures(self):
        measures = [(c["area"], c["perimeter"], c["sides"], len(c["neighbour_ids"].split()))
                    for c in self.csv(f"{GIVEN} --cells", stdin=SEEDS)]
        self.assertEqual(sorted(measures), [("15", "16", "4", 2), ("20", "24", "4", 2),
                                            ("25", "20", "4", 3), ("40", "26", "4", 3)])

    def test_the_summary_counts_cells_without_building_them(self):
        summary = self.json(GIVEN, stdin=SEEDS)
        self.assertEqual((summary["seeds"], summary["cells"], summary["rays_at_walls"]), (3, 4, 4))
        self.assert_close(summary["mean_ray_length"], 23 / 6, 1e-15)

    def test_a_spreadsheets_file_gives_the_same_lines(self):
        saved = 'Cracks\r\n\r\n"Direction";Y;X\r\nh;5,0;2\r\nvertical;8;3,0\r\nV;4;8\r\n'
        self.assertEqual(self.csv(GIVEN, stdin=saved.encode("utf-16")),
                         self.csv(GIVEN, stdin=SEEDS))

    def test_it_says_when_it_fits_a_window_or_draws_directions(self):
        said = self.call("tessellate --seeds -", stdin="1 2\n3 5\n").stderr
        self.assertIn("at random", said)
        self.assertIn("fitted", said)

    def test_a_bad_seed_is_named_by_its_line_and_the_output_is_left_alone(self):
        output = self.folder / "out.svg"
        output.write_text("precious")
        faults = {"2,5,V": "duplicate of that on line 2", "11,5,V": "outside", "1,1,30": "slanted",
                  "1,inf,H": "inf", "1,,H": "missing"}
        for row, cause in faults.items():
            self.assert_fails(f"{GIVEN} --output out.svg", "line 5", cause, stdin=SEEDS + row)
        self.assertEqual(output.read_text(), "precious")
        self.assertEqual(list(self.folder.iterdir()), [output])


class RandomSeeds(ProgramTest):
    def test_count_gives_that_many_seeds_and_one_more_cell(self):
        summary = self.json("tessellate --count 500 --model isotropic --cells")
        self.assertEqual((summary["seeds"], summary["cells"]), (500, 501))

    def test_its_own_csv_is_a_seed_file_that_gives_the_same_lines(self):
        for model in MODELS:
            call = f"tessellate --model {model} --window 10x10 --format csv"
            lines = self.text(f"{call} --count 100")
            self.assertEqual(self.text(f"{call} --seeds -", stdin=lines), lines)

    def test_the_drawing_and_the_json_files_are_well_formed(self):
        for ending in "svg", "json", "geojson":
            self.call(f"tessellate --count 40 --cells --output out.{ending}")
        self.assertTrue(ElementTree.parse(self.folder / "out.svg").getroot().tag.endswith("svg"))
        plain = strict_json((self.folder / "out.json").read_text())
        self.assertEqual((len(plain["lines"]), len(plain["cells"])), (40, 41))
        features = strict_json((self.folder / "out.geojson").read_text())["features"]
        kinds = [feature["geometry"]["type"] for feature in features]
        self.assertEqual((kinds.count("LineString"), kinds.count("Polygon")), (40, 41))

    def test_a_wrong_call_is_refused(self):
        self.assert_refused("tessellate --window 10x-1", "positive")
        self.assert_refused("tessellate --window 1,2,3", "WxH")
        self.assert_refused("tessellate --count 5 --boundary plane", "walls or torus")
        self.assert_refused("tessellate --q 1", "never stop")
        self.assert_refused("tessellate --output out.png", ".svg")
        self.assert_refused("tessellate --count 1e12", "--count")
