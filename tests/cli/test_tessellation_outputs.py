"""What tessellate shows: growth in time, the network, distributions, colours and long work."""
import collections
import csv
import math
import subprocess
from xml.etree import ElementTree

from harness import ProgramTest, strict_json

SEEDS = "x,y,direction,t,v\n2,5,H,0,1\n3,8,V,-3,1\n8,4,V,4,0.25\n"
GIVEN = "tessellate --seeds - --window 10x10"


class OutputTest(ProgramTest):
    def table(self, name):
        with open(self.folder / name, newline="") as file:
            return list(csv.DictReader(file))


class Timing(OutputTest):
    def ends(self, flags):
        return [" ".join(row[key] for key in ("x0", "y0", "stop0", "x1", "y1", "stop1"))
                for row in self.csv(f"{GIVEN} --stops {flags}", stdin=SEEDS)]

    def test_births_and_speeds_decide_which_ray_arrives_first(self):
        self.assertEqual(self.ends("--columns birth=t"),
                         ["0 5 wall 3 5 line", "3 0 wall 3 10 wall", "8 0 wall 8 10 wall"])
        self.assertEqual(self.ends("--columns speed=v"),
                         ["0 5 wall 8 5 line", "3 5 line 3 10 wall", "8 0 wall 8 10 wall"])

    def test_until_shows_rays_that_grow_and_seeds_that_wait(self):
        self.assertEqual(self.ends("--columns birth=t --until 0.5"), [
            "1.5 5 growing 2.5 5 growing", "3 4.5 growing 3 10 wall", "8 4 unborn 8 4 unborn"])
        summary = self.json(f"{GIVEN} --columns birth=t --until 0.5", stdin=SEEDS)
        self.assertEqual(summary["distributions"]["ray_length"]["count"], 4)
        self.assert_refused("tessellate --until -1", "birth=")

    def test_its_own_csv_keeps_births_and_speeds(self):
        lines = self.text(f"{GIVEN} --columns birth=t,speed=v --format csv", stdin=SEEDS)
        again = self.text(f"{GIVEN} --columns birth=birth,speed=speed --format csv", stdin=lines)
        self.assertEqual(again, lines)


class Network(OutputTest):
    def test_edges_join_their_nodes_and_make_up_the_lines(self):
        for model, boundary in ("isotropic", "walls"), ("half", "torus"), ("full", "plane"):
            call = f"tessellate --model {model} --boundary {boundary} --window 9x9"
            lines = self.csv(f"{call} --nodes nodes.csv --edges edges.csv")
            self.assertEqual(lines, self.csv(call))
            nodes = {node["id"]: node for node in self.table("nodes.csv")}
            edges = self.table("edges.csv")
            degrees, lengths = collections.Counter(), collections.Counter()
            for edge in edges:
                lengths[edge["line"]] += float(edge["length"])
                for end in "01":
                    node = nodes[edge["node" + end]]
                    degrees[node["id"]] += 1
                    for axis in "xy":
                        gap = float(edge[axis + end]) - float(node[axis])
                        self.assertAlmostEqual(math.remainder(gap, 9), 0, 12)
            for node in nodes.values():
                if node["inside"] == "1":
                    self.assertEqual(degrees[node["id"]], int(node["degree"]))
            if boundary == "plane":
                continue
            for line in lines:
                x0, y0, x1, y1 = (float(line[key]) for key in ("x0", "y0", "x1", "y1"))
                self.assertAlmostEqual(lengths[line["id"]], math.hypot(x1 - x0, y1 - y0), 12)
            self.assertEqual(len(nodes) - len(edges) + self.json(call)["cells"],
                             1 if boundary == "walls" else 0)

    def test_clipped_lines_lie_in_the_window_and_have_all_its_length(self):
        for boundary in "walls", "torus", "plane":
            call = f"tessellate --model isotropic --boundary {boundary} --window 0.1,0.1,7.3,7.3"
            pieces = [[float(row[key]) for key in ("x0", "y0", "x1", "y1")]
                      for row in self.csv(f"{call} --clip")]
            self.assertTrue(all(0.1 <= value <= 7.3 for piece in pieces for value in piece))
            length = sum(math.hypot(x1 - x0, y1 - y0) for x0, y0, x1, y1 in pieces)
            self.assert_close(length / 7.2**2, self.json(call)["length_per_area"], 1e-12)

    def test_a_wrong_call_is_refused(self):
        self.assert_refused("tessellate --nodes nodes.svg", ".csv")
        self.assert_refused("tessellate --clip --output out.geojson", "CSV")


class Distributions(OutputTest):
    def test_the_summary_has_each_distribution(self):
        found = self.json(f"{GIVEN} --cells", stdin=SEEDS)["distributions"]
        self.assertEqual({name: shown["count"] for name, shown in found.items()}, {
            "ray_length": 6, "edge_length": 5, "cell_area": 4, "cell_perimeter": 4,
            "cell_sides": 4})
        area = found["cell_area"]  # of 15, 20, 25 and 40
        self.assertEqual((area["mean"], area["least"]), ({"value": 25, "error": None}, 15))
        self.assert_close(area["variance"]["value"], 350 / 3, 1e-14)
        self.assertEqual([i * area["bin_width"] for i, share in enumerate(area["share"]) if share],
                         [15, 20, 25, 40])

    def test_the_plane_has_no_edge_effect_even_in_a_strip(self):
        """Exact means, each within four errors: a false alarm in one run of 3,000."""
        found = self.json("tessellate --model isotropic --window 5000x1 --cells")["distributions"]
        for name, exact in ("cell_area", 1), ("cell_sides", 4):
            mean = found[name]["mean"]
            self.assertLess(abs(mean["value"] - exact), 4 * mean["error"])
            self.assertLess(mean["error"], 0.03)

    def test_the_plot_has_a_panel_for_each(self):
        for flags in "--window 50x50", "--count 0", "--model isotropic --until 0.1":
            self.call(f"tessellate {flags} --plot plot.svg")
            drawing = ElementTree.parse(self.folder / "plot.svg")
            self.assertLessEqual(
                {"Ray length", "Edge length", "Cell area", "Cell perimeter", "Cell sides"},
                {text.text for text in drawing.findall(".//{*}text")})
            self.assertNotIn("nan", (self.folder / "plot.svg").read_text())


class Colours(OutputTest):
    def test_cells_that_share_an_edge_differ(self):
        """The long window in the plane is grown in several blocks."""
        comb = "50,50,H\n" + "".join(f"{i / 2},{i * i % 97 + 1.5},V\n" for i in range(1, 199))
        for flags in ["--model half --count 300", "--model isotropic --count 2000",
                      "--window 1500x4", "--seeds - --window 100x100"]:
            for ending in "svg", "json":
                self.call(f"tessellate {flags} --cells --output out.{ending}", stdin=comb)
            cells = strict_json((self.folder / "out.json").read_text())["cells"]
            shapes = ElementTree.parse(self.folder / "out.svg").findall(".//{*}polygon")
            self.assertEqual(len(shapes), len(cells))
            fills = {cell["id"]: shape.get("fill") for cell, shape in zip(cells, shapes)}
            self.assertLessEqual(len(set(fills.values())), 12)
            for cell in cells:
                self.assertNotIn(fills[cell["id"]], [fills.get(n) for n in cell["neighbours"]])


class LongWork(OutputTest):
    def test_the_expected_count_comes_first_and_progress_follows(self):
        call = self.command("tessellate --window 500000,4000000,600000,4100000")
        with subprocess.Popen(call, stderr=subprocess.PIPE, text=True) as running:
            try:
                self.assertIn("10,000,000,000 seeds", running.stderr.readline())
                self.assertRegex(running.stderr.readline(), r"0% after \d+ s")
            finally:
                running.kill()

    def test_an_output_that_no_disk_can_hold_is_refused_at_once(self):
        huge = "tessellate --window 1e8x1e8"
        for flag in "--output out.svg", "--edges out.csv":
            self.assert_fails(f"{huge} {flag}", "1e16 seeds", "of space free")
        self.assertEqual(list(self.folder.iterdir()), [])
        with open(self.folder / "out.csv", "wb") as redirected:
            self.assert_fails(f"{huge} --format csv", "standard output", stdout=redirected)

    def test_a_small_disk_takes_what_fits_and_refuses_the_rest(self):
        def on_small_disk(*words):
            script = 'mount -t tmpfs -o size=256k none . && cd "$PWD" && echo mounted && "$@"; ls'
            for rights in ["--mount"], ["--mount", "--map-root-user"]:
                done = subprocess.run(["unshare", *rights, "sh", "-c", script, "sh", *words],
                                      cwd=self.folder, capture_output=True, text=True)
                if done.stdout.startswith("mounted"):
                    return done
            self.skipTest("this machine cannot mount a file system")

        call = self.command("tessellate --count 2000 --output lines.csv")  # of about 225 KiB
        self.assertTrue(on_small_disk(*call).stdout.endswith("lines.csv\n"))
        done = on_small_disk(*call, "--nodes", "nodes.csv")
        self.assertEqual(done.stdout, "mounted\n")
        self.assertRegex(done.stderr, "'nodes.csv': it needs about .* after the other outputs")
