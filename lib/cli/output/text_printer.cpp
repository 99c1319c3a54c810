// Reports for people: aligned fields and tables, in paragraphs.
#include <algorithm>

#include "cli/frame/readable.hpp"
#include "cli/output/printer.hpp"

namespace gilbert::cli {
namespace {

std::string for_people(const Value& value) {
  if (!value.shown.empty()) return value.shown;
  switch (value.kind) {
    case Value::Kind::nothing: return "-";
    case Value::Kind::real: return concat(NumberText::significant(value.number.value, 12));
    case Value::Kind::estimate: return readable_estimate(value.number);
    case Value::Kind::boolean: return value.text == "true" ? "yes" : "no";
    default: return value.text;
  }
}

class TextPrinter final : public Printer {
 public:
  explicit TextPrinter(formats::TextWriter& out) : out_(out) {}

  void heading(std::string_view text) override {
    begin_paragraph();
    out_ << text << '\n';
    last_ = Part::heading;
  }

  void note(std::string_view text) override {
    begin(Part::note);
    out_ << text << '\n';
  }

  void field(std::string_view /*key*/, std::string_view label, const Value& value) override {
    if (label.empty()) return;
    begin(Part::fields);
    add_line({std::string(label), for_people(value)});
  }

  void begin_table(std::vector<Column> columns, std::string_view /*records_key*/) override {
    if (last_ != Part::heading) begin_paragraph();
    last_ = Part::table;
    Line labels;
    for (Column& column : columns) labels.push_back(std::move(column.label));
    add_line(std::move(labels));
  }

  void row(Row values) override {
    Line line;
    for (const Value* value : values) line.push_back(for_people(*value));
    add_line(std::move(line));
  }

  void end_table() override { print_lines(); }
  void finish() override { print_lines(); }

 private:
  enum class Part { none, heading, note, fields, table };
  using Line = std::vector<std::string>;

  // Lines wait until their columns' widths are known, but a long table goes out in batches.
  static constexpr std::size_t kBatch = 1024;

  void begin(Part part) {
    if (last_ != part && last_ != Part::heading) begin_paragraph();
    last_ = part;
  }

  void begin_paragraph() {
    print_lines();
    widths_.clear();
    if (last_ != Part::none) out_ << '\n';
  }

  void add_line(Line line) {
    widths_.resize(line.size());
    for (std::size_t i = 0; i < line.size(); ++i) {
      widths_[i] = std::max(widths_[i], width_of(line[i]));
    }
    lines_.push_back(std::move(line));
    if (lines_.size() == kBatch) print_lines();
  }

  void print_lines() {
    for (const Line& line : lines_) {
      std::size_t gap = 2;
      for (std::size_t i = 0; i < line.size(); ++i) {
        if (!line[i].empty()) {
          out_ << std::string(gap, ' ') << line[i];
          gap = 0;
        }
        gap += widths_[i] - width_of(line[i]) + 2;
      }
      out_ << '\n';
    }
    lines_.clear();
  }

  formats::TextWriter& out_;
  Part last_ = Part::none;
  std::vector<Line> lines_;
  std::vector<std::size_t> widths_;
};

}  // namespace

std::unique_ptr<Printer> make_text_printer(formats::TextWriter& out) {
  return std::make_unique<TextPrinter>(out);
}

}  // namespace gilbert::cli
