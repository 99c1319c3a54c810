#include "formats/seeds/headings.hpp"

#include "formats/seeds/qualifiers.hpp"
#include "formats/seeds/table_row.hpp"

namespace gilbert::formats {
namespace {

// Calls visit(place, heading) for each.
template <class Visit>
void for_each_heading(TextCursor header, char separator, std::size_t unnamed, Visit visit) {
  TableRow row(header, separator);
  for (Field field; row.next(field);) visit(unnamed + row.fields() - 1, field.text());
}

// Writes the first few of a list of headings, and counts the others.
class HeadingList {
 public:
  HeadingList(SeedMessage& message, std::size_t most_named)
      : message_(message), most_named_(most_named) {}

  bool empty() const { return count_ == 0; }
  void add(std::string_view heading) {
    if (++count_ <= most_named_) message_ << (count_ > 1 ? ", " : "") << Excerpt{heading};
  }
  void finish() {
    if (count_ > most_named_) message_ << " and " << count_ - most_named_ << " more";
  }

 private:
  SeedMessage& message_;
  std::size_t most_named_;
  std::size_t count_ = 0;
};

[[gnu::noinline]] Status check_qualifiers(const TextCursor& header, std::size_t unnamed,
                                          const SeedFileParams& params, SeedLayout& layout,
                                          SeedMessage& message) {
  const ColumnChoice& choice = layout.choice;
  int first_unit = 0;
  const auto check = [&](std::size_t place, std::string_view heading) -> Status {
    if (place == choice.place(kDirectionColumn)) {
      const Result<bool> degrees =
          check_direction_heading(heading, params.angles, header.line(), message);
      layout.heading_names_degrees = degrees.ok() && *degrees;
      return degrees.status();
    }
    if (place != choice.place(kXColumn) && place != choice.place(kYColumn)) return GILBERT_OK;
    const int unit = check_coordinate_heading(heading, message);
    if (first_unit == 0) first_unit = unit;
    if (unit == 0 || unit == first_unit) return GILBERT_OK;
    if (params.x == nullptr || params.y == nullptr) {
      return message.refuse(header.line())
             << "x and y are in different units, so angles and lengths would be wrong; convert "
                "one, or name both in --columns to read them as they stand";
    }
    message.warn() << "x and y are in different units";
    return GILBERT_OK;
  };
  Status status;
  for_each_heading(header, layout.separator, unnamed,
                   [&](std::size_t place, std::string_view text) {
                     if (status.ok()) status = check(place, text);
                   });
  return status;
}

[[gnu::noinline]] void remark_on_other_columns(const TextCursor& header, std::size_t unnamed,
                                               const SeedLayout& layout, SeedMessage& message) {
  HeadingList others(message, 3);
  const auto note = [&](std::size_t place, std::string_view heading) {
    if (layout.choice.uses(place) || (heading.empty() && place != unnamed)) return;
    if (others.empty()) message.remark() << "ignored column ";
    others.add(heading);
  };
  for_each_heading(header, layout.separator, unnamed, note);
  others.finish();
}

// ImageJ's table starts with a column of row numbers that has a blank heading.
[[gnu::noinline]] void add_hints(const TextCursor& header, std::size_t unnamed,
                                 const SeedFileParams& params, const SeedLayout& layout,
                                 SeedMessage& message) {
  int signs_of_imagej = 0;
  const auto hint = [&](std::size_t place, std::string_view heading) {
    const bool is_angle = place == layout.choice.place(kDirectionColumn) && heading == "Angle";
    const bool is_x = heading == "X" || heading == "XM";
    if ((place == 0 && heading.empty()) || is_angle || (is_x && layout.choice.uses(place))) {
      ++signs_of_imagej;
    }
    if (!layout.choice.uses(place)) hint_at_column(heading, layout.choice, params, message);
  };
  for_each_heading(header, layout.separator, unnamed, hint);
  if (signs_of_imagej == 3 && params.angles == Angles::unstated) {
    message.warn() << "if this is from ImageJ, whose y runs down, add --angles clockwise";
  }
}

}  // namespace

Status refuse_headings(const TextCursor& header, const SeedFileParams& params,
                       const SeedLayout& layout, SeedMessage& message) {
  ColumnChoice choice(params);
  const auto offer = [&](std::size_t place, std::string_view heading) {
    choice.offer(place, heading);
  };
  for_each_heading(header, layout.separator, 0, offer);
  const SeedColumn missing = choice.first_missing();
  if (missing == kSeedColumns) {
    message.refuse(header.line()) << "the header must name the columns x and y, or --columns "
                                     "x=NAME,y=NAME must say which they are";
  } else {
    message.refuse(header.line()) << "--columns " << key_of(missing) << ": no column is called "
                                  << Excerpt{selector_of(params, missing)};
  }
  HeadingList all(message << "; it has ", 8);
  const auto list = [&](std::size_t /*place*/, std::string_view heading) { all.add(heading); };
  for_each_heading(header, layout.separator, 0, list);
  all.finish();
  return message;
}

Status read_headings(const TextCursor& header, std::size_t unnamed, const SeedFileParams& params,
                     SeedLayout& layout, SeedMessage& message) {
  const auto offer = [&](std::size_t place, std::string_view heading) {
    layout.choice.offer(place, heading);
  };
  for_each_heading(header, layout.separator, unnamed, offer);
  if (layout.choice.first_missing() != kSeedColumns) {
    return refuse_headings(header, params, layout, message);
  }
  const Status status = layout.choice.check(layout.columns, header.line(), message);
  if (!status.ok()) return status;
  remark_on_other_columns(header, unnamed, layout, message);
  add_hints(header, unnamed, params, layout, message);
  return check_qualifiers(header, unnamed, params, layout, message);
}

}  // namespace gilbert::formats
