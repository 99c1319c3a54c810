// The first lines of the amalgamation, where they stand in for flags that our own build passes.
// Clang has no such pragmas.
#pragma once

#if defined(__GNUC__) && !defined(__clang__)
// These are notes about linking with code from GCC 6, which cannot compile the core.
#pragma GCC diagnostic ignored "-Wpsabi"

// The core throws nothing, but with exceptions on, the compiler adds code to unwind through it.
// That code needs the C++ runtime, which on a board also brings a heap.
#if defined(__cpp_exceptions)
#pragma GCC optimize("no-exceptions")
// The standard headers read these, to know whether they may use `try`.
#undef __cpp_exceptions
#undef __EXCEPTIONS
#endif
#endif
