// gilbert-mpi. Rank 0 runs the ordinary program, and shares out the samples of `simulate`.
#include <algorithm>
#include <cstdlib>
#include <string_view>
#include <vector>

#include "cli/frame/program.hpp"
#include "cli/frame/readable.hpp"
#include "cli/verbs/simulate.hpp"
#include "mpi/ranks.hpp"
#include "posix/signals.hpp"

namespace gilbert::cli {
namespace {

// `gilbert-mpi --samples 1e9` means `gilbert-mpi simulate --samples 1e9`.
std::vector<const char*> with_verb(int argc, char** argv) {
  std::vector<const char*> words(argv, argv + argc);
  const std::string_view first = argc > 1 ? argv[1] : "--";
  if (first.substr(0, 1) == "-" && !is_name(first, "--version")) {
    words.insert(words.begin() + 1, "simulate");
  }
  return words;
}

void hear(const mpi::News& news) {
  if (news.wants_to_stop) posix::request_stop();
  if (news.was_corrupted) {
    warn("the memory of rank ", news.rank, " was corrupted; it drew its last samples again");
  }
}

void warn_of_crowding(const std::vector<mpi::Recruit>& recruits, std::uint32_t threads) {
  const auto crowded = [threads](const mpi::Recruit& recruit) { return recruit.cores < threads; };
  const auto first = std::find_if(recruits.begin(), recruits.end(), crowded);
  if (first == recruits.end()) return;
  warn("--threads ", threads, " oversubscribes ", std::count_if(first, recruits.end(), crowded),
       " of ", counted(recruits.size(), "rank"), ": rank ", first - recruits.begin(),
       " is bound to ", counted(first->cores, "core"), "; lower --threads, or give each rank more ",
       "cores with mpirun --map-by slot:PE=", threads, " or --bind-to none, or srun -c ", threads);
}

const gilbert_team* enlist(const mpi::Leader& leader, const SimulationParams& params) {
  const std::vector<mpi::Recruit> recruits = leader.enlist(params);
  for (std::size_t rank = 0; rank < recruits.size(); ++rank) {
    const Status status = recruits[rank].status;
    if (!status.ok()) fail("rank ", rank, " cannot start: ", status.message());
  }
  warn_of_crowding(recruits, params.workers);
  return leader.team();
}

Exit run_on_ranks(const Verb& verb, const Arguments& arguments) {
  if (!is_name(verb.name, "simulate")) return verb.run(arguments);
  mpi::Leader leader(hear);
  const Cluster cluster{leader.ranks(),
                        [&](const SimulationParams& params) { return enlist(leader, params); }};
  return simulate(arguments, &cluster);
}

}  // namespace
}  // namespace gilbert::cli

int main(int argc, char** argv) {
  using namespace gilbert;
  const bool leads = mpi::start(argc, argv);
  std::atexit(mpi::finish);  // the program may end from anywhere, as it does on a wrong call
  if (!leads) {
    posix::watch_signals();
    mpi::assist(posix::stop_requested);
    return 0;
  }
  const std::vector<const char*> words = cli::with_verb(argc, argv);
  return cli::run_program(static_cast<int>(words.size()), words.data(), cli::run_on_ranks);
}
