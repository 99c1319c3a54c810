// The one file that includes PCG.
#include "sampling/random.hpp"

// These are PCG's own includes. They come first, so that the macros below reach only PCG.
#include <cxxabi.h>

#include <algorithm>
#include <cassert>
#include <cinttypes>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <istream>
#include <iterator>
#include <limits>
#include <locale>
#include <new>
#include <ostream>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "base/hash.hpp"

// PCG includes <iostream> and never uses it. In libstdc++ that adds a static initialiser, which
// would link malloc and the C++ runtime, so we pretend that it has been included already.
#ifndef _GLIBCXX_IOSTREAM
#define _GLIBCXX_IOSTREAM 1
#define GILBERT_SKIPPED_IOSTREAM
#endif
#if defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wkeyword-macro"
#endif
// It has a typeid and a throw in templates that we never use, and a build may forbid either.
#define typeid(type) (*static_cast<const typename type::info*>(nullptr))
#define throw (void)
// Bare-metal ARM has uint32_t = unsigned long, which makes two conversions in PCG collide.
#define uint32_t unsigned
#include <pcg_random.hpp>
#undef uint32_t
#undef throw
#undef typeid
#if defined(__clang__)
#pragma clang diagnostic pop
#endif
#ifdef GILBERT_SKIPPED_IOSTREAM
#undef _GLIBCXX_IOSTREAM
#endif

namespace gilbert::sampling {
namespace {

constexpr std::size_t kEngines = RandomStream::kEngines;
constexpr std::size_t kChunk = RandomStream::kChunk;

// With the inner loop unrolled, the compiler runs the engines in the lanes of a vector.
[[gnu::always_inline, maybe_unused]] inline void fill_chunks(pcg32* __restrict engines,
                                                             std::uint32_t* __restrict words,
                                                             std::size_t count) {
  for (const std::uint32_t* end = words + count; words != end; words += kChunk) {
    for (std::size_t lane = 0; lane < kEngines; ++lane) {
      pcg32 engine = engines[lane];
#pragma GCC unroll 8
      for (std::size_t at = 0; at < kChunk; at += kEngines) words[at + lane] = engine();
      engines[lane] = engine;
    }
  }
}

// Without vectors, two engines at a time hide each other's latency and share their stores.
void fill_in_pairs(pcg32* __restrict engines, std::uint32_t* __restrict words, std::size_t count) {
  for (std::size_t lane = 0; lane < kEngines; lane += 2) {
    pcg32 first = engines[lane];
    pcg32 second = engines[lane + 1];
    for (std::uint32_t* chunk = words + lane; chunk < words + count; chunk += kChunk) {
#pragma GCC unroll 8
      for (std::size_t at = 0; at < kChunk; at += kEngines) {
        chunk[at] = first();
        chunk[at + 1] = second();
      }
    }
    engines[lane] = first;
    engines[lane + 1] = second;
  }
}

#if defined(__x86_64__)
[[gnu::target("avx2,bmi,bmi2")]] void fill_avx2(pcg32* engines, std::uint32_t* words,
                                                std::size_t count) {
  fill_chunks(engines, words, count);
}

[[gnu::target("avx512f,avx512dq,avx512bw,avx512vl")]] void fill_avx512(pcg32* engines,
                                                                       std::uint32_t* words,
                                                                       std::size_t count) {
  fill_chunks(engines, words, count);
}
#endif

}  // namespace

// PCG adds the stream's increment to its seed, and then takes a step.
Engine::Engine(std::uint64_t state, std::uint64_t stream) {
  static_assert(sizeof engine_ == sizeof(pcg32));
  new (engine_) pcg32(state - (2 * stream + 1), stream);
}

std::uint32_t Engine::next() { return (*std::launder(reinterpret_cast<pcg32*>(engine_)))(); }

// Neighbouring stream numbers give correlated words, so state and stream are both hashed.
void RandomStream::start(std::uint64_t seed, std::uint64_t block) {
  static_assert(sizeof engines_ == kEngines * sizeof(pcg32));
  const std::uint64_t state_key = hash_next(hash_next(0, seed), block);
  const std::uint64_t stream_key = hash_next(hash_next(1, block), seed);
  for (std::size_t lane = 0; lane < kEngines; ++lane) {
    new (engines_ + lane * sizeof(pcg32))
        pcg32(hash_next(state_key, lane), hash_next(stream_key, lane));
  }
}

void RandomStream::fill(std::uint32_t* words, std::size_t count) {
  pcg32* engines = std::launder(reinterpret_cast<pcg32*>(engines_));
#if defined(__x86_64__)
  if (kernel_ == Kernel::avx512) return fill_avx512(engines, words, count);
  if (kernel_ == Kernel::avx2) return fill_avx2(engines, words, count);
#endif
  fill_in_pairs(engines, words, count);
}

}  // namespace gilbert::sampling
