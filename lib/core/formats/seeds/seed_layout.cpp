// A table is found in one of three ways, in this order: by a header that names x and y; by the
// first row with WKT, or with numbers where the caller said; or by a guess from the first seed.
#include "formats/seeds/seed_layout.hpp"

#include "formats/seeds/headings.hpp"
#include "formats/seeds/row_shape.hpp"
#include "formats/seeds/table_row.hpp"

namespace gilbert::formats {
namespace {

constexpr std::size_t kLongestTitle = 100;  // in lines, besides comments and blank ones

// A row of the file, and the separator that makes sense of it.
struct FoundRow {
  explicit FoundRow(const TextCursor& text) : start(text) {}
  bool found() const { return separator != 0; }

  TextCursor start;
  char separator = 0;
};

// NumPy writes its header as a comment.
TextCursor without_comment_mark(TextCursor text) {
  if (is_comment(text)) {
    text.skip_spaces();
    text.advance();
  }
  return text;
}

// The number of headings if the row names x and y, or else 0. Moves past the row.
[[gnu::noinline]] std::size_t count_headings(TextCursor& text, char separator,
                                             const SeedFileParams& params) {
  const bool comment = is_comment(text);
  text = without_comment_mark(text);
  ColumnChoice choice(params);
  TableRow row(text, separator);
  for (Field field; row.next(field);) choice.offer(row.fields() - 1, field.text());

  const std::size_t x = choice.place(kXColumn);
  const std::size_t y = choice.place(kYColumn);
  // A sentence such as "x and y in metres" is no header.
  const bool adjacent = x + 1 == y || y + 1 == x;
  const bool sentence = separator == ' ' && !adjacent && !choice.has(kDirectionColumn) && comment;
  const bool names_both = x < row.fields() && y < row.fields();
  return names_both && !sentence && !row.has_stray_quote() ? row.fields() : 0;
}

// Of the separators that make the line a header, the first that also suits the next row.
void try_header(const TextCursor& text, const SeedFileParams& params, FoundRow& latest) {
  bool found = false;
  for (const char separator : kSeparators) {
    TextCursor next = text;
    const std::size_t headings = count_headings(next, separator, params);
    if (headings == 0) continue;
    const bool has_rows = find_row(next);
    const RowShape shape = shape_of(next, separator);
    const bool suits = shape.values >= 2 && shape.fields >= headings && shape.filled == shape.used;
    if (suits || (!found && !(has_rows && is_comment(text) && shape.values < 2))) {
      latest.start = text;
      latest.separator = separator;
    }
    if (suits) return;
    found = true;
  }
}

// The last line that names x and y before the seeds start.
[[gnu::noinline]] void find_header(TextCursor text, const SeedFileParams& params,
                                   FoundRow& header) {
  for (std::size_t lines = 0; lines <= kLongestTitle && skip_blank_rows(text); text.skip_line()) {
    if (!is_comment(text)) {
      ++lines;
      if (header.found() && shape_of(text, header.separator).values >= 2) return;
    }
    try_header(text, params, header);
  }
}

// The first row, and for it the first separator, of which `is_seed` holds.
template <class Test>
FoundRow find_first_seed(const TextCursor& text, Test is_seed) {
  FoundRow seed(text);
  for (std::size_t lines = 0; lines <= kLongestTitle && find_row(seed.start); ++lines) {
    for (const char separator : kSeparators) {
      if (!is_seed(seed.start, separator)) continue;
      seed.separator = separator;
      return seed;
    }
    seed.start.skip_line();
  }
  return seed;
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

void expect_row_names(const RowShape& shape, SeedLayout& layout, SeedMessage& message) {
  layout.row_names = shape.starts_with_label ? RowNames::labels : RowNames::numbers;
  message.remark() << "took the first column for row names";
}

[[gnu::noinline]] Status adopt_header(TextCursor& text, const TextCursor& header,
                                      const SeedFileParams& params, SeedLayout& layout,
                                      SeedMessage& message) {
  const std::size_t line = header.line();
  for (TextCursor above = text; find_row(above) && above.line() < line; above.skip_line()) {
    if (shape_of(above, layout.separator).pair != 0) continue;
    return message.refuse(above.line())
           << "this looks like a seed, but the header is below it, on line " << line;
  }
  remark_on_title(text, line, message);
  layout.has_header = true;
  text = without_comment_mark(header);
  const TextCursor headings = text;
  layout.columns = skip_row(text, layout.separator);

  // R's write.table gives its row names no heading.
  TextCursor first = text;
  const RowShape shape = find_row(first) ? shape_of(first, layout.separator) : RowShape();
  const std::size_t unnamed = shape.used == layout.columns + 1 ? 1 : 0;
  layout.columns += unnamed;
  const Status status = read_headings(headings, unnamed, params, layout, message);
  if (status.ok() && unnamed != 0) expect_row_names(shape, layout, message);
  return status;
}

// Without a header, the columns are x, y and perhaps a direction, perhaps after row names. More
// columns are accepted only where a direction in letters shows which is which.
bool guess_columns(const RowShape& shape, SeedLayout& layout, SeedMessage& message) {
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
  layout.is_guessed = true;
  layout.choice.assume(kXColumn, x);
  layout.choice.assume(kYColumn, x + 1);
  layout.choice.assume(kDirectionColumn, direction);
  if (!layout.choice.has(kXColumn) || !layout.choice.has(kYColumn)) return false;

  std::size_t known = direction == x + 2 ? x + 3 : x + 2;
  while (layout.choice.uses(known)) ++known;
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

// Moves to the first row that may be a seed, or a header in words that are not ours.
void skip_title(TextCursor& text, const FoundRow& seed, const RowShape& seed_shape) {
  const char separator = seed.separator;
  for (; find_row(text) && text.line() < seed.start.line(); text.skip_line()) {
    const RowShape shape = shape_of(text, separator);
    if (resembles_seed(shape, seed_shape, separator)) return;
    if (separator != ' ' && shape.used == seed_shape.used && shape.filled > 1) return;
  }
}

Status refuse_missing_header(const SeedLayout& layout, const SeedFileParams& params,
                             std::size_t line, SeedMessage& message) {
  const SeedColumn missing = layout.choice.first_missing();
  if (missing == kSeedColumns) return GILBERT_OK;
  return message.refuse(line) << "found no header with " << Excerpt{selector_of(params, missing)}
                              << "; without one, give --columns " << key_of(missing) << "=NUMBER";
}

[[gnu::noinline]] Status adopt_bare_table(TextCursor& text, const SeedFileParams& params,
                                          SeedLayout& layout, SeedMessage& message) {
  const TextCursor top = text;
  if (!find_row(text)) {
    remark_on_title(top, SIZE_MAX, message);
    return GILBERT_OK;
  }
  const FoundRow seed = find_first_seed(text, [](const TextCursor& row, char separator) {
    return shape_of(row, separator).pair != kNoColumn;
  });
  if (!seed.found()) {
    return message.refuse(text.line()) << "found neither a header that names x and y, nor a row "
                                          "with both as numbers or as a WKT point; --columns "
                                          "x=NAME,y=NAME says which they are";
  }
  layout.separator = seed.separator;
  const RowShape seed_shape = shape_of(seed.start, seed.separator);
  layout.columns = seed_shape.used;
  skip_title(text, seed, seed_shape);
  if (text.line() < seed.start.line() &&
      !resembles_seed(shape_of(text, seed.separator), seed_shape, seed.separator)) {
    return refuse_headings(text, params, layout, message);
  }
  remark_on_title(top, text.line(), message);
  const std::size_t line = seed.start.line();
  if (const Status status = refuse_missing_header(layout, params, line, message); !status.ok()) {
    return status;
  }
  if (guess_columns(seed_shape, layout, message))
    return layout.choice.check(layout.columns, line, message);
  return message.refuse(line) << "cannot tell which of " << seed_shape.used
                              << " columns are x and y; " << kNameTheColumns;
}

// The row above a seed is its header if it is as wide, or lacks only a heading for row names, and
// has words where the seed has its position.
bool is_header_of(const TextCursor& row, const RowShape& seed, const SeedLayout& layout) {
  const TextCursor headings = without_comment_mark(row);
  const RowShape shape = shape_of(headings, layout.separator);
  const bool has_row_names = shape.fields + 1 == seed.used;
  if (!has_row_names && (shape.fields < seed.used || shape.used > seed.fields)) return false;
  if (layout.choice.has(kXColumn)) {
    const std::size_t shift = has_row_names ? 1 : 0;
    return shape_at(headings, layout.separator, layout.choice.place(kXColumn) - shift,
                    layout.choice.place(kYColumn) - shift)
               .words == 2;
  }
  return shape.geometries == 0 && (shape.values == 0 || shape.names_wkt);
}

// The last row above the seed that may be its header; or else the seed's own row. Neither a comment
// nor a row of units takes the place of a whole header.
TextCursor header_above(const FoundRow& seed, TextCursor row, const RowShape& shape,
                        const SeedLayout& layout) {
  TextCursor header = seed.start;
  bool is_whole = false;
  for (; skip_blank_rows(row) && row.line() < seed.start.line(); row.skip_line()) {
    const bool outranked =
        is_whole && (is_comment(row) || (shape.used > 1 && row.line() == header.line() + 1));
    if (outranked || !is_header_of(row, shape, layout)) continue;
    header = row;
    is_whole = !is_comment(row) && shape_of(row, layout.separator).filled >= shape.used;
  }
  return header;
}

// For a table whose first seed shows the separator and the columns of the position.
[[gnu::noinline]] Status adopt_table_at(const FoundRow& seed, TextCursor& text,
                                        const SeedFileParams& params, SeedLayout& layout,
                                        SeedMessage& message) {
  const std::size_t line = seed.start.line();
  const RowShape shape = shape_of(seed.start, seed.separator);
  layout.separator = seed.separator;
  if (!layout.choice.has(kXColumn)) {
    if (shape.geometries > 1 && params.wkt == nullptr) {
      return message.refuse(line) << "two columns hold WKT; choose one with --columns wkt=NAME";
    }
    layout.choice.assume(kWktColumn, shape.wkt);
  }
  const TextCursor header = header_above(seed, text, shape, layout);
  if (header.line() < line) return adopt_header(text, header, params, layout, message);

  const TextCursor top = text;
  skip_title(text, seed, shape);
  remark_on_title(top, text.line(), message);
  layout.columns = shape.used;
  if (layout.choice.has(kWktColumn)) {
    const bool point_and_number = shape.used == 2 && shape.wkt == 0 && shape.values == 1;
    layout.choice.assume(kDirectionColumn, point_and_number ? 1 : shape.direction_word);
  }
  std::size_t others = 0;
  for (std::size_t place = 0; place < shape.used; ++place)
    others += layout.choice.uses(place) ? 0U : 1U;
  if (others > 0)
    message.remark() << "ignored " << others << (others == 1 ? " column" : " columns");
  const Status status = refuse_missing_header(layout, params, line, message);
  return status.ok() ? layout.choice.check(layout.columns, line, message) : status;
}

}  // namespace

Status find_layout(TextCursor& text, const SeedFileParams& params, SeedLayout& layout,
                   SeedMessage& message) {
  const std::size_t x = layout.choice.place(kXColumn);
  const std::size_t y = layout.choice.place(kYColumn);
  const bool numbered = x != kNoColumn && y != kNoColumn;
  FoundRow row(text);
  if (!numbered && params.wkt == nullptr) find_header(text, params, row);
  if (row.found()) {
    layout.separator = row.separator;
    return adopt_header(text, row.start, params, layout, message);
  }
  if (numbered || (params.x == nullptr && params.y == nullptr)) {
    row = find_first_seed(text, [&](const TextCursor& start, char separator) {
      return numbered ? shape_at(start, separator, x, y).numbers == (x == y ? 1 : 2)
                      : shape_of(start, separator).geometries > 0;
    });
  }
  if (row.found()) return adopt_table_at(row, text, params, layout, message);
  if ((numbered || params.wkt != nullptr) && find_row(text)) {
    return message.refuse(text.line()) << "no row has " << (numbered ? "numbers" : "WKT")
                                       << " where --columns says that the positions are";
  }
  return adopt_bare_table(text, params, layout, message);
}

}  // namespace gilbert::formats
