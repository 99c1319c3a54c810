#include <sys/stat.h>
#include <unistd.h>

#include "cli/runs/checkpoint_file.hpp"
#include "cli/runs/saved_run.hpp"
#include "cli/runs/simulation_output.hpp"

namespace gilbert::cli::merge_verb {

constexpr Flag kFlags[] = {
    output_flag("output", "FILE", "also save the result as a checkpoint"),
    kMomentOrderFlag,
    kShownTermsFlag,
    kLengthsFlag,
    kPlotFlag,
};

bool save(const Simulation& merged, const char* path) {
  // An empty file, as mktemp makes, has nothing to lose.
  struct stat old {};
  if (::lstat(path, &old) == 0 && S_ISREG(old.st_mode) && old.st_size == 0) ::unlink(path);

  CheckpointFile file(path, CheckpointFile::Access::write);
  // Twice, so that damage to either generation loses nothing.
  if (file.save(merged).ok() && file.save(merged).ok()) return true;
  if (!file.disk_is_full()) file.give_up("write", merged.params());
  say(concat("cannot write ", quoted(path), ": ", file.why()));
  return false;
}

Exit run(const Arguments& arguments) {
  SimulationOutput output(arguments);
  const SavedRun saved(arguments.operands());
  const Simulation& merged = saved.simulation();
  const bool written = !arguments.given("output") || save(merged, arguments.text("output"));
  output.write(merged, [&](Report& report) { report_parts(report, merged); });
  return written ? Exit::success : Exit::failure;
}

const Registration kRegistration(
    {"merge", "FILE...", "Add up the checkpoints of shards, or of runs with different seeds",
     "The files may come in any order, and their runs may be unfinished or still going. All the "
     "shards of a run give exactly the single run's result, and simulate --checkpoint can extend "
     "it. Files that share a sample, or differ in model, q, ray or intensity, are refused.\n\n"
     "An existing --output is replaced only if every sample in it is in the result.",
     "merge shard-1.gilbert shard-2.gilbert --output all.gilbert", kFlags, run});

}  // namespace gilbert::cli::merge_verb
