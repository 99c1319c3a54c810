// How a counted program tells count.py its result. A board has puts, but no printf.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstring>
#include <initializer_list>
#include <string_view>

#include "formats/number_text.hpp"
#include "gilbert/status.hpp"

inline void print_estimate(std::uint64_t samples, gilbert::Estimate mean) {
  using gilbert::formats::NumberText;
  for (const NumberText& number :
       {NumberText(samples), NumberText(mean.value), NumberText(mean.error)}) {
    char line[sizeof number] = {};
    const std::string_view text = number;
    std::memcpy(line, text.data(), text.size());
    std::puts(line);
  }
}
