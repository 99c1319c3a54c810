#include "formats/seeds/seed_values.hpp"

#include "formats/decimal.hpp"
#include "formats/seeds/table_row.hpp"
#include "formats/seeds/words.hpp"

namespace gilbert::formats {
namespace {

// The mark between groups of three digits at the start of the text, and where the groups end.
struct Groups {
  char mark = 0;
  std::size_t end = 0;
  std::size_t marks = 0;
};

Groups leading_groups(std::string_view text) {
  const auto digits_at = [&](std::size_t start) {
    std::size_t end = start;
    while (end < text.size() && is_digit(text[end])) ++end;
    return end - start;
  };
  const std::size_t start = !text.empty() && (text[0] == '-' || text[0] == '+') ? 1 : 0;
  Groups groups{0, start + digits_at(start), 0};
  if (groups.end == start || groups.end > start + 3 || text[start] == '0') return {};
  while (groups.end < text.size() && digits_at(groups.end + 1) == 3) {
    const char mark = text[groups.end];
    const bool usable = mark == '.' || mark == ',' || mark == ' ' || mark == '\'';
    if (!usable || (groups.marks > 0 && mark != groups.mark)) break;
    groups = {mark, groups.end + 4, groups.marks + 1};
  }
  return groups;
}

// The text with a decimal point and no marks between thousands, or nothing if its marks clash.
// `number` is told what they were.
std::string_view in_plain_digits(std::string_view text, char group_mark,
                                 char (&plain)[Field::kCapacity], WrittenNumber& number) {
  if (text.size() > Field::kCapacity) return {};
  Groups groups = leading_groups(text);
  if (groups.mark == '.' || groups.mark == ',') {
    const bool has_fraction = groups.end < text.size() && !is_letter(text[groups.end]);
    const bool lone = groups.marks == 1 && !has_fraction;
    number.doubtful = lone && groups.end == text.size();
    if (lone && !(number.doubtful && groups.mark == group_mark)) groups = {};
    number.group_mark = groups.mark;
  }

  std::size_t size = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (i < groups.end && c == groups.mark) continue;
    if (c == '.' || c == ',') number.decimal_mark = c;
    plain[size++] = c == ',' ? '.' : c;
  }
  const bool clash = number.decimal_mark != 0 && number.decimal_mark == number.group_mark;
  return {plain, clash ? 0 : size};
}

bool names_endless_number(std::string_view text) {
  return is_among(text, "nan -nan inf +inf -inf infinity +infinity -infinity ");
}

}  // namespace

Result<WrittenNumber> read_number(std::string_view text, char group_mark) {
  WrittenNumber number{};
  char plain[Field::kCapacity];
  const Result<double> value = parse_number(in_plain_digits(text, group_mark, plain, number));
  if (!value.ok()) return names_endless_number(text) ? GILBERT_OVERFLOW : value.status();
  number.value = *value;
  return number;
}

bool is_numeric(std::string_view text) {
  WrittenNumber number{};
  char plain[Field::kCapacity];
  return has_form_of_number(in_plain_digits(text, 0, plain, number)) || names_endless_number(text);
}

bool is_missing(std::string_view text) {
  return text.empty() || is_among(text, "na n/a #n/a null none - . ? ");
}

}  // namespace gilbert::formats
