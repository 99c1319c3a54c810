// A verb's result, described once and printed as text, JSON or CSV.
//
//   Report report(arguments.format());
//   report.heading("Half model");
//   report.field("mean", "Mean length", estimate);
//   report.begin_table({{"n", "n", kInText | kInCsv}, {"h", "h(n)"}});
//   for (...) report.row({n, h});
//   report.finish();
//
// JSON is one object. CSV is one rectangle: the first table that has a column in CSV, or else the
// fields as a header and one row.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "cli/frame/arguments.hpp"
#include "cli/frame/files.hpp"

namespace gilbert::cli {

// The formats in which a column or field appears.
using Places = unsigned;
inline constexpr Places kInText = 1, kInJson = 2, kInCsv = 4, kEverywhere = 7;

// A double, integer, boolean, text or Estimate; or, by default, nothing (null in JSON).
struct Value {
  enum class Kind { nothing, real, integer, boolean, text, estimate };

  Value() = default;
  Value(double real) : kind(Kind::real), number{real, 0} {}
  Value(Estimate estimate) : kind(Kind::estimate), number(estimate) {}
  Value(bool truth) : kind(Kind::boolean), text(truth ? "true" : "false") {}
  Value(std::string_view words) : kind(Kind::text), text(words) {}
  Value(const char* words) : Value(std::string_view(words)) {}
  Value(const std::string& words) : Value(std::string_view(words)) {}
  template <class Integer, class = std::enable_if_t<std::is_integral_v<Integer>>>
  Value(Integer integer) : kind(Kind::integer), text(NumberText(integer)) {}

  // The same value with other words for people, who otherwise see 12 digits of a double.
  Value shown_as(std::string_view words) const {
    Value copy = *this;
    copy.shown = words;
    return copy;
  }

  Kind kind = Kind::nothing;
  Estimate number{};
  std::string text;
  std::string shown;
};

// In JSON a column is an array under its key. A column of estimates is two, KEY and KEY_error, as
// it is in CSV.
struct Column {
  std::string key;
  std::string label;
  Places places = kEverywhere;
};

class Printer;

class Report {
 public:
  explicit Report(Format format, formats::TextWriter& out = standard_output());
  ~Report();

  // These two are for people alone. A heading starts a new paragraph.
  void heading(std::string_view text);
  void note(std::string_view text);

  // People do not see a field without a label. An estimate is {value, error} in JSON.
  void field(std::string_view key, std::string_view label, const Value& value,
             Places places = kEverywhere);
  // For programs alone: an array in JSON, and the fields KEY_0, KEY_1, ... in CSV.
  void array(std::string_view key, Span<const double> values, Places places = kInJson);

  // What comes between these is an object in JSON, and has KEY_ before its keys in CSV.
  void begin_group(std::string_view key);
  void end_group();

  // A table ends at whatever follows its rows. With `records_key`, its JSON is an array of one
  // object a row under that key. Rows are printed as they come, but for JSON's later columns.
  void begin_table(std::vector<Column> columns, std::string_view records_key = {});
  // One value a column. Returns false once output has failed, when a long loop should stop.
  bool row(Span<const Value> values);
  bool row(std::initializer_list<Value> values) {
    return row(Span<const Value>(values.begin(), values.size()));
  }

  // Whether any estimate so far, in any format, had no finite error.
  bool lacks_an_error() const { return lacks_an_error_; }

  // Prints what is left and flushes. The destructor does so too.
  void finish();

 private:
  Printer& outside_table();
  void notice(const Value& value);

  Places place_;
  formats::TextWriter& out_;
  std::unique_ptr<Printer> printer_;
  std::vector<bool> column_is_shown_;
  std::vector<const Value*> shown_values_;
  bool in_table_ = false;
  bool lacks_an_error_ = false;
};

}  // namespace gilbert::cli
