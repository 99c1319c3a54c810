"""GDAL reads what tessellate writes, and tessellate reads what GDAL writes."""
import re
import subprocess

from harness import ProgramTest

SEEDS = "x,y,angle,name\n400002,300003,30,=a\n400005,300006.5,100,Zo\u00eb\n"
FIELD = ('WKT,n\n'
         '"POLYGON ((400000 300000,400009 300000,400009 300009,400000 300007,400000 300000))",1')


class Gdal(ProgramTest):
    def gdal(self, *words):
        return subprocess.check_output(words, cwd=self.folder, encoding="utf-8")

    def query(self, column):
        found = self.gdal("ogrinfo", "-q", "-dialect", "sqlite", "-sql",
                          f"SELECT {column} AS answer FROM out", "out.geojson")
        return re.findall(r"answer \(\w+\) = (.*)", found)

    def test_every_geometry_is_valid(self):
        for model, boundary in ("full", "plane"), ("half", "torus"), ("isotropic", "walls"):
            self.call(f"tessellate --model {model} --boundary {boundary} --cells "
                      "--window 500000,4000000,500012,4000012 --output out.geojson")
            self.assertEqual(self.query("MIN(ST_IsValid(geometry))"), ["1"])

    def test_projected_points_come_back_in_their_system_with_their_labels(self):
        (self.folder / "seeds.csv").write_text(SEEDS, encoding="utf-8")
        (self.folder / "field.csv").write_text(FIELD)
        project = "ogr2ogr", "-a_srs", "EPSG:27700"
        self.gdal(*project, "seeds.geojson", "seeds.csv", "-oo", "X_POSSIBLE_NAMES=x",
                  "-oo", "Y_POSSIBLE_NAMES=y", "-oo", "KEEP_GEOM_COLUMNS=NO")
        self.gdal(*project, "field.geojson", "field.csv")
        self.gdal("ogr2ogr", "wkt.csv", "seeds.geojson", "-lco", "GEOMETRY=AS_WKT")

        call = "tessellate --model isotropic --columns label=name --cells --output out.geojson"
        for files in ["--seeds seeds.geojson --polygon field.csv",
                      "--seeds wkt.csv --polygon field.geojson",
                      "--seeds seeds.csv --polygon field.csv --crs EPSG:27700"]:
            self.call(f"{call} {files}")
            self.assertEqual(self.gdal("gdalsrsinfo", "-o", "epsg", "out.geojson").strip(),
                             "EPSG:27700")
            self.assertEqual(self.query("label")[-2:], ["=a", "Zo\u00eb"])
            self.assertEqual(self.query("angle")[-2:], ["30", "100"])
            self.assert_close(float(self.query("SUM(ST_Area(geometry))")[0]), 72, 1e-9)
