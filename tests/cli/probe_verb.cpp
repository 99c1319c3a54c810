// A verb that shows what the frame made of its command line, and that uses every part of a report.
#include <cmath>

#include "cli/frame/memory.hpp"
#include "cli/frame/model_flags.hpp"
#include "cli/frame/readable.hpp"
#include "cli/output/report.hpp"

namespace gilbert::cli::probe_verb {

constexpr Flag kFlags[] = {
    model_flag("half"),
    kQFlag,
    kIntensityFlag,
    kRayFlag,
    {"real", "X", "any number", "0"},
    {"count", "N", "any count", "0"},
    {"time", "DURATION", "any duration", "1s"},
    {"memory", "SIZE", "bytes to allocate", "0"},
    {"at", "LIST", "rows of the table"},
    {"records", "", "give the table as records"},
    {"error", "X", "the error of --real", "0"},
    {"copy", "FILE", "write the file named by WORD here"},
    kPlotFlag,
};

void report_values(const Arguments& arguments, Report& report) {
  const Model model = read_model(arguments);
  const Process process = read_process(arguments);
  const double seconds = arguments.seconds("time");
  const std::uint64_t count = arguments.count("count");
  const HeapArena arena(arguments.bytes("memory"), "the probe");
  const Estimate estimate{arguments.real("real"), arguments.real("error", kNotNegative)};

  report.heading(describe(model, process));
  report.field("word", "Word", arguments.operands()[0]);
  report.field("real", "Real", estimate);
  report.field("count", "Count", Value(count).shown_as(readable_count(count)));
  report.field("time", "Time", Value(seconds).shown_as(readable_duration(seconds)));
  report.field("memory", "Memory",
               Value(arena.available()).shown_as(readable_size(arena.available())));
  report.begin_group("process");
  report.field("model", "", name_of(model));
  report.field("q", "", process.q);
  report.end_group();
}

void draw(PlotFile& file, const char* title, const std::vector<double>& at) {
  std::vector<double> decay, error, wave;
  for (const double x : at) {
    decay.push_back(std::exp(-x));
    error.push_back(0.01 * std::exp(-x / 2));
    wave.push_back(0.01 * std::sin(x));
  }
  const Curve above[] = {{"decay", at, decay, error}, {title, at, error, {}, Stroke::dashed}};
  const Curve below[] = {{"", at, wave, error, Stroke::points}};
  const Panel panels[] = {{{"density", Scale::log}, above}, {{"difference"}, below, 0.5}};
  file.write({title, {"length"}, panels});
}

Exit run(const Arguments& arguments) {
  const char* word = arguments.operands()[0];
  if (arguments.given("copy")) {
    OutputFile file(arguments.text("copy"));
    formats::TextWriter& out = file.begin();
    out << read_file(word);
    file.commit();
    return Exit::success;
  }
  PlotFile plot(arguments);
  const std::vector<double> at =
      arguments.given("at") ? arguments.list("at") : std::vector<double>{};

  Report report(arguments.format());
  report_values(arguments, report);
  if (!at.empty()) {
    report.begin_table(
        {{"n", "n", kInText | kInCsv}, {"x", "x"}, {"inverse", "1/x"}, {"sign", "sign"}},
        arguments.given("records") ? "rows" : "");
    std::size_t n = 0;
    for (const double x : at) {
      const Value sign = x == 0 ? Value() : Value(x < 0 ? "minus" : "plus");
      if (!report.row({n++, x, Estimate{1 / x, 0.25}, sign})) break;
    }
  }
  report.finish();
  draw(plot, word, at);
  return Exit::success;
}

const Registration kRegistration({"probe", "WORD", "Show how the frame read a call", "",
                                  "probe word --at 0:1:0.5", kFlags, run});

}  // namespace gilbert::cli::probe_verb
