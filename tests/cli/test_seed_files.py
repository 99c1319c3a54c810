"""The files that people have: columns, angles, duplicates, labels, GeoJSON and polygons."""
import csv
import json
from xml.etree import ElementTree

from harness import ProgramTest, strict_json

GIVEN = "tessellate --model isotropic --window 20x20 --seeds -"
PLAIN = "x,y,direction\n2,3,80\n5,6,170\n"
BRITISH_GRID = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::27700"}}


def feature(kind, coordinates, **properties):
    return {"type": "Feature", "properties": properties,
            "geometry": {"type": kind, "coordinates": coordinates}}


def collection(*features, **members):
    return json.dumps({"type": "FeatureCollection", "features": features, **members})


class SeedFileTest(ProgramTest):
    def assert_plain(self, flags, seeds):
        self.assertEqual(self.csv(f"{GIVEN} {flags}", stdin=seeds), self.csv(GIVEN, stdin=PLAIN))

    def written(self, name):
        return (self.folder / name).read_bytes().decode()


class Tables(SeedFileTest):
    def test_the_flag_that_a_refusal_names_mends_the_file(self):
        for flag, named, seeds in [
            ("--angles azimuth", None, "X,Y,Direction (azimuth)\n2,3,10\n5,6,100\n"),
            ("--angles clockwise", None, "x,y,angle (cw)\n2,3,100\n5,6,10\n"),
            ("--angles degrees", None, "x,y,angle (Grad)\n2,3,80\n5,6,170\n"),
            ("--duplicates drop", None, PLAIN + "2,3,45\n"),
            ("--columns x=E,y=N", "--columns x=", "E,N,dir\n2,3,80\n5,6,170\n"),
            ("--columns x=2,y=3,direction=4", "--columns x=", "9,2,3,80\n7,5,6,170\n"),
            ("--columns direction=4", "--columns direction=", "x,y,dir,dir\n2,3,0,80\n5,6,0,170\n"),
        ]:
            self.assert_fails(GIVEN, named or flag, stdin=seeds)
            self.assert_plain(flag, seeds)

    def test_a_heading_in_columns_may_hold_commas_and_spaces(self):
        self.assert_plain("--columns 'X=E (m, local), y=N,angle=t'",
                          '"E (m, local)",N,t\n2,3,80\n5,6,170\n')

    def test_radians_and_imagej_get_a_hint(self):
        self.assertIn("--angles radians", self.call(GIVEN, stdin="1,2,1.57\n3,4,0.2\n").stderr)
        imagej = " ,Area,X,Y,Angle\n1,40,2,3,100\n2,40,5,6,10\n"
        self.assertIn("--angles clockwise", self.call(GIVEN, stdin=imagej).stderr)
        self.assert_plain("--angles clockwise", imagej)

    def test_columns_called_birth_speed_and_label_change_nothing_by_themselves(self):
        self.assert_plain("", "x,y,direction,birth,speed,label\n2,3,80,9,0,a\n5,6,170,,2,b\n")

    def test_all_duplicates_are_counted_and_the_first_seed_is_kept(self):
        seeds = "x,y,n\n1,1,a\n2,0,b\n1,1,c\n2,-0,d\n1,1,e\n2,20,f\n"
        self.assert_fails(GIVEN, "line 4", "3 duplicates", stdin=seeds)
        self.assert_fails(f"{GIVEN} --boundary torus", "4 duplicates", stdin=seeds)
        for boundary, kept in ("walls", "abf"), ("torus", "ab"):
            rows = self.csv(f"{GIVEN} --duplicates drop --columns label=n --boundary {boundary}",
                            stdin=seeds)
            self.assertEqual("".join(row["label"] for row in rows), kept)

    def test_a_wrong_call_is_refused(self):
        self.assert_refused("tessellate --angles radians", "needs --seeds")
        self.assert_refused(f"{GIVEN} --columns x", "x=East")
        self.assert_refused(f"{GIVEN} --columns brith=t", "did you mean birth")
        self.assert_refused(f"{GIVEN} --columns x=0", "from 1")
        self.assert_refused(f"{GIVEN} --columns x=a,x=b", "twice")
        self.assert_refused(f"{GIVEN} --columns x=a,wkt=b", "not from both")
        self.assert_fails(f"{GIVEN} --angles azimuth", "--columns direction=", stdin="1,2\n")


class Labels(SeedFileTest):
    NAMES = ['</text><script>"a" & b', "a,b;\nc", "\u6a39 \U0001f333", "\\u0041", "007", "-1.5"]
    FORMULAS = ["=1+1", "@SUM(A1)", "+cmd|' /C calc'!A0", "-A1", "\t=2"]

    def test_labels_reach_every_output_and_stay_text(self):
        labels = self.NAMES + self.FORMULAS
        with open(self.folder / "in.csv", "w", encoding="utf-16", newline="") as file:
            csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows(
                [["name", "x", "y"]] + [[text, i + 1, i * i % 19] for i, text in enumerate(labels)])
        call = "tessellate --seeds in.csv --columns label=name"
        for ending in "svg", "json", "geojson":
            self.call(f"{call} --output out.{ending} --edges edges.csv")

        drawn = ElementTree.parse(self.folder / "out.svg").findall(".//{*}text")
        self.assertEqual([text.text for text in drawn], labels)
        lines = strict_json(self.written("out.json"))["lines"]
        self.assertEqual([line["label"] for line in lines], labels)
        features = strict_json(self.written("out.geojson"))["features"]
        self.assertEqual([line["properties"]["label"] for line in features], labels)
        defused = self.NAMES + ["'" + text for text in self.FORMULAS]
        for flags in "", "--stops", "--clip":
            self.assertEqual([row["label"] for row in self.csv(f"{call} {flags}")], defused)
        with open(self.folder / "edges.csv", encoding="utf-8", newline="") as file:
            edges = [edge for edge in csv.DictReader(file) if edge["kind"] == "line"]
        self.assertEqual({(int(e["line"]), e["label"]) for e in edges}, set(enumerate(defused)))


class GeoJson(SeedFileTest):
    POINTS = feature("Point", [2, 3], angle=80), feature("Point", [5, 6, 1], n=[{}], angle="170")

    def test_points_are_read_however_the_file_was_saved(self):
        text = collection(*self.POINTS)
        for encoding in "utf-8", "utf-8-sig", "utf-16":
            self.assert_plain("", text.encode(encoding))
        self.assert_plain("", json.dumps(json.loads(text), sort_keys=True, indent=1))
        self.assert_plain("--angles azimuth", collection(
            feature("MultiPoint", [[2, 3]], Bearing=10, x=9, y=9),
            feature("Point", [5, 6], Bearing=100)))
        lone = {"type": "MultiPoint", "coordinates": [[2, 3], [5, 6]]}
        for form in lone, {"type": "GeometryCollection", "geometries": [lone]}:
            self.assertEqual(self.csv(GIVEN, stdin=json.dumps(form)),
                             self.csv(GIVEN, stdin="2,3\n5,6\n"))

    def test_properties_are_chosen_like_columns(self):
        text = collection({**feature("Point", [2, 3], t=80, v=2), "id": "first"},
                          {**feature("Point", [5, 6], v=0.5, t=170), "id": 12345678901234567890})
        rows = self.csv(f"{GIVEN} --columns direction=t,speed=v,label=id", stdin=text)
        self.assertEqual([(row["angle"], row["speed"], row["label"]) for row in rows],
                         [("80", "2", "first"), ("170", "0.5", "12345678901234567890")])
        self.assert_fails(f"{GIVEN} --columns birth=b", "no property is called 'b'", stdin=text)

    def test_a_fault_is_named_with_its_feature_or_line(self):
        good = feature("Point", [1, 1], angle=5)
        for bad, cause in [(feature("LineString", [[0, 0], [1, 1]], angle=1), "must be points"),
                           (feature("Point", [2, 2]), "direction is missing"),
                           (feature("Point", [2], angle=1), "[x, y]"),
                           (feature("Point", [2, None], angle=1), "not a number"),
                           (feature("Point", [2, 99], angle=1), "outside"),
                           ({**good, "geometry": None}, "no position"), (good, "duplicate")]:
            self.assert_fails(GIVEN, "feature 2", cause, stdin=collection(good, bad))
        self.assert_fails(GIVEN, "--angles azimuth",
                          stdin=collection(feature("Point", [1, 1], dir_azimuth=5)))
        self.assert_fails(GIVEN, "cut short", stdin=collection(good)[:-2])
        self.assert_fails(GIVEN, "line 2", "not valid JSON", stdin='{"a":\n1e999}')
        self.assert_fails(GIVEN, "not GeoJSON", stdin='{"lines": []}')
        for bracket in "[", '{"a":':
            self.assert_fails(GIVEN, "nested", stdin='{"a":' + bracket * 1000000)

    def test_the_coordinate_system_is_kept(self):
        def crs_after(flags, seeds):
            self.call(f"{GIVEN} --output out.geojson {flags}", stdin=seeds)
            return strict_json(self.written("out.geojson")).get("crs")

        self.assertEqual(crs_after("", collection(*self.POINTS, crs=BRITISH_GRID)), BRITISH_GRID)
        self.assertEqual(crs_after("", "SRID=27700;POINT(1 2)\n"), BRITISH_GRID)
        self.assertEqual(crs_after("--crs epsg:27700", PLAIN), BRITISH_GRID)
        self.assertIsNone(crs_after("", collection(*self.POINTS, crs=None)))
        said = self.call("tessellate --window 500000,0,500002,2 --output out.geojson").stderr
        self.assertIn("--crs", said)


class Polygons(SeedFileTest):
    ELL = [[0, 0], [6, 0], [6, 2], [2, 2], [2, 6], [0, 6], [0, 0]]
    HOLE = [[0.5, 0.5], [0.5, 1], [1, 1], [0.5, 0.5]]
    CALL = "tessellate --model isotropic --polygon -"

    @staticmethod
    def ring(corners):
        return "(" + ", ".join(f"{x} {y}" for x, y in corners) + ")"

    @staticmethod
    def rows(corners, ending=""):
        return "".join(f"{x},{y}{ending}\n" for x, y in corners)

    def test_every_form_gives_the_same_window(self):
        wkt = f"POLYGON ({self.ring(self.ELL)})"
        call = f"{self.CALL} --count 30 --cells"
        expected = self.json(call, stdin=wkt)
        self.assertEqual((expected["area"], expected["cells"]), (20, 31))
        self.assert_close(expected["mean_cell_area"], 20 / 31, 1e-14)
        for form in [
            wkt.lower().replace(", ", ",\r\n").encode("utf-16"),
            f'WKT,name\n"SRID=1;MULTIPOLYGON (({self.ring(self.ELL)}))",Polygon (north)\n',
            json.dumps({"coordinates": [self.ELL], "type": "Polygon"}),
            collection(feature("MultiPolygon", [[self.ELL]])),
            self.rows(self.ELL), "Polygon (north)\nx,y,id\n" + self.rows(self.ELL, ",1"),
            "id,x,y\n" + "".join(f"{i},{x},{y}\n" for i, (x, y) in enumerate(self.ELL)),
        ]:
            self.assertEqual(self.json(call, stdin=form), expected)

    def test_holes_parts_and_crossings_are_refused_by_name(self):
        outer, inner = self.ring(self.ELL), self.ring(self.HOLE)
        for cause, form in [
            ("1 hole", f"POLYGON ({outer}, {inner})"),
            ("1 hole", collection(feature("Polygon", [self.ELL, self.HOLE]))),
            ("hole", self.rows(self.ELL + self.HOLE)),
            ("hole", "x,y,id\n" + self.rows(self.ELL[1:], ",1") + self.rows(self.HOLE[1:], ",2")),
            ("2 polygons", f"MULTIPOLYGON (({outer}), ({inner}))"),
            ("2 polygons", f"POLYGON ({outer})\nPOLYGON ({inner})"),
            ("2 polygons", collection(*[feature("Polygon", [self.ELL])] * 2)),
            ("crosses itself", "0,0\n4,4\n4,0\n0,3\n"), ("crosses itself", "0,0\n4,4\n4,0\n0,4\n"),
            ("3 corners", "POLYGON EMPTY"), ("3 corners", ""), ("cut short", f"POLYGON ({outer}"),
            ("not a polygon", f"LINESTRING {outer}"), ("more columns", self.rows(self.ELL, ",7")),
            ("columns x and y", "a,b\n" + self.rows(self.ELL)),
        ]:
            self.assert_fails(self.CALL, cause, stdin=form)

    def test_given_seeds_must_lie_in_it_and_share_its_coordinate_system(self):
        (self.folder / "ell").write_text(f"SRID=27700;POLYGON ({self.ring(self.ELL)})")
        call = "tessellate --polygon ell --seeds -"
        self.assertEqual(self.text(f"{call} --format csv", stdin="1,3,H\n").split()[1],
                         "0,1,3,0,0,3,2,3")
        self.assert_fails(call, "line 2", "outside the polygon", stdin="1,3,H\n3,3,V\n")
        self.assert_fails(call, "--crs", stdin="SRID=4326;POINT(1 1)\n")
        self.assert_refused(f"{call} --boundary torus", "walls")
        self.assert_refused(f"{call} --window 9x9", "together")
        self.assert_refused("tessellate --polygon - --seeds -", "standard input")
