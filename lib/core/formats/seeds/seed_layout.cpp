#include "formats/seeds/seed_layout.hpp"

#include "formats/seeds/table_row.hpp"

namespace gilbert::formats {
namespace {

// In the order of trial: a comma or a space may stand inside a number, so they come last.
constexpr char kSeparators[] = {'\t', ';', '|', ',', ' '};
constexpr std::size_t kLongestTitle = 100;  // in lines, besides comments and blank ones
constexpr std::size_t kMostNamedColumns = 3;

bool is_numeric(std::string_view text) { return read_number(text).status() != GILBERT_DOMAIN; }

// What a row would hold if it were a seed.
struct RowShape {
  std::size_t fields = 0;
  std::size_t used = 0;  // up to the last field that is not empty
  std::size_t filled = 0;
  std::size_t values = 0;
  std::size_t pair = kNoColumn;  // the first of two numbers side by side
  std::size_t direction_word = kNoColumn;
  bool starts_with_value = false;
  bool starts_with_label = false;
};

RowShape shape_of(TextCursor text, char separator) {
  RowShape shape;
  TableRow row(text, separator);
  bool after_number = false;
  bool first_is_quoted = false;
  for (Field field; row.next(field); ++shape.fields) {
    const std::size_t i = shape.fields;
    const bool number = is_numeric(field.text());
    const bool word = is_direction_word(field.text());
    if (i == 0) {
      shape.starts_with_value = number || (!field.empty() && is_missing(field.text()));
      shape.starts_with_label = !number && !is_missing(field.text());
      first_is_quoted = field.quoted();
    }
    if (i == 1 && first_is_quoted && !field.quoted()) shape.starts_with_label = true;
    if (number && after_number && shape.pair == kNoColumn) shape.pair = i - 1;
    if (word && shape.direction_word == kNoColumn) shape.direction_word = i;
    if (number || word) ++shape.values;
    if (!field.empty()) {
      ++shape.filled;
      shape.used = i + 1;
    }
    after_number = number;
  }
  return shape;
}

// Moves to the next row that is neither blank nor a comment. Returns whether there is one.
bool find_row(TextCursor& text) {
  for (; skip_blank_rows(text); text.skip_line()) {
    if (!is_comment(text)) return true;
  }
  return false;
}

// The first separator that puts two numbers side by side, or 0.
char separator_of_seed(const TextCursor& text) {
  for (const char separator : kSeparators) {
    if (shape_of(text, separator).pair != kNoColumn) return separator;
  }
  return 0;
}

struct Header {
  explicit Header(const TextCursor& text) : start(text), end(text) {}
  bool found() const { return layout.has_header; }

  TextCursor start, end;
  SeedLayout layout;
  SeedColumn repeated = kSeedColumns;
  bool in_radians = false;
};

// NumPy writes its header as a comment.
Header read_header(TextCursor text, char separator) {
  const bool comment = is_comment(text);
  if (comment) {
    text.skip_spaces();
    text.advance();
  }
  Header header(text);
  std::size_t(&place)[kSeedColumns] = header.layout.place;
  int ranks[kSeedColumns] = {};
  bool tied[kSeedColumns] = {};
  TableRow row(header.end, separator);
  for (Field field; row.next(field);) {
    const auto [column, rank, in_radians] = read_column_name(field.text());
    if (column == kSeedColumns || rank < ranks[column]) continue;
    tied[column] = rank == ranks[column];
    ranks[column] = rank;
    place[column] = row.fields() - 1;
    if (column == kDirectionColumn) header.in_radians = in_radians;
  }
  for (int column = 0; column < kSeedColumns; ++column) {
    if (tied[column]) header.repeated = static_cast<SeedColumn>(column);
  }
  // A sentence such as "x and y in metres" is no header.
  const bool adjacent =
      place[kXColumn] + 1 == place[kYColumn] || place[kYColumn] + 1 == place[kXColumn];
  const bool sentence = separator == ' ' && !adjacent && ranks[kDirectionColumn] == 0 && comment;
  header.layout.has_header =
      ranks[kXColumn] > 0 && ranks[kYColumn] > 0 && !sentence && !row.has_stray_quote();
  header.layout.separator = separator;
  header.layout.columns = row.fields();
  return header;
}

// Of the separators that make the line a header, the first that also suits the next row.
[[gnu::noinline]] void try_header(const TextCursor& text, Header& latest) {
  bool found = false;
  for (const char separator : kSeparators) {
    const Header header = read_header(text, separator);
    if (!header.found()) continue;
    TextCursor next = header.end;
    const bool has_rows = find_row(next);
    const RowShape shape = shape_of(next, separator);
    const bool suits =
        shape.values >= 2 && shape.fields >= header.layout.columns && shape.filled == shape.used;
    if (suits || (!found && !(has_rows && is_comment(text) && shape.values < 2))) latest = header;
    if (suits) return;
    found = true;
  }
}

// The last line that names x and y before the seeds start.
void find_header(TextCursor text, Header& header) {
  for (std::size_t lines = 0; lines <= kLongestTitle && skip_blank_rows(text); text.skip_line()) {
    if (!is_comment(text)) {
      ++lines;
      if (header.found() && shape_of(text, header.layout.separator).values >= 2) return;
    }
    try_header(text, header);
  }
}

void remark_on_title(TextCursor text, std::size_t end_line, SeedMessage& message) {
  std::size_t first = 0;
  std::size_t last = 0;
  for (; skip_blank_rows(text) && text.line() < end_line; text.skip_line()) {
    last = text.line();
    if (first == 0) first = last;
  }
  if (first == 0) return;
  message.remark() << (first == last ? "took line " : "took lines ") << first;
  if (first != last) message << " to " << last;
  message << " for a title";
}

void remark_on_other_columns(const Header& header, SeedMessage& message) {
  TextCursor text = header.start;
  TableRow row(text, header.layout.separator);
  std::size_t others = 0;
  for (Field field; row.next(field);) {
    bool other = !field.empty() || row.fields() == 1;
    for (const std::size_t place : header.layout.place) other = other && place != row.fields() - 1;
    if (!other || ++others > kMostNamedColumns) continue;
    (others == 1 ? message.remark() << "ignored column " : message << ", ")
        << Excerpt{field.text()};
  }
  if (others > kMostNamedColumns) message << " and " << others - kMostNamedColumns << " more";
}

void expect_row_names(const RowShape& shape, SeedLayout& layout, SeedMessage& message) {
  layout.row_names = shape.starts_with_label ? RowNames::labels : RowNames::numbers;
  message.remark() << "took the first column for row names";
}

Status adopt_header(TextCursor& text, const Header& header, SeedLayout& layout,
                    SeedMessage& message) {
  const std::size_t line = header.start.line();
  if (header.repeated != kSeedColumns) {
    return message.refuse(line) << "two columns could be " << name_of(header.repeated)
                                << "; rename one";
  }
  if (header.in_radians)
    return message.refuse(line) << "directions must be in degrees, not radians";
  for (TextCursor above = text; find_row(above) && above.line() < line; above.skip_line()) {
    if (shape_of(above, header.layout.separator).pair != 0) continue;
    return message.refuse(above.line())
           << "this looks like a seed, but the header is below it, on line " << line;
  }
  remark_on_title(text, line, message);
  remark_on_other_columns(header, message);
  layout = header.layout;
  text = header.end;

  // R's write.table gives its row names no heading.
  TextCursor first = text;
  if (!find_row(first)) return GILBERT_OK;
  const RowShape shape = shape_of(first, layout.separator);
  if (shape.used == layout.columns + 1) {
    expect_row_names(shape, layout, message);
    ++layout.columns;
    for (std::size_t& place : layout.place) place += place != kNoColumn ? 1 : 0;
  }
  return GILBERT_OK;
}

// Without a header, the columns are x, y and perhaps a direction, perhaps after row names. More
// columns are accepted only where a direction in letters shows which is which.
bool guess_columns(const RowShape& shape, SeedLayout& layout, SeedMessage& message) {
  layout.columns = shape.used;
  std::size_t x = 0;
  std::size_t direction = shape.used > 2 ? 2 : kNoColumn;
  if (shape.direction_word == 0) {
    x = 1;
    direction = 0;
  } else if (shape.direction_word == 3 ||
             (shape.starts_with_label && shape.used > 2 && shape.direction_word != 2)) {
    expect_row_names(shape, layout, message);
    x = 1;
    direction = shape.used > 3 ? 3 : kNoColumn;
  }
  layout.place[kXColumn] = x;
  layout.place[kYColumn] = x + 1;
  layout.place[kDirectionColumn] = direction;

  const std::size_t known = direction == x + 2 ? x + 3 : x + 2;
  if (shape.used <= known) return true;
  message.remark() << "ignored all after column " << known;
  return direction != kNoColumn && direction == shape.direction_word;
}

// A damaged first seed must be refused, not skipped as a title.
bool resembles_seed(const RowShape& shape, const RowShape& seed, char separator) {
  if (separator == ' ')
    return shape.values + 1 >= seed.used || (shape.starts_with_value && shape.used == 1);
  return shape.starts_with_value || (shape.values > 0 && shape.fields >= seed.used);
}

Status adopt_bare_table(TextCursor& text, SeedLayout& layout, SeedMessage& message) {
  const TextCursor top = text;
  if (!find_row(text)) {
    remark_on_title(top, SIZE_MAX, message);
    return GILBERT_OK;
  }
  TextCursor seed = text;
  for (std::size_t lines = 0; (layout.separator = separator_of_seed(seed)) == 0; ++lines) {
    seed.skip_line();
    if (lines < kLongestTitle && find_row(seed)) continue;
    return message.refuse(text.line())
           << "found neither a header that names x and y, nor a row with both as numbers";
  }

  const RowShape seed_shape = shape_of(seed, layout.separator);
  for (; find_row(text) && text.line() < seed.line(); text.skip_line()) {
    const RowShape shape = shape_of(text, layout.separator);
    if (resembles_seed(shape, seed_shape, layout.separator)) break;
    if (layout.separator != ' ' && shape.used == seed_shape.used && shape.filled > 1) {
      return message.refuse(text.line())
             << "the header must name the columns x and y, and direction if there is one";
    }
  }
  remark_on_title(top, text.line(), message);
  if (guess_columns(seed_shape, layout, message)) return GILBERT_OK;
  return message.refuse(seed.line())
         << "cannot tell which of " << seed_shape.used << " columns are x and y; " << kAddHeader;
}

}  // namespace

Status find_layout(TextCursor& text, SeedLayout& layout, SeedMessage& message) {
  Header header(text);
  find_header(text, header);
  return header.found() ? adopt_header(text, header, layout, message)
                        : adopt_bare_table(text, layout, message);
}

}  // namespace gilbert::formats
