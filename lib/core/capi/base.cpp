#include "gilbert/c/self_test.h"
#include "gilbert/self_test.hpp"
#include "gilbert/status.hpp"

const char* gilbert_version() { return GILBERT_VERSION_STRING; }

const char* gilbert_status_message(gilbert_status status) {
  return gilbert::Status(status).message();
}

gilbert_status gilbert_self_test() { return gilbert::self_test().code(); }
