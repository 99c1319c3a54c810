// Numbers as text, whatever the locale. Those that are not finite are "nan", "inf" and "-inf".
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "formats/decimal.hpp"

namespace gilbert::formats {

class NumberText {
 public:
  // The shortest text that reads back as the same double: 0.1, 1500, 2.5e-7, 1e16.
  NumberText(double value);

  template <class Integer, class = std::enable_if_t<std::is_integral_v<Integer> &&
                                                    (sizeof(Integer) > sizeof(char))>>
  NumberText(Integer value) {
    const auto bits = static_cast<std::uint64_t>(value);
    const bool minus = !(value > 0) && value != 0;
    write_plain(minus, {minus ? 0 - bits : bits, 0});
  }

  // Correctly rounded to 0 to 22 decimals: 1.50. A result of zero has no sign. One that would need
  // over 18 digits is given in its shortest form.
  static NumberText fixed(double value, int decimals);
  // The same without zeros at the end, for coordinates in drawings: 1.5.
  static NumberText trimmed(double value, int decimals);
  // Correctly rounded to 1 to 17 significant digits, without zeros at the end: 0.00123, 1.23e-7.
  static NumberText significant(double value, int digits);

  operator std::string_view() const { return {text_ + begin_, kCapacity - begin_}; }

 private:
  NumberText() = default;

  // The text grows from its end toward its start.
  void prepend(char c) { text_[--begin_] = c; }
  void prepend_digits(std::uint64_t digits);
  void write_plain(bool minus, Decimal decimal);
  void write_general(bool minus, Decimal decimal);

  static constexpr std::size_t kCapacity = 28;
  char text_[kCapacity];
  std::size_t begin_ = kCapacity;
};

}  // namespace gilbert::formats
