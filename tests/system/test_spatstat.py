"""The manual's recipe from a spatstat ppp to a psp, on every point pattern of spatstat.data."""
import os
import re
import subprocess

from harness import COMMAND, SOURCE, ProgramTest

RECIPE = re.search(r"```r\n(.*?)```", (SOURCE / "docs/tessellation-outputs.md").read_text("utf-8"),
                   re.DOTALL)[1]

# A line of output for each pattern: its name, its window's rings, and what came of it.
EVERY_PATTERN = """
items <- data(package = "spatstat.data")$results[, "Item"]
for (name in sub(" .*", "", items)) {
  X <- getExportedValue("spatstat.data", name)
  if (!is.ppp(X)) next
  W <- Window(X)
  L <- tryCatch(suppressWarnings(gilbert_psp(X)), error = function(failure) NULL)
  outcome <- if (is.null(L)) "refused" else {
    ends <- endpoints.psp(L)
    out <- !inside.owin(ends$x, ends$y, W)
    gap <- if (any(out)) max(distfun(edges(W))(ends$x[out], ends$y[out])) else 0
    seeds <- unique(coords(X))[marks(L), ]
    detour <- with(L$ends, sqrt((seeds$x - x0)^2 + (seeds$y - y0)^2) +
                           sqrt((seeds$x - x1)^2 + (seeds$y - y1)^2)) - lengths_psp(L)
    whole <- nsegments(L) >= nrow(unique(coords(X))) - sum(bdist.points(X) == 0)
    if (whole && max(gap, detour) < 1e-9 * diameter(Frame(W))) "good" else "wrong"
  }
  cat("pattern", name, length(as.polygonal(W)$bdry), outcome, "\\n")
}
"""


class Spatstat(ProgramTest):
    def run_r(self, script):
        (self.folder / "script.R").write_text(RECIPE + script, "utf-8")
        path = os.path.dirname(COMMAND[-1]) + os.pathsep + os.environ["PATH"]
        done = subprocess.run(["Rscript", "script.R"], cwd=self.folder, capture_output=True,
                              text=True, env={**os.environ, "PATH": path})
        self.assertEqual(done.returncode, 0, done.stderr)
        return done

    def test_every_pattern_is_grown_unless_its_window_has_holes_or_parts(self):
        done = self.run_r(EVERY_PATTERN)
        found = re.findall(r"^pattern (\S+) (\d+) (\w+)", done.stdout, re.MULTILINE)
        self.assertGreater(len(found), 40)
        for name, rings, outcome in found:
            self.assertEqual(outcome, "good" if rings == "1" else "refused", name)
        self.assertEqual(done.stderr.count("one polygon without holes"),
                         sum(rings != "1" for _, rings, _ in found))

    def test_given_angles_reach_the_lines(self):
        self.run_r("""
            L <- gilbert_psp(ppp(c(2, 3), c(5, 8), c(0, 10), c(0, 10)), angles = c(0, 90))
            stopifnot(identical(lengths_psp(L), c(10, 5)))""")

    def test_psp_accepts_the_clipped_lines_of_every_boundary(self):
        for boundary in "plane", "torus", "walls":
            self.call(f"tessellate --model isotropic --boundary {boundary} --window 30.1x20.3 "
                      f"--clip --output {boundary}.csv")
        self.run_r("""
            for (name in c("plane.csv", "torus.csv", "walls.csv")) {
              L <- with(read.csv(name), psp(x0, y0, x1, y1, owin(c(0, 30.1), c(0, 20.3))))
              stopifnot(nsegments(L) > 500)
            }""")
