// Misuses a C entry point in every way that its signature allows, starting from one valid call.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <type_traits>
#include <utility>

#include "gilbert/gilbert.h"

// The valid call is made last, so its outputs and handles can be used afterwards. An arena in it
// has just the bytes that the function's `_bytes` partner asks for.
#define SWEEP(function, ...) sweep::run(#function, function, __VA_ARGS__)

namespace sweep {

// Marks a pointer that may be null.
template <class T>
struct Optional {
  T* pointer;
  operator T*() const { return pointer; }
};

template <class T>
Optional<T> optional(T* pointer) {
  return {pointer};
}

enum class Kind { number, input, output, arena, params, port };

// An argument without its type, which keeps the tests themselves out of the templates.
struct Argument {
  Kind kind = Kind::number;
  bool may_be_null = false;
  std::size_t pointee_bytes = 0;
  std::uint64_t bits = 0;

  template <class T>
  T get() const {
    T value;
    std::memcpy(&value, &bits, sizeof(T[1]));
    return value;
  }

  template <class T>
  void set(T value) {
    std::memcpy(&bits, &value, sizeof(T[1]));
  }
};

struct Function {
  const char* name;
  bool returns_size;  // and fails by returning 0
  void (*address)();
  std::int64_t (*call)(void (*address)(), const Argument* arguments);
};

void misuse(const Function& function, std::initializer_list<Argument> valid);

template <class T, class = void>
inline constexpr std::size_t kBytes = 0;  // of void, or of an opaque handle
template <class T>
inline constexpr std::size_t kBytes<T, std::void_t<decltype(sizeof(T[1]))>> = sizeof(T[1]);

template <class T, class = void>
inline constexpr Kind kKindOfPointerTo = std::is_const_v<T> ? Kind::input : Kind::output;
template <>
inline constexpr Kind kKindOfPointerTo<void> = Kind::arena;
template <class T>
inline constexpr Kind kKindOfPointerTo<T, std::void_t<decltype(T::context)>> = Kind::port;
template <>
inline constexpr Kind kKindOfPointerTo<const gilbert_visitor> = Kind::input;  // needs no callbacks
template <>
inline constexpr Kind kKindOfPointerTo<const gilbert_network_visitor> = Kind::input;
template <>
inline constexpr Kind kKindOfPointerTo<const gilbert_watcher> = Kind::input;
template <class T>
inline constexpr Kind kKindOfPointerTo<T, std::enable_if_t<sizeof(T::size) == 4>> = Kind::params;

template <class Parameter, class Given>
Argument erase(Given given) {
  using Pointee = std::remove_pointer_t<Parameter>;
  Argument argument;
  argument.set(static_cast<Parameter>(given));
  if constexpr (std::is_pointer_v<Parameter>) {
    argument.kind = kKindOfPointerTo<Pointee>;
    argument.may_be_null = std::is_class_v<Given>;
    argument.pointee_bytes = kBytes<Pointee>;
  }
  return argument;
}

template <class Return, class... Parameters, std::size_t... Indices>
Function erase(const char* name, Return (*function)(Parameters...),
               std::index_sequence<Indices...> /*indices*/) {
  const auto call = [](void (*address)(), const Argument* arguments) {
    const auto typed = reinterpret_cast<Return (*)(Parameters...)>(address);
    return static_cast<std::int64_t>(typed(arguments[Indices].get<Parameters>()...));
  };
  return {name, std::is_same_v<Return, std::size_t>, reinterpret_cast<void (*)()>(function), call};
}

template <class Return, class... Parameters, class... Given>
void run(const char* name, Return (*function)(Parameters...), Given... valid) {
  misuse(erase(name, function, std::index_sequence_for<Given...>()), {erase<Parameters>(valid)...});
}

}  // namespace sweep
