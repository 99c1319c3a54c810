// Vectors of kLanes 32-bit integers, with the operators of the language on them.

using Ints = std::int32_t __attribute__((vector_size(4 * kLanes)));
using Words = std::uint32_t __attribute__((vector_size(4 * kLanes)));
using Mask = Ints;

template <class To, class From>
To bits_as(From from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  __builtin_memcpy(&to, &from, sizeof to);
  return to;
}

inline Ints as_ints(Words words) { return bits_as<Ints>(words); }
inline Words as_words(Ints ints) { return bits_as<Words>(ints); }
