// Any bytes as a checkpoint. A fuzzer cannot guess checksums, so the input is also tried as the
// body of a record whose checksums are right.
#include <algorithm>
#include <cstdlib>

#include "gilbert/checkpoint.hpp"
#include "run/forgery.hpp"

namespace gilbert::test {
namespace {

void require(bool condition) {
  if (!condition) std::abort();
}

gilbert_storage storage_on(Bytes& bytes, bool is_flash = false) {
  const auto read = [](void* context, std::uint64_t offset, void* data, std::size_t size) {
    const Bytes& all = *static_cast<Bytes*>(context);
    require(offset + size <= all.size());
    std::memcpy(data, &all[offset], size);
    return gilbert_status{GILBERT_OK};
  };
  const auto write = [](void* context, std::uint64_t offset, const void* data, std::size_t size) {
    Bytes& all = *static_cast<Bytes*>(context);
    require(offset + size <= all.size());
    std::memcpy(&all[offset], data, size);
    return gilbert_status{GILBERT_OK};
  };
  const auto erase = [](void* context, std::uint64_t offset) {
    Bytes& all = *static_cast<Bytes*>(context);
    require(offset + 256 <= all.size());
    std::memset(&all[offset], 0xff, 256);
    return gilbert_status{GILBERT_OK};
  };
  return {&bytes, bytes.size(), 256, read, is_flash ? +erase : nullptr, write, nullptr};
}

// What was read must be the same after it is written and read again.
void check_round_trip(const Simulation& run, const Simulation& other, std::size_t size) {
  Bytes blank(4 * size + 65'536);  // the parts, and 1,400 counters at their worst
  require(checkpoint::save(run, storage_on(blank, size / 256 % 2 == 1)).ok());
  require(checkpoint::merge(other, storage_on(blank)).ok());
  require(other.summary().digest == run.summary().digest);
}

void try_checkpoint(Bytes bytes) {
  const gilbert_storage storage = storage_on(bytes, bytes.size() / 512 % 2 == 1);
  const Result<checkpoint::Contents> contents = checkpoint::inspect(storage);
  if (!contents.ok()) return;
  SimulationParams params = contents->params;
  params.max_seeds = std::min(params.max_seeds, 600U);
  params.max_parts *= 2;
  alignas(8) static unsigned char memory[1 << 18];
  Arena arena(memory, sizeof memory);
  Result<Simulation> merged = Simulation::create(params, arena);
  const Result<Simulation> other = Simulation::create(params, arena);
  if (!other.ok() || !checkpoint::merge(*merged, storage).ok()) return;

  const std::uint64_t samples = contents->info.samples;
  require(merged->summary().samples == samples && merged->mean().ok() == (samples > 0));
  require(checkpoint::merge(*merged, storage).ok() == (samples == 0));
  check_round_trip(*merged, *other, bytes.size());
  if (checkpoint::resume(*merged, storage).ok()) {
    require(merged->summary().digest == other->summary().digest);
    static_cast<void>(checkpoint::save(*merged, storage));
    require(checkpoint::inspect(storage)->info.samples == samples);
  }
}

}  // namespace
}  // namespace gilbert::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const gilbert::test::Bytes input(data, data + size);
  gilbert::test::try_checkpoint(input);
  for (const std::uint32_t version : {1U, 2U}) {
    gilbert::test::try_checkpoint(gilbert::test::file_of(input, version));
  }
  return 0;
}
