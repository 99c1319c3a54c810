// The rows of a seed file, once its layout is known.
#include "gilbert/seed_file.hpp"

#include "formats/seeds/decimal_marks.hpp"
#include "formats/seeds/directions.hpp"
#include "formats/seeds/row_shape.hpp"
#include "formats/seeds/seed_layout.hpp"
#include "formats/seeds/summary_rows.hpp"
#include "formats/seeds/table_row.hpp"
#include "formats/seeds/wkt.hpp"

namespace gilbert::formats {
namespace {

class SeedRows {
 public:
  SeedRows(const SeedLayout& layout, Angles angles, char group_mark, SeedTable& table,
           SeedMessage& message)
      : layout_(layout),
        table_(table),
        message_(message),
        group_mark_(group_mark),
        directions_(angles, layout.heading_names_degrees),
        labels_({table.label_text, table.label_text_bytes}) {}

  Status read(TextCursor text);
  Status add_remarks() const;

  std::size_t count() const { return count_; }
  const DecimalMarks& marks() const { return marks_; }

 private:
  Status read_row(TextCursor& text);
  Status read_field(const Field& field, std::size_t place);
  Status read_value(const Field& field, SeedColumn column);
  Status read_point(const Field& field);
  Status check_width(std::size_t fields, std::size_t used) const;
  Status keep_row();
  void note_first_field(const Field& field);
  [[gnu::noinline]] void note_comment(const TextCursor& text);
  Status check_first_column() const;

  const SeedLayout& layout_;
  SeedTable& table_;
  SeedMessage& message_;
  char group_mark_;
  DecimalMarks marks_;
  DirectionReader directions_;
  SummaryRows summaries_;
  FieldStore labels_;

  // The row that is being read.
  std::size_t line_ = 0;
  double values_[kSpeedColumn + 1] = {0, 0, 0, 0, 1};
  const char* label_ = "";

  std::size_t count_ = 0;
  std::size_t first_line_ = 0;
  std::size_t comments_ = 0;
  std::size_t first_hidden_seed_ = 0;
  std::size_t first_long_row_ = 0;

  double first_row_number_ = 0;
  bool first_column_counts_ = true;
  bool first_column_has_labels_ = true;
};

Status SeedRows::read_value(const Field& field, SeedColumn column) {
  const bool direction = column == kDirectionColumn;
  const Result<WrittenNumber> number = direction ? directions_.read(field.text(), group_mark_)
                                                 : read_number(field.text(), group_mark_);
  if (number.ok() && !field.clipped() && (column != kSpeedColumn || number->value > 0)) {
    marks_.note(*number, line_);
    values_[column] = number->value;
    return GILBERT_OK;
  }
  return explain_value(field.text(), column, field.clipped() ? GILBERT_TOO_LARGE : number.status(),
                       message_.refuse(line_));
}

Status SeedRows::read_point(const Field& field) {
  const Result<WktPoint> point = read_wkt_point(field.text());
  if (!point.ok()) {
    return message_.refuse(line_) << Excerpt{field.text()} << " is not one point, like POINT (2 3)";
  }
  if (count_ > 0 && point->srid != table_.srid) {
    return message_.refuse(line_) << "the SRID is not that of line " << first_line_;
  }
  table_.srid = point->srid;
  values_[kXColumn] = point->at.x;
  values_[kYColumn] = point->at.y;
  return GILBERT_OK;
}

Status SeedRows::read_field(const Field& field, std::size_t place) {
  Status status;
  for (const SeedColumn column : kEachSeedColumn) {
    if (layout_.choice.place(column) != place || !status.ok()) continue;
    if (column == kLabelColumn) {
      label_ = labels_.latest();
    } else {
      status = column == kWktColumn ? read_point(field) : read_value(field, column);
    }
  }
  return status;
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

// A summary, or a row of the wrong width, explains a bad value, so that fault is the one reported.
Status SeedRows::read_row(TextCursor& text) {
  const std::size_t label_place = layout_.choice.place(kLabelColumn);
  TableRow row(text, layout_.separator);
  Status status;
  std::size_t used = 0;
  label_ = "";
  for (Field field; row.next(field, row.fields() == label_place ? &labels_ : nullptr);) {
    const std::size_t place = row.fields() - 1;
    if (!field.empty()) used = row.fields();
    if (place == 0) note_first_field(field);
    const Status summary =
        summaries_.note_field(place, field.text(), place == label_place, line_, message_);
    if (!summary.ok()) return summary;
    if (status.ok()) status = read_field(field, place);
  }
  if (row.has_stray_quote()) return message_.refuse(line_) << "a quote is not closed";
  if (row.spans_lines() && first_long_row_ == 0) first_long_row_ = line_;
  if (const Status width = check_width(row.fields(), used); !width.ok()) return width;
  for (const SeedColumn column : kEachSeedColumn) {
    const bool is_cut_off =
        layout_.choice.has(column) && layout_.choice.place(column) >= row.fields();
    if (status.ok() && is_cut_off && column != kLabelColumn) {
      status = message_.refuse(line_) << name_of(column) << " is missing";
    }
  }
  return status;
}

Status SeedRows::keep_row() {
  const gilbert_seed seed{values_[kXColumn], values_[kYColumn], values_[kDirectionColumn]};
  if (const Status status = summaries_.end_row(seed, message_); !status.ok()) return status;
  if (count_ == table_.capacity || (table_.labels != nullptr && label_ == nullptr)) {
    message_.refuse(line_) << "there is room for only " << count_
                           << (count_ == table_.capacity ? " seeds" : " labels");
    return GILBERT_NO_MEMORY;
  }
  table_.seeds[count_] = seed;
  if (table_.lines != nullptr) table_.lines[count_] = line_;
  if (table_.births != nullptr) table_.births[count_] = values_[kBirthColumn];
  if (table_.speeds != nullptr) table_.speeds[count_] = values_[kSpeedColumn];
  if (table_.labels != nullptr) table_.labels[count_] = label_;
  ++count_;
  return GILBERT_OK;
}

// Where the first column holds names, "#1" or "#ff0000" may be one of them.
void SeedRows::note_comment(const TextCursor& text) {
  ++comments_;
  const ColumnChoice& choice = layout_.choice;
  if (first_hidden_seed_ != 0 || (choice.uses(0) && choice.place(kLabelColumn) != 0)) return;
  const RowShape shape = shape_of(text, layout_.separator);
  const bool has_position = shape.pair != kNoColumn || shape.wkt != kNoColumn;
  if (shape.fields == layout_.columns && has_position) first_hidden_seed_ = text.line();
}

Status SeedRows::check_first_column() const {
  const bool counts = first_column_counts_ && count_ > 1;
  if (layout_.row_names == RowNames::none) {
    // Row number, x, y would otherwise pass for x, y, direction.
    if (!layout_.is_guessed || !counts || count_ < 3 || !directions_.has_fine_fractions())
      return GILBERT_OK;
    return message_.refuse(first_line_)
           << "the first column may be x or row numbers; " << kNameTheColumns;
  }
  if (layout_.row_names == RowNames::labels ? first_column_has_labels_ : counts) return GILBERT_OK;
  message_.refuse(first_line_) << layout_.columns << " values, ";
  if (layout_.has_header) message_ << "where the header names " << layout_.columns - 1 << ", ";
  message_ << "and the first column does not hold row names throughout; ";
  return message_ << (layout_.has_header ? "name every column" : kNameTheColumns);
}

Status SeedRows::read(TextCursor text) {
  while (skip_blank_rows(text)) {
    if (is_comment(text)) {
      note_comment(text);
      text.skip_line();
      continue;
    }
    line_ = text.line();
    if (first_line_ == 0) first_line_ = line_;
    if (const Status status = read_row(text); !status.ok()) return status;
    if (const Status status = keep_row(); !status.ok()) return status;
  }
  const Status status = check_first_column();
  return status.ok() ? marks_.check(layout_.separator, message_) : status;
}

Status SeedRows::add_remarks() const {
  if (comments_ > 0) {
    message_.remark() << "skipped " << comments_ << (comments_ == 1 ? " comment" : " comments");
  }
  if (first_hidden_seed_ != 0) {
    message_.warn() << "line " << first_hidden_seed_
                    << " looks like a seed; to read it, put its first value in quotes";
  }
  if (first_long_row_ != 0) {
    message_.remark() << "a quoted value on line " << first_long_row_ << " runs over several lines";
  }
  directions_.add_remarks(message_);
  return summaries_.end_table(line_, message_);
}

// Workbooks and compressed files have zero bytes near their start.
bool is_binary(TextCursor text) {
  for (int i = 0; i < 64 && text.peek() != 0; ++i) text.advance();
  return text.peek() == 0;
}

bool is_valid(const SeedFileParams& params) {
  for (const SeedColumn column : kEachSeedColumn) {
    const char* selector = selector_of(params, column);
    if (selector != nullptr && *selector == '\0') return false;
  }
  const bool positions_twice =
      params.wkt != nullptr && (params.x != nullptr || params.y != nullptr);
  return !positions_twice && is_known(params.angles);
}

// Apart from find_layout, so that their large frames are not on the stack together.
[[gnu::noinline]] Status read_rows(const TextCursor& text, const SeedLayout& layout, Angles angles,
                                   SeedTable& table, SeedFile& file, SeedMessage& message) {
  // A number late in the file may show that an earlier 1,234 was a whole number.
  char group_mark = 0;
  while (true) {
    SeedRows rows(layout, angles, group_mark, table, message);
    if (const Status status = rows.read(text); !status.ok()) return status;
    if (group_mark == 0) {
      group_mark = rows.marks().misread_group_mark();
      if (group_mark != 0) continue;
    }
    if (const Status status = rows.add_remarks(); !status.ok()) return status;
    file.seeds = rows.count();
    file.has_directions = layout.choice.has(kDirectionColumn) ? 1 : 0;
    return GILBERT_OK;
  }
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
  SeedTable table{};
  table.capacity = lines.empty() || seeds.size() < lines.size() ? seeds.size() : lines.size();
  table.seeds = seeds.data();
  table.lines = lines.empty() ? nullptr : lines.data();
  return read_seed_table(bytes, {}, table, file);
}

Status read_seed_table(std::string_view bytes, const SeedFileParams& params, SeedTable& table,
                       SeedFile& file) {
  if ((table.seeds == nullptr && table.capacity > 0) ||
      (table.label_text == nullptr && table.label_text_bytes > 0)) {
    return GILBERT_NULL_POINTER;
  }
  if (!formats::is_valid(params)) return GILBERT_BAD_OPTION;
  table.srid = 0;
  formats::SeedMessage message(file);
  formats::TextCursor text(bytes);
  if (formats::is_binary(text)) {
    return message.refuse(1) << "this is not text; save the seeds as CSV";
  }
  formats::SeedLayout layout(params);
  if (const Status status = find_layout(text, params, layout, message); !status.ok()) return status;
  return formats::read_rows(text, layout, params.angles, table, file, message);
}

}  // namespace gilbert
