// The one source of every kernel. Each includes it inside its own namespace, after sweep.hpp and
// poisson.hpp. So the headers of this folder have no guards, and include nothing from outside it.
//
// A type with vectors in it must not need a constructor that the compiler writes. GCC would build
// that one for the default instruction set, and fail.

// clang-format off
#include "sampling/full/kernel/openings.hpp"
#include "sampling/full/kernel/picture.hpp"
#include "sampling/full/kernel/counting.hpp"
#include "sampling/full/kernel/filling.hpp"
#include "sampling/full/kernel/search.hpp"
#include "sampling/full/kernel/close_call.hpp"
#include "sampling/full/kernel/stopped.hpp"
#include "sampling/full/kernel/screen.hpp"
// clang-format on
