#include "formats/seeds/decimal_marks.hpp"

namespace gilbert::formats {

void DecimalMarks::note(const WrittenNumber& number, std::size_t line) {
  const auto see = [line](std::size_t& first) { first = first != 0 ? first : line; };
  if (number.group_mark != 0) {
    see((number.group_mark == '.' ? point_ : comma_).groups);
    see((number.group_mark == '.' ? comma_ : point_).is_decimal);
  } else if (number.decimal_mark != 0) {
    Evidence& mark = number.decimal_mark == '.' ? point_ : comma_;
    see(number.doubtful ? mark.doubtful : mark.is_decimal);
  }
}

Status DecimalMarks::check(char separator, SeedMessage& message) const {
  if (point_.is_decimal != 0 && comma_.is_decimal != 0) {
    const bool comma_is_later = comma_.is_decimal > point_.is_decimal;
    return message.refuse(comma_is_later ? comma_.is_decimal : point_.is_decimal)
           << "the decimal mark is a " << (comma_is_later ? "comma" : "point")
           << " here, but not on line " << (comma_is_later ? point_ : comma_).is_decimal
           << "; use one mark throughout";
  }
  // Semicolons between fields are the sign of a country that writes decimal commas.
  const bool has_points = point_.is_decimal != 0 || point_.doubtful != 0;
  const bool comma_is_settled =
      comma_.groups != 0 || comma_.is_decimal != 0 || (separator == ';' && !has_points);
  const bool point_is_settled = point_.groups != 0 || comma_.is_decimal == 0;
  const bool comma_is_unclear = comma_.doubtful != 0 && !comma_is_settled;
  if (!comma_is_unclear && (point_.doubtful == 0 || point_is_settled)) return GILBERT_OK;
  return message.refuse((comma_is_unclear ? comma_ : point_).doubtful)
         << "a " << (comma_is_unclear ? "comma" : "point")
         << " before three digits is ambiguous here: it may mark decimals or thousands; write "
            "all numbers like 1234.5";
}

char DecimalMarks::misread_group_mark() const {
  if (comma_.groups != 0 && comma_.doubtful != 0) return ',';
  return point_.groups != 0 && point_.doubtful != 0 ? '.' : '\0';
}

}  // namespace gilbert::formats
