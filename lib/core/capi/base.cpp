#include "gilbert/status.hpp"

const char* gilbert_version() { return GILBERT_VERSION; }

const char* gilbert_status_message(gilbert_status status) {
  return gilbert::Status(status).message();
}
