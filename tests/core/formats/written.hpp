// What a writer wrote, as a string.
#pragma once

#include <doctest/doctest.h>

#include <string>

#include "formats/text_writer.hpp"

// The buffer is tiny, so that every piece of text crosses its end sooner or later.
template <class Write>
std::string written(Write write) {
  std::string text;
  const auto append = [](void* context, const void* data, std::size_t size) -> gilbert_status {
    static_cast<std::string*>(context)->append(static_cast<const char*>(data), size);
    return GILBERT_OK;
  };
  char buffer[7];
  gilbert::formats::TextWriter out({&text, append}, buffer);
  write(out);
  CHECK(out.flush().ok());
  return text;
}
