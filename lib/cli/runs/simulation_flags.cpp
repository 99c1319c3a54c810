#include "cli/runs/simulation_flags.hpp"

#include "cli/frame/readable.hpp"
#include "cli/frame/values.hpp"
#include "gilbert/posix.h"

namespace gilbert::cli {
namespace {

constexpr std::uint64_t kMostSamples = 1'000'000'000'000'000'000;
constexpr std::uint32_t kMostThreads = 1024;
constexpr std::uint32_t kMostShards = 1'000'000;
constexpr std::uint32_t kFewestSeeds = 4;
constexpr std::uint32_t kMostSeeds = std::uint32_t{1} << 27U;
constexpr double kDefaultSeconds = 3;

void read_shard(const Arguments& arguments, SimulationParams& params) {
  const std::vector<std::string_view> parts = split(arguments.text("shard"), '/');
  const auto count_or_zero = [](std::string_view text) {
    const Result<std::uint64_t> count = parse_count(text);
    return count.ok() ? *count : 0;
  };
  const std::uint64_t index = count_or_zero(parts.front());
  const std::uint64_t count = count_or_zero(parts.back());
  if (parts.size() != 2 || index < 1 || index > count || count > kMostShards) {
    arguments.reject("shard", concat("must be I/N, like 2/8, with 1 <= I <= N <= ", kMostShards));
  }
  params.shard = static_cast<std::uint32_t>(index);
  params.shards = static_cast<std::uint32_t>(count);
}

[[noreturn]] void refuse_kernel(const Arguments& arguments, SimulationParams params) {
  const std::vector<std::string_view> names = split(kKernelFlag.value, '|');
  std::vector<std::string_view> usable;
  for (std::size_t i = 0; i < names.size(); ++i) {
    params.kernel = static_cast<Kernel>(i);
    if (Simulation::bytes(params).status() != GILBERT_BAD_KERNEL) usable.push_back(names[i]);
  }
  arguments.reject("kernel", concat("this processor cannot run it; use ", listed(usable)));
}

// The largest value of a parameter, from `least` to `most`, with which the run fits; or 0.
std::uint32_t largest_that_fits(SimulationParams params, std::uint32_t SimulationParams::*parameter,
                                std::uint32_t least, std::uint32_t most, std::size_t memory) {
  std::uint32_t largest = 0;
  while (least <= most) {
    const std::uint32_t middle = least + (most - least) / 2;
    params.*parameter = middle;
    const Result<std::size_t> bytes = Simulation::bytes(params);
    if (bytes.ok() && *bytes <= memory) {
      largest = middle;
      least = middle + 1;
    } else {
      most = middle - 1;
    }
  }
  return largest;
}

std::string advice_on_max_seeds(const SimulationParams& params, std::size_t memory) {
  const std::uint32_t seeds =
      largest_that_fits(params, &SimulationParams::max_seeds, kFewestSeeds, kMostSeeds, memory);
  if (seeds == 0) return "no --max-seeds is small enough";
  return concat("the largest that fits is --max-seeds ", seeds,
                ", which censors any sample that needs more");
}

[[noreturn]] void refuse_params(const Arguments& arguments, const SimulationParams& params,
                                Status status, std::size_t memory) {
  const std::string q = concat("--q ", params.process.q);
  switch (status.code()) {
    case GILBERT_BAD_KERNEL: refuse_kernel(arguments, params);
    case GILBERT_ENDLESS_RAY:
      refuse(q, ": no seed grows across a ", name_of(params.process.ray),
             " ray, so it never stops; q must be ",
             params.process.ray == Ray::horizontal ? "below 1" : "above 0");
    case GILBERT_RAY_TOO_LONG:
      refuse(q, ": so few seeds grow across the ray that a sample may need more than ", kMostSeeds,
             " seeds, the most that any --memory can hold; move q toward 0.5, or set --max-seeds: ",
             advice_on_max_seeds(params, memory));
    default: refuse(status.message());
  }
}

[[noreturn]] void refuse_memory(const SimulationParams& params, std::size_t memory) {
  const std::size_t bytes = *Simulation::bytes(params);
  const bool isotropic = params.model == Model::isotropic;
  refuse(params.max_seeds != 0 ? concat("--max-seeds ", params.max_seeds)
         : isotropic           ? "the isotropic model"
                               : concat("--q ", params.process.q),
         " on ", counted(params.workers, "thread"), " needs ",
         bytes == SIZE_MAX ? "more than this machine can address"
                           : concat(readable_size(bytes), " (", bytes, " bytes)"),
         ", but --memory allows ", readable_size(memory), "; raise --memory",
         params.workers > 1 ? ", lower --threads" : "",
         " or lower --max-seeds: ", advice_on_max_seeds(params, memory));
}

}  // namespace

SimulationParams read_simulation_params(const Arguments& arguments) {
  return fit_to_memory(arguments, read_unchecked_params(arguments));
}

SimulationParams read_unchecked_params(const Arguments& arguments) {
  const auto count_or = [&](const char* flag, std::uint32_t least, std::uint32_t most,
                            std::uint32_t otherwise) {
    return arguments.given(flag) ? static_cast<std::uint32_t>(arguments.count(flag, least, most))
                                 : otherwise;
  };
  SimulationParams params;
  params.model = read_model(arguments);
  params.process = read_process(arguments);
  params.max_seeds = count_or("max-seeds", kFewestSeeds, kMostSeeds, 0);
  params.workers = count_or("threads", 1, kMostThreads, gilbert_posix_cores());
  if (arguments.given("seed")) params.seed = arguments.count("seed");
  if (arguments.given("kernel")) params.kernel = arguments.choice<Kernel>("kernel");
  if (arguments.given("shard")) read_shard(arguments, params);
  return params;
}

SimulationParams fit_to_memory(const Arguments& arguments, SimulationParams params) {
  const std::size_t memory = arguments.given("memory")
                                 ? arguments.bytes("memory")
                                 : static_cast<std::size_t>(*parse_size(kMemoryFlag.fallback));
  const Result<std::size_t> bytes = Simulation::bytes(params);
  if (!bytes.ok()) refuse_params(arguments, params, bytes.status(), memory);
  if (*bytes <= memory) return params;
  if (arguments.given("threads")) refuse_memory(params, memory);

  const std::uint32_t cores = params.workers;
  params.workers = largest_that_fits(params, &SimulationParams::workers, 1, cores, memory);
  if (params.workers == 0) {
    params.workers = 1;
    refuse_memory(params, memory);
  }
  start_queueing_messages();
  warn("using ", params.workers, " of ", cores, " cores, since all would need ",
       readable_size(*bytes), " and --memory allows ", readable_size(memory));
  return params;
}

Goal read_goal(const Arguments& arguments) {
  Goal goal;
  if (arguments.given("samples")) goal.samples = arguments.count("samples", 1, kMostSamples);
  if (arguments.given("time")) goal.seconds = arguments.seconds("time");
  if (arguments.given("target-error")) goal.error = arguments.real("target-error", kPositive);
  const bool limited = goal.samples != 0 || goal.seconds != 0 || goal.error != 0;
  if (!limited && !arguments.given("checkpoint")) goal.seconds = kDefaultSeconds;
  return goal;
}

}  // namespace gilbert::cli
