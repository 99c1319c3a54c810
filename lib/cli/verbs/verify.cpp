#include "cli/frame/readable.hpp"
#include "cli/output/progress.hpp"
#include "cli/runs/saved_run.hpp"
#include "cli/runs/simulation_flags.hpp"
#include "cli/runs/simulation_runner.hpp"
#include "gilbert/analysis.hpp"
#include "gilbert/self_test.hpp"

namespace gilbert::cli::verify_verb {

constexpr Flag kFlags[] = {
    {"samples", "N", "samples for the simulated figures (default: 1e8, or as many as 3 s allow)"},
    {"run", "FILE", "take the simulated figures from this saved simulation"},
    kRandomSeedFlag,
    kThreadsFlag,
    kMemoryFlag,
    kQuietFlag,
};

constexpr const char* kVerdicts[] = {"agrees", "misprint", "MISMATCH"};
constexpr const char* kVerdictKeys[] = {"agrees", "misprint", "mismatch"};

std::vector<Figure> recompute(const Simulation& simulation) {
  HeapArena arena(verify_bytes(), "the figures");
  std::vector<Figure> figures;
  for (std::uint32_t index = 0; index < figure_count(); ++index) {
    const Result<Figure> figure = verify(simulation, index, arena);
    if (figure.status() == GILBERT_BAD_MODEL) {
      refuse("the paper's run is of the full model at q = 0.5 and intensity 1; this one is: ",
             describe(simulation.params().model, simulation.params().process));
    }
    if (figure.status() == GILBERT_INACCURATE) {
      fail("the run has ", simulation.summary().samples, " samples, and the figures need ",
           +GILBERT_FEWEST_SAMPLES);
    }
    figures.push_back(or_fail(figure));
  }
  return figures;
}

Exit present(const Arguments& arguments, const Simulation& simulation) {
  const std::vector<Figure> figures = recompute(simulation);
  Report report(arguments.format());
  report.heading(
      "Burridge, Cowan and Ma: Full and half Gilbert tessellations with rectangular cells");
  report.begin_table({{"name", "figure (q = 1/2, intensity 1)"},
                      {"printed", "printed"},
                      {"ours", "ours"},
                      {"expected", "", kInJson | kInCsv},
                      {"tolerance", "", kInJson | kInCsv},
                      {"verdict", "verdict"}},
                     "figures");
  std::size_t counts[3] = {};
  for (const Figure& figure : figures) {
    ++counts[figure.verdict];
    report.row({figure.name, figure.printed, figure.ours, figure.expected, figure.tolerance,
                Value(kVerdictKeys[figure.verdict]).shown_as(kVerdicts[figure.verdict])});
  }
  const std::uint64_t samples = simulation.summary().samples;
  const std::size_t mismatches = counts[GILBERT_VERDICT_MISMATCH];
  report.field("samples", "Samples", Value(samples).shown_as(readable_count(samples)));
  report.field("agreements", "Agree", counts[GILBERT_VERDICT_AGREES]);
  report.field("misprints", "Known misprints", counts[GILBERT_VERDICT_MISPRINT]);
  report.field("mismatches", "Mismatches", mismatches);
  report.finish();
  if (mismatches == 0) return Exit::success;
  say(concat(mismatches, " of ", figures.size(), " figures came out wrong"));
  return Exit::failure;
}

Exit run(const Arguments& arguments) {
  const Status arithmetic = self_test();
  if (!arithmetic.ok()) fail("the self test failed: ", arithmetic.message());
  if (arguments.given("run")) {
    for (const char* flag : {"samples", "seed"}) arguments.exclude("run", flag);
    return present(arguments, SavedRun(arguments.text("run")).simulation());
  }
  Goal goal{100'000'000, 3};
  if (arguments.given("samples")) {
    goal = {arguments.count("samples", GILBERT_FEWEST_SAMPLES, 1'000'000'000'000'000'000)};
  }
  SimulationParams params;
  params.seed = arguments.count("seed");
  SimulationRunner runner(fit_to_memory(arguments, params), arguments.given("quiet"));
  runner.run(goal);
  // A slow board may need longer.
  const std::uint64_t samples = runner.simulation().summary().samples;
  if (samples < GILBERT_FEWEST_SAMPLES) {
    or_fail(runner.simulation().advance(GILBERT_FEWEST_SAMPLES - samples));
  }
  return present(arguments, runner.simulation());
}

const Registration kRegistration({
    "verify",
    "",
    "Recompute every figure that the paper prints",
    "Each figure agrees, or is a known misprint whose correction we reproduce, or is a mismatch. A "
    "mismatch means that this build or machine computes wrongly, and the exit status is then 1. "
    "So it is if the test of the machine's arithmetic, which comes first, finds a fault.\n\n"
    "A formula is checked by its value at one point. The mean field's t^k terms are k! times the "
    "coefficient, over PQ, at Q = 1 and P = 1000, so that their digits spell out the polynomial.",
    "verify\n"
    "verify --samples 1e9 --format json",
    kFlags,
    run,
});

}  // namespace gilbert::cli::verify_verb
