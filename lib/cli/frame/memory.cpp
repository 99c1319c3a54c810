#include "cli/frame/memory.hpp"

#include <unistd.h>

#include <cstdint>
#include <cstdlib>

#include "cli/frame/messages.hpp"
#include "cli/frame/readable.hpp"

namespace gilbert::cli {
namespace {

void* allocate_or_fail(std::size_t bytes, std::string_view purpose) {
  if (bytes == SIZE_MAX) fail(purpose, " needs more memory than this machine can address");

  // Linux may grant more than it has, and kill the program once it is used.
  const long pages = ::sysconf(_SC_PHYS_PAGES);
  const std::uint64_t installed =
      static_cast<std::uint64_t>(pages) * static_cast<std::uint64_t>(::sysconf(_SC_PAGESIZE));
  if (pages > 0 && bytes > installed) {
    fail(purpose, " needs ", readable_size(bytes), " of memory, and this machine has ",
         readable_size(installed));
  }
  void* block = std::malloc(bytes > 0 ? bytes : 1);
  if (block == nullptr) {
    quit(Exit::try_again,
         concat(purpose, " needs ", readable_size(bytes), " of memory, which the system refused"));
  }
  return block;
}

}  // namespace

HeapArena::HeapArena(std::size_t bytes, std::string_view purpose)
    : HeapArena(allocate_or_fail(bytes, purpose), bytes) {}

HeapArena::~HeapArena() { std::free(block_); }

}  // namespace gilbert::cli
