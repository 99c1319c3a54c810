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

template <class Vector, class Number>
Vector load(const Number* from) {
  Vector vector;
  __builtin_memcpy(&vector, from, sizeof vector);
  return vector;
}
inline void store(std::int32_t* to, Ints vector) { __builtin_memcpy(to, &vector, sizeof vector); }

inline Ints as_ints(Words words) { return bits_as<Ints>(words); }
inline Words as_words(Ints ints) { return bits_as<Words>(ints); }
inline std::int32_t in_lane(Ints a, std::uint32_t lane) { return a[lane]; }
