// The POSIX port's checkpoint files.
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <string>

#include "gilbert/posix.h"
#include "runs.hpp"

namespace gilbert::test {
namespace {

struct File {
  File() {
    const char* temporary = std::getenv("TMPDIR");
    folder = std::string(temporary != nullptr ? temporary : "/tmp") + "/gilbert-XXXXXX";
    CHECK(::mkdtemp(folder.data()) != nullptr);
    path = folder + "/run";
    CHECK(open(GILBERT_POSIX_WRITE, writer) == GILBERT_OK);
  }
  ~File() {
    gilbert_posix_file_close(&writer);
    gilbert_posix_file_close(&other);
    ::unlink(path.c_str());
    CHECK(::rmdir(folder.c_str()) == 0);  // so no draft was left
  }

  gilbert_status open(std::int32_t access, gilbert_storage& storage) const {
    return gilbert_posix_file_open(path.c_str(), access, &storage);
  }

  std::string folder, path;
  gilbert_storage writer{}, other{};
};

TEST_CASE_FIXTURE(File, "a new file is blank to its writer, and is not there until it is saved") {
  CHECK(checkpoint::inspect(writer).status() == GILBERT_NO_CHECKPOINT);
  const gilbert_status missing = open(GILBERT_POSIX_READ, other);
  const int error = errno;
  CHECK((missing == GILBERT_IO && error == ENOENT));
  CHECK(open(GILBERT_POSIX_WRITE, other) == GILBERT_IN_USE);
  CHECK(open(7, other) == GILBERT_BAD_OPTION);
}

TEST_CASE_FIXTURE(File, "a file has one writer at a time, and readers cannot save") {
  const Run run(small_run(), 100);
  CHECK(checkpoint::save(run, writer).ok());
  CHECK(open(GILBERT_POSIX_WRITE, other) == GILBERT_IN_USE);
  CHECK(open(GILBERT_POSIX_READ, other) == GILBERT_OK);
  CHECK(checkpoint::inspect(other)->info.samples == 100);
  CHECK(checkpoint::save(run, other) == GILBERT_NULL_POINTER);
  CHECK((gilbert_posix_file_in_use(&other) == 1 && gilbert_posix_file_in_use(&writer) == 0));
  gilbert_posix_file_close(&writer);
  CHECK(gilbert_posix_file_in_use(&other) == 0);
  CHECK(open(GILBERT_POSIX_WRITE, writer) == GILBERT_OK);
}

TEST_CASE_FIXTURE(File, "no truncation of a file passes for a fresh start or for the whole") {
  Run run(small_run());
  CHECK(checkpoint::save(run, writer).ok());
  CHECK(run.advance(100).ok());
  CHECK(checkpoint::save(run, writer).ok());
  gilbert_posix_file_close(&writer);
  int refusals = 0;
  for (off_t size = 4096 + 90; size >= 0; --size) {  // from inside the older generation's one part
    CHECK(::truncate(path.c_str(), size) == 0);
    const gilbert_status opened = open(GILBERT_POSIX_READ, other);
    const auto contents = opened == GILBERT_OK ? checkpoint::inspect(other) : Status(opened);
    if (contents.ok()) {
      CHECK((contents->info.samples == 100 && contents->info.damaged == 1));
    } else {
      CHECK(
          (contents.status() == GILBERT_DAMAGED || contents.status() == GILBERT_NOT_A_CHECKPOINT));
      ++refusals;
    }
    gilbert_posix_file_close(&other);
    if (size == 4000) size = 300;  // there is only a hole between
  }
  CHECK((refusals > 100 && refusals < 300));
}

TEST_CASE_FIXTURE(File, "a save into a file that has lost its name is a failure") {
  const Run run(small_run(), 100);
  CHECK(checkpoint::save(run, writer).ok());
  CHECK(::unlink(path.c_str()) == 0);
  const Status status = checkpoint::save(run, writer);
  const int error = errno;
  CHECK((status == GILBERT_IO && error == ESTALE));
}

}  // namespace
}  // namespace gilbert::test
