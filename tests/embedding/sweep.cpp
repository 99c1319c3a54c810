#include "embedding/sweep.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <string_view>
#include <vector>

namespace sweep {
namespace {

using Arguments = std::vector<Argument>;
using Bytes = std::vector<unsigned char>;

constexpr unsigned char kPaint = 0xa5;

template <class T>
Arguments with(Arguments arguments, std::size_t index, T value) {
  arguments[index].set(value);
  return arguments;
}

Bytes outputs(const Arguments& arguments) {
  Bytes bytes;
  for (const Argument& argument : arguments) {
    if (argument.kind != Kind::output || argument.bits == 0) continue;
    const auto* first = argument.get<const unsigned char*>();
    bytes.insert(bytes.end(), first, first + argument.pointee_bytes);
  }
  return bytes;
}

std::int64_t call(const Function& function, const Arguments& arguments) {
  return function.call(function.address, arguments.data());
}

void expect(gilbert_status expected, const Function& function, const Arguments& arguments) {
  const Bytes before = outputs(arguments);
  const std::int64_t result = call(function, arguments);
  if (function.returns_size) {
    CHECK_EQ(result != 0, expected == GILBERT_OK);
  } else {
    CHECK_EQ(result, expected);
  }
  if (expected != GILBERT_OK) CHECK_MESSAGE(outputs(arguments) == before, "an output changed");
}

// Each arena ends where its allocation does, so that AddressSanitizer sees any access past it.
void misuse_arena(const Function& function, const Arguments& valid, std::size_t index) {
  const auto needed = valid[index + 1].get<std::size_t>();
  const std::size_t sizes[] = {0, 1, needed / 2, needed - 1, needed};
  for (const std::size_t offset : {1U, 2U, 4U, 7U, 8U, 33U}) {
    for (const std::size_t size : sizes) {
      INFO("arena of " << size << " bytes at offset " << offset);
      Bytes memory(offset + size, kPaint);
      const Arguments arguments = with(with(valid, index, memory.data() + offset), index + 1, size);
      if (size == needed) {
        expect(GILBERT_OK, function, arguments);
      } else if (size <= 1 || call(function, arguments) != GILBERT_OK) {
        // The stated size allows for the worst case, so somewhat less may do.
        expect(GILBERT_NO_MEMORY, function, arguments);
      }
      memory.resize(offset);
      CHECK(memory == Bytes(offset, kPaint));
    }
  }
}

// The parameters as a release whose struct had `size` bytes would pass them.
Bytes resized(const Argument& params, std::uint32_t size) {
  Bytes bytes(std::max<std::size_t>(size, sizeof size));
  std::memcpy(bytes.data(), params.get<void*>(), std::min<std::size_t>(size, params.pointee_bytes));
  std::memcpy(bytes.data(), &size, sizeof size);
  return bytes;
}

// An older struct may make a call fail by lacking a field, but never by its size.
void misuse_params(const Function& function, const Arguments& valid, std::size_t index) {
  const std::size_t whole = valid[index].pointee_bytes;
  for (std::uint32_t size = 0; size <= whole + 8; ++size) {
    INFO("parameter struct of " << size << " bytes");
    Bytes params = resized(valid[index], size);
    const Arguments arguments = with(valid, index, params.data());
    if (size == 0 || size % sizeof size != 0 || size > whole) {
      expect(GILBERT_BAD_STRUCT_SIZE, function, arguments);
    } else {
      CHECK_NE(call(function, arguments), GILBERT_BAD_STRUCT_SIZE);
    }
  }
}

void misuse_defaults(const Function& function, const Arguments& valid) {
  const std::size_t whole = valid[0].pointee_bytes;
  expect(GILBERT_BAD_STRUCT_SIZE, function, with(valid, 1, std::size_t{0}));
  expect(GILBERT_BAD_STRUCT_SIZE, function, with(valid, 1, whole + 8));
  expect(GILBERT_OK, function, valid);
  for (std::uint32_t size = sizeof size; size < whole; size += 4) {
    INFO("parameter struct of " << size << " bytes");
    Bytes older(whole, kPaint);
    expect(GILBERT_OK, function, with(with(valid, 0, older.data()), 1, std::size_t{size}));
    Bytes expected = resized(valid[0], size);
    expected.resize(whole, kPaint);
    CHECK(older == expected);
  }
}

void misuse_port(const Function& function, const Arguments& valid, std::size_t index) {
  INFO("port without callbacks");
  Bytes port(valid[index].pointee_bytes);
  expect(GILBERT_NULL_POINTER, function, with(valid, index, port.data()));
}

}  // namespace

void misuse(const Function& function, std::initializer_list<Argument> valid) {
  const Arguments arguments = valid;
  const bool fills_defaults =
      std::string_view(function.name).find("_defaults") != std::string_view::npos;
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    INFO(doctest::String(function.name) << ", argument " << index + 1);
    const Argument& argument = arguments[index];
    if (argument.kind == Kind::number) continue;
    expect(argument.may_be_null ? GILBERT_OK : GILBERT_NULL_POINTER, function,
           with<void*>(arguments, index, nullptr));
    if (argument.kind == Kind::arena) misuse_arena(function, arguments, index);
    if (argument.kind == Kind::port) misuse_port(function, arguments, index);
    if (argument.kind == Kind::params && fills_defaults) misuse_defaults(function, arguments);
    if (argument.kind == Kind::params && !fills_defaults) misuse_params(function, arguments, index);
  }
  INFO(doctest::String(function.name));
  expect(GILBERT_OK, function, arguments);
}

}  // namespace sweep
