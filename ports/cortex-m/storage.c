/* Storage in a file of the debugger's machine. Past its end, the file reads as zeros. */
#include <string.h>

#include "cortex-m/board.h"
#include "cortex-m/semihosting.h"

/* Each request returns 0 on success: for a read or a write, that is the number of bytes left. */
static gilbert_status transfer(uintptr_t operation, uintptr_t handle, uintptr_t offset,
                               uintptr_t data, size_t size) {
  if (semihosting_call(SYS_SEEK, handle, offset, 0) != 0) return GILBERT_IO;
  return semihosting_call(operation, handle, data, size) == 0 ? GILBERT_OK : GILBERT_IO;
}

static gilbert_status read_file(void* context, uint64_t offset, void* data, size_t size) {
  const intptr_t length = semihosting_call(SYS_FLEN, (uintptr_t)context, 0, 0);
  if (length < 0) return GILBERT_IO;
  memset(data, 0, size);
  if (offset >= (uint64_t)length) return GILBERT_OK;
  const size_t rest = (size_t)length - (size_t)offset;
  return transfer(SYS_READ, (uintptr_t)context, (uintptr_t)offset, (uintptr_t)data,
                  size < rest ? size : rest);
}

static gilbert_status write_file(void* context, uint64_t offset, const void* data, size_t size) {
  return transfer(SYS_WRITE, (uintptr_t)context, (uintptr_t)offset, (uintptr_t)data, size);
}

gilbert_status board_storage(const char* path, gilbert_storage* storage) {
  /* Only appending creates a missing file without emptying one that exists. */
  const intptr_t created = semihosting_open(path, OPEN_APPEND);
  if (created < 0) return GILBERT_IO;
  semihosting_call(SYS_CLOSE, (uintptr_t)created, 0, 0);

  const intptr_t handle = semihosting_open(path, OPEN_UPDATE);
  if (handle < 0) return GILBERT_IO;
  /* NOLINTNEXTLINE(performance-no-int-to-ptr): the context is the handle, and is never followed */
  *storage = (gilbert_storage){.context = (void*)handle,
                               .size = INTPTR_MAX,
                               .block_size = 4096,
                               .read = read_file,
                               .write = write_file};
  return GILBERT_OK;
}
