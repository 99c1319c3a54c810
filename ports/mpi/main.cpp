#include <mpi.h>

#include <cstdlib>
#include <string_view>
#include <vector>

#include "cli/frame/program.hpp"
#include "cli/runs/cluster.hpp"
#include "mpi/ranks.hpp"

namespace gilbert::mpi {
namespace {

// `gilbert-mpi --samples 1e9` means `gilbert-mpi simulate --samples 1e9`.
std::vector<const char*> with_verb(int argc, char** argv) {
  std::vector<const char*> words(argv, argv + argc);
  const std::string_view first = argc > 1 ? argv[1] : "--";
  if (first.substr(0, 1) == "-" && first != "--version")
    words.insert(words.begin() + 1, "simulate");
  return words;
}

int lead(int ranks, const std::vector<const char*>& words) {
  static Leader leader(static_cast<std::size_t>(ranks));
  static const cli::Cluster cluster{static_cast<std::uint32_t>(ranks),
                                    [](const SimulationParams& params, Simulation simulation) {
                                      leader.enlist(params, simulation);
                                    }};
  cli::cluster = &cluster;
  // The program may end from anywhere, as it does on a wrong call.
  std::atexit([] {
    leader.dismiss();
    MPI_Finalize();
  });
  return cli::run_program(static_cast<int>(words.size()), words.data());
}

}  // namespace
}  // namespace gilbert::mpi

int main(int argc, char** argv) {
  int provided = 0;  // the other threads only compute, which every level tolerates
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  int rank = 0;
  int ranks = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  if (rank == 0) return gilbert::mpi::lead(ranks, gilbert::mpi::with_verb(argc, argv));
  gilbert::mpi::follow();
  MPI_Finalize();
}
