#include "cli/runs/saved_run.hpp"
#include "cli/runs/simulation_output.hpp"

namespace gilbert::cli::report_verb {

constexpr Flag kFlags[] = {kMomentOrderFlag, kShownTermsFlag, kLengthsFlag, kPlotFlag};

Exit run(const Arguments& arguments) {
  SimulationOutput output(arguments);
  const SavedRun saved(arguments.operands());
  output.write(saved.simulation(),
               [&](Report& report) { report_parts(report, saved.simulation()); });
  return Exit::success;
}

const Registration kRegistration(
    {"report", "FILE", "Print the result in a checkpoint",
     "FILE comes from simulate --checkpoint or merge --output. It is only read, and its run may "
     "still be going.",
     "report run.gilbert\n"
     "report run.gilbert --plot density.svg",
     kFlags, run});

}  // namespace gilbert::cli::report_verb
