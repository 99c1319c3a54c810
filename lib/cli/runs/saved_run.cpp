#include "cli/runs/saved_run.hpp"

#include <algorithm>

#include "cli/frame/readable.hpp"
#include "cli/runs/checkpoint_file.hpp"

namespace gilbert::cli {
namespace {

constexpr auto kToRead = CheckpointFile::Access::read;

// A reading fails if a live run saves twice in the middle of it.
constexpr int kReadings = 20;

checkpoint::Contents contents_of(const char* path) {
  CheckpointFile file(path, kToRead);
  for (int reading = 1;; ++reading) {
    const Result<checkpoint::Contents> contents = file.inspect();
    if (contents.ok()) return *contents;
    if (contents.status() != GILBERT_DAMAGED || reading == kReadings) file.give_up("read");
  }
}

SimulationParams params_for_all(Span<const char* const> paths) {
  SimulationParams all = contents_of(paths[0]).params;
  for (const char* path : paths.subspan(1, paths.size() - 1)) {
    const SimulationParams params = contents_of(path).params;
    all.max_seeds = std::max(all.max_seeds, params.max_seeds);
    all.max_parts += params.max_parts;
  }
  if (const Status status = Simulation::bytes(all).status(); !status.ok()) {
    fail("cannot read ", quoted(paths[0]), ": ", status.message());
  }
  return all;
}

// The first of `others` that has a sample of `path`.
std::string holder_of_samples(const char* path, Span<const char* const> others,
                              const SimulationParams& params, Arena& arena) {
  for (const char* other : others) {
    const Arena::Scope scope(arena);
    const Simulation pair = or_fail(Simulation::create(params, arena));
    if (CheckpointFile(other, kToRead).merge(pair).ok() &&
        CheckpointFile(path, kToRead).merge(pair).status() == GILBERT_SHARED_SAMPLES) {
      return quoted(other);
    }
  }
  return "an earlier file";
}

// Gives nothing if a file changed under the reading, and this is not the last try.
Result<Simulation> merge_all(Span<const char* const> paths, const SimulationParams& params,
                             Arena& arena, bool last_try) {
  const Simulation merged = or_fail(Simulation::create(params, arena));
  for (std::size_t i = 0; i < paths.size(); ++i) {
    CheckpointFile file(paths[i], kToRead);
    const Result<checkpoint::Info> info = file.merge(merged);
    if (info.status() == GILBERT_DAMAGED && !last_try) return info.status();
    if (info.status() == GILBERT_SHARED_SAMPLES) {
      HeapArena scratch(*Simulation::bytes(params), "the saved run");
      fail("cannot merge ", quoted(paths[i]), ": it overlaps ",
           holder_of_samples(paths[i], paths.first(i), params, scratch),
           ", so some samples would be counted twice");
    }
    if (!info.ok()) file.give_up(i == 0 ? "read" : "merge", params);
    file.warn_of_damage(*info);
  }
  return merged;
}

}  // namespace

SavedRun::SavedRun(const char* path) : SavedRun(Span<const char* const>(&path, 1)) {
  if (simulation_.summary().samples == 0) fail(quoted(path), " holds no samples yet");
}

SavedRun::SavedRun(Span<const char* const> paths) : SavedRun(paths, params_for_all(paths)) {}

SavedRun::SavedRun(Span<const char* const> paths, const SimulationParams& params)
    : arena_(*Simulation::bytes(params), "the saved run") {
  for (int reading = 1; simulation_.handle() == nullptr; ++reading) {
    const Arena::Scope scope(arena_);  // nothing else takes memory after the reading that succeeds
    const Result<Simulation> merged = merge_all(paths, params, arena_, reading == kReadings);
    if (merged.ok()) simulation_ = *merged;
  }
}

void report_parts(Report& report, const Simulation& simulation) {
  constexpr Places kPlaces = kInText | kInJson;
  report.heading("Where the samples came from");
  report.begin_table({{"seed", "seed", kPlaces},
                      {"shard", "shard", kPlaces},
                      {"shards", "of", kPlaces},
                      {"stream", "sampler version", kPlaces},
                      {"samples", "samples", kPlaces}},
                     "parts");
  for (const Part& part : simulation.parts()) {
    report.row({part.seed, part.shard, part.shards, part.stream,
                Value(part.samples).shown_as(readable_count(part.samples))});
  }
}

}  // namespace gilbert::cli
