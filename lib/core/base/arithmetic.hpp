// Holds the compiler to IEEE 754, whatever its flags, so that every build gives the same bits.
//
// It governs the rest of the file that is being compiled. So each file of the core that computes
// with floating point includes it, itself or through another header, and no public header does.
#pragma once

#if __cplusplus < 201703L
#error "gilbert is C++17: compile it with -std=c++17 or later"
#endif

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    defined(__NO_SIGNED_ZEROS__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "gilbert needs exact arithmetic: add -fno-fast-math after -ffast-math, -Ofast or their parts"
#endif

// The methods 16 and 32 widen only types that are narrower than float.
#if __FLT_EVAL_METHOD__ != 0 && __FLT_EVAL_METHOD__ != 16 && __FLT_EVAL_METHOD__ != 32
#error "gilbert needs exact arithmetic, without extra precision: on x86, add -msse2 -mfpmath=sse"
#endif

static_assert(sizeof(double) == 8, "gilbert needs doubles of 64 bits");
static_assert(sizeof(0.1) == 8, "gilbert needs exact arithmetic: drop -fsingle-precision-constant");

// By default both compilers fuse a * b + c into one instruction, which rounds differently.
#if defined(__clang__)
// Clang ignores this under -ffp-contract=fast, and no macro tells. gilbert_self_test finds out.
#pragma STDC FP_CONTRACT OFF
#if __clang_major__ >= 13
// No macro tells of -funsafe-math-optimizations either. Under it or its parts, Clang rejects the
// first of these pragmas on the processors for which it supports them.
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wignored-pragmas"
#pragma float_control(except, on, push)  // gilbert needs exact arithmetic: add -fno-fast-math
#pragma float_control(pop)
#pragma clang diagnostic pop
#pragma clang fp reassociate(off)
#endif
#elif !defined(GILBERT_FP_CONTRACT_IS_OFF)
// GCC does not inline a function under this pragma into one outside it. A build that passes
// -ffp-contract=off, as ours does, may therefore define the macro and do without.
#pragma GCC optimize("fp-contract=off")
#endif
