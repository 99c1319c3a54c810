// Buffered text on a sink.
#pragma once

#include <cstddef>
#include <string_view>

#include "formats/number_text.hpp"
#include "gilbert/c/ports.h"
#include "gilbert/span.hpp"
#include "gilbert/status.hpp"

namespace gilbert::formats {

// After the sink's first failure nothing more reaches it, so callers write freely and check once.
class TextWriter {
 public:
  // The buffer must not be empty. Nothing flushes it at the end but a call to flush().
  TextWriter(gilbert_sink sink, Span<char> buffer) : sink_(sink), buffer_(buffer) {}
  TextWriter(const TextWriter&) = delete;
  TextWriter& operator=(const TextWriter&) = delete;

  TextWriter& operator<<(std::string_view text);
  TextWriter& operator<<(const char* text);
  TextWriter& operator<<(char c);
  // Integers, doubles in their shortest form, and NumberText::fixed and its kin.
  template <class Number, class = std::enable_if_t<std::is_arithmetic_v<Number>>>
  TextWriter& operator<<(Number number) {
    return *this << NumberText(number);
  }

  Status flush();
  // The sink's first failure so far. Long loops should stop on it.
  Status status() const { return status_; }

 private:
  gilbert_sink sink_;
  Span<char> buffer_;
  std::size_t used_ = 0;
  Status status_;
};

}  // namespace gilbert::formats
