#include "gilbert/c/assertion.h"

// Weak, so that a program's own definition takes its place.
[[gnu::weak]] void gilbert_assertion_failed(const char* /*file*/, int /*line*/) {
  __builtin_trap();
}
