// The speed of gilbert-mpi under a real mpirun, without the time that MPI takes to start.
#ifdef GILBERT_MPI_PROGRAM
#include <benchmark/benchmark.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <vector>

#include "ratios.hpp"

namespace gilbert::bench {
namespace {

constexpr const char* kLauncher =
    "OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 '" GILBERT_MPIEXEC
    "' --oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader"
    " --mca oob_tcp_if_include lo --mca plm isolated --mca mpi_yield_when_idle 1";
constexpr const char* kRank = " '" GILBERT_MPI_PROGRAM "' --time 2s --quiet --format json";
constexpr const char* kRateKey = "\"samples_per_second\":";

// Starts one rank on each of the cores named, and takes the time of a thousand million samples.
void ranks(benchmark::State& state, const std::vector<int>& cores) {
  std::string command = kLauncher;
  for (std::size_t rank = 0; rank < cores.size(); ++rank) {
    command += (rank > 0 ? " : -n 1" : " -n 1") + (" taskset -c " + std::to_string(cores[rank]));
    command += kRank;
  }
  for ([[maybe_unused]] auto _ : state) {
    std::string output;
    if (std::FILE* pipe = ::popen(command.c_str(), "r")) {
      for (int c = 0; (c = std::fgetc(pipe)) != EOF;) output += static_cast<char>(c);
      ::pclose(pipe);
    }
    const char* rate = std::strstr(output.c_str(), kRateKey);
    if (rate == nullptr) return state.SkipWithError("mpirun gave no result");
    state.SetIterationTime(1e9 / std::atof(rate + std::strlen(kRateKey)));
  }
}

void thrice(benchmark::internal::Benchmark* benchmark) {
  benchmark->UseManualTime()->Iterations(1)->Repetitions(3)->Unit(benchmark::kSecond);
}

BENCHMARK_CAPTURE(ranks, one, {0})->Apply(thrice);
BENCHMARK_CAPTURE(ranks, two, {0, 1})->Apply(thrice);
BENCHMARK_CAPTURE(ranks, uneven, {0, 1, 1})->Apply(thrice);

const Ratio kTwo("two ranks over one", "ranks/one", "ranks/two");
const Ratio kUneven("three ranks, two sharing a core, over one (equal shares would give 1.5)",
                    "ranks/one", "ranks/uneven");

}  // namespace
}  // namespace gilbert::bench
#endif
