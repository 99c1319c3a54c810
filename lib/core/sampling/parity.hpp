// The cheapest check that notices any one flipped bit: the exclusive or of all the words.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include "base/arithmetic.hpp"

namespace gilbert::sampling {

using Parity = std::uint32_t;

// Of a number, a pointer, or an array or struct of them. Padding has no fixed value, so a struct
// with any must be given field by field.
template <class T>
[[gnu::always_inline]] inline std::uintptr_t wide_parity(const T& value) {
  static_assert(std::has_unique_object_representations_v<T> || std::is_floating_point_v<T>);
  constexpr std::size_t kSize = sizeof(T[1]);
  using Word = std::conditional_t<kSize % sizeof(std::uintptr_t) == 0, std::uintptr_t, Parity>;
  static_assert(kSize % sizeof(Word) == 0);
  const auto* bytes =
      static_cast<const unsigned char*>(__builtin_assume_aligned(&value, alignof(Parity)));
  Word sum = 0;
  for (std::size_t at = 0; at < kSize; at += sizeof(Word)) {
    Word word = 0;
    std::memcpy(&word, bytes + at, sizeof word);
    sum ^= word;
  }
  return sum;
}

template <class... Values>
[[gnu::always_inline]] inline Parity parity_of(const Values&... values) {
  const std::uint64_t sum = (wide_parity(values) ^ ...);
  return static_cast<Parity>(sum ^ (sum >> 32U));
}

}  // namespace gilbert::sampling
