// The rows of a seed file, once its layout is known.
#include "gilbert/seed_file.hpp"

#include <cmath>

#include "formats/seeds/decimal_marks.hpp"
#include "formats/seeds/seed_layout.hpp"
#include "formats/seeds/table_row.hpp"

namespace gilbert::formats {
namespace {

class SeedRows {
 public:
  SeedRows(const SeedLayout& layout, char group_mark, SeedMessage& message)
      : layout_(layout), message_(message), group_mark_(group_mark) {}

  Status read(TextCursor text, Span<gilbert_seed> seeds, Span<std::size_t> lines);
  void add_remarks() const;

  std::size_t count() const { return count_; }
  const DecimalMarks& marks() const { return marks_; }

 private:
  Status read_row(TextCursor& text, double (&values)[kSeedColumns]);
  Status read_value(const Field& field, SeedColumn column, double& value);
  Status check_width(std::size_t fields, std::size_t used) const;
  void note_first_field(const Field& field);
  Status check_first_column(std::size_t first_line) const;

  const SeedLayout& layout_;
  SeedMessage& message_;
  char group_mark_;
  DecimalMarks marks_;
  std::size_t line_ = 0;
  std::size_t count_ = 0;
  std::size_t comments_ = 0;
  std::size_t first_long_row_ = 0;

  double first_row_number_ = 0;
  bool first_column_counts_ = true;
  bool first_column_has_labels_ = true;
  bool has_fractional_angle_ = false;
};

Status SeedRows::read_value(const Field& field, SeedColumn column, double& value) {
  const bool direction = column == kDirectionColumn;
  const Result<WrittenNumber> number = direction ? read_direction(field.text(), group_mark_)
                                                 : read_number(field.text(), group_mark_);
  if (number.ok() && !field.clipped()) {
    marks_.note(*number, line_);
    value = number->value;
    return GILBERT_OK;
  }
  message_.refuse(line_) << name_of(column) << " is ";
  if (field.empty()) return message_ << "missing";
  if (is_missing(field.text())) return message_ << "missing: " << Excerpt{field.text()};
  message_ << Excerpt{field.text()} << ", which is ";
  if (field.clipped()) return message_ << "too long for a number";
  if (number.status() == GILBERT_OVERFLOW) return message_ << "not finite";
  return message_ << (direction ? "not H, V, horizontal, vertical or a number of degrees"
                                : "not a number");
}

// With spaces between fields, a value that is left out shifts those after it.
Status SeedRows::check_width(std::size_t fields, std::size_t used) const {
  const bool too_few = layout_.separator == ' ' && fields < layout_.columns;
  if (used <= layout_.columns && !too_few) return GILBERT_OK;
  message_.refuse(line_) << used << " values, where the table has " << layout_.columns
                         << " columns";
  if (too_few) return message_ << ", so one is missing";
  return layout_.separator == ','
             ? message_ << "; with decimal commas, separate values by semicolons"
             : message_;
}

void SeedRows::note_first_field(const Field& field) {
  if (!first_column_counts_ && !first_column_has_labels_) return;
  const Result<WrittenNumber> number = read_number(field.text());
  if (count_ == 0) first_row_number_ = number.ok() && number->value == 0 ? 0 : 1;
  first_column_counts_ = first_column_counts_ && number.ok() && number->decimal_mark == 0 &&
                         number->value == first_row_number_ + static_cast<double>(count_);
  first_column_has_labels_ = first_column_has_labels_ && (field.quoted() || !number.ok());
}

// A row of the wrong width explains a bad value, so that fault is the one reported.
Status SeedRows::read_row(TextCursor& text, double (&values)[kSeedColumns]) {
  TableRow row(text, layout_.separator);
  Status status;
  std::size_t used = 0;
  for (Field field; row.next(field);) {
    if (!field.empty()) used = row.fields();
    if (row.fields() == 1) {
      if (is_summary_label(field.text())) {
        return message_.refuse(line_)
               << Excerpt{field.text()} << " starts a summary, not a seed; remove the row";
      }
      note_first_field(field);
    }
    for (int column = 0; column < kSeedColumns && status.ok(); ++column) {
      if (layout_.place[column] != row.fields() - 1) continue;
      status = read_value(field, static_cast<SeedColumn>(column), values[column]);
    }
  }
  if (row.has_stray_quote()) return message_.refuse(line_) << "a quote is not closed";
  if (row.spans_lines() && first_long_row_ == 0) first_long_row_ = line_;
  if (const Status width = check_width(row.fields(), used); !width.ok()) return width;
  for (int column = 0; column < kSeedColumns && status.ok(); ++column) {
    if (layout_.place[column] == kNoColumn || layout_.place[column] < row.fields()) continue;
    status = message_.refuse(line_) << name_of(static_cast<SeedColumn>(column)) << " is missing";
  }
  return status;
}

Status SeedRows::check_first_column(std::size_t first_line) const {
  const bool counts = first_column_counts_ && count_ > 1;
  if (layout_.row_names == RowNames::none) {
    // Row number, x, y would otherwise pass for x, y, direction.
    if (layout_.has_header || !counts || count_ < 3 || !has_fractional_angle_) return GILBERT_OK;
    return message_.refuse(first_line)
           << "the first column may be x or row numbers; " << kAddHeader;
  }
  if (layout_.row_names == RowNames::labels ? first_column_has_labels_ : counts) return GILBERT_OK;
  message_.refuse(first_line) << layout_.columns << " values, ";
  if (layout_.has_header) message_ << "where the header names " << layout_.columns - 1 << ", ";
  message_ << "and the first column does not hold row names throughout; ";
  return message_ << (layout_.has_header ? "name every column" : kAddHeader);
}

Status SeedRows::read(TextCursor text, Span<gilbert_seed> seeds, Span<std::size_t> lines) {
  std::size_t first_line = 0;
  while (skip_blank_rows(text)) {
    if (is_comment(text)) {
      ++comments_;
      text.skip_line();
      continue;
    }
    line_ = text.line();
    if (first_line == 0) first_line = line_;
    double values[kSeedColumns] = {};
    if (const Status status = read_row(text, values); !status.ok()) return status;
    if (count_ == seeds.size() || (!lines.empty() && count_ == lines.size())) {
      message_.refuse(line_) << "there is room for only " << count_ << " seeds";
      return GILBERT_NO_MEMORY;
    }
    const double angle = values[kDirectionColumn];
    has_fractional_angle_ = has_fractional_angle_ || 2 * angle != std::floor(2 * angle);
    if (!lines.empty()) lines[count_] = line_;
    seeds[count_++] = {values[kXColumn], values[kYColumn], angle};
  }
  const Status status = check_first_column(first_line);
  return status.ok() ? marks_.check(layout_.separator, message_) : status;
}

void SeedRows::add_remarks() const {
  if (comments_ > 0) {
    message_.remark() << "skipped " << comments_ << (comments_ == 1 ? " comment" : " comments");
  }
  if (first_long_row_ != 0) {
    message_.remark() << "a quoted value on line " << first_long_row_ << " runs over several lines";
  }
}

// Workbooks and compressed files have zero bytes near their start.
bool is_binary(TextCursor text) {
  for (int i = 0; i < 64 && text.peek() != 0; ++i) text.advance();
  return text.peek() == 0;
}

}  // namespace
}  // namespace gilbert::formats

namespace gilbert {

std::size_t seed_file_capacity(std::string_view bytes) {
  std::size_t lines = 0;
  for (formats::TextCursor text(bytes); text.peek() != formats::TextCursor::kEnd;) {
    if (text.peek() >= '0' && text.peek() <= '9') {
      ++lines;
      text.skip_line();
    } else {
      text.advance();
    }
  }
  return lines;
}

Status read_seed_file(std::string_view bytes, Span<gilbert_seed> seeds, Span<std::size_t> lines,
                      SeedFile& file) {
  formats::SeedMessage message(file);
  formats::TextCursor text(bytes);
  if (formats::is_binary(text))
    return message.refuse(1) << "this is not text; save the seeds as CSV";
  formats::SeedLayout layout;
  if (const Status status = find_layout(text, layout, message); !status.ok()) return status;

  // A number late in the file may show that an earlier 1,234 was a whole number.
  char group_mark = 0;
  while (true) {
    formats::SeedRows rows(layout, group_mark, message);
    if (const Status status = rows.read(text, seeds, lines); !status.ok()) return status;
    if (group_mark == 0) {
      group_mark = rows.marks().misread_group_mark();
      if (group_mark != 0) continue;
    }
    rows.add_remarks();
    file.seeds = rows.count();
    file.has_directions = layout.place[formats::kDirectionColumn] != formats::kNoColumn ? 1 : 0;
    return GILBERT_OK;
  }
}

}  // namespace gilbert
