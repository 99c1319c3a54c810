#include "cli/frame/memory.hpp"
#include "cli/frame/readable.hpp"
#include "cli/frame/theory_flags.hpp"
#include "cli/output/report.hpp"
#include "gilbert/half_model.hpp"

namespace gilbert::cli::table_verb {

constexpr Flag kFlags[] = {
    kHalfModelFlag,
    kQFlag,
    kRayFlag,
    {"terms", "N", "how many coefficients, from n = 0", "20"},
    {"memory", "SIZE", "refuse a table that needs more than this"},
    kPlotFlag,
};

void draw(PlotFile& file, const std::string& title, Span<const double> h) {
  std::vector<double> n(h.size());
  for (std::size_t i = 0; i < n.size(); ++i) n[i] = static_cast<double>(i);
  const auto stroke = h.size() <= 60 ? Stroke::points : Stroke::solid;
  const Curve curves[] = {{"", n, h, {}, stroke}};
  const Panel panels[] = {{{"h(n)", Scale::log}, curves}};
  file.write({title.c_str(), {"seeds in the triangle, n"}, panels});
}

Exit run(const Arguments& arguments) {
  require_half_model(read_model(arguments));
  const Process process = read_process(arguments);
  const auto terms = static_cast<std::size_t>(arguments.count("terms", 1, GILBERT_MAX_TERMS));
  const std::string purpose = concat("a table of ", readable_count(terms), " terms");
  const std::size_t bytes = HalfTable::bytes(terms);
  if (arguments.given("memory") && arguments.bytes("memory") < bytes) {
    arguments.reject("memory", concat(purpose, " needs ", readable_count(bytes), " bytes"));
  }
  PlotFile plot(arguments);
  HeapArena arena(bytes, purpose);
  HalfTable table = or_fail(HalfTable::create(process, terms, arena));

  const std::string title = concat("Half model, q = ", NumberText::significant(process.q, 10), ", ",
                                   name_of(process.ray), " rays");
  Report report(arguments.format());
  report.heading(title);
  report.field("q", "", process.q);
  report.field("ray", "", name_of(process.ray));
  report.begin_table({{"n", "n", kInText | kInCsv}, {"h", "h(n)"}});
  for (std::size_t n = 0; n < terms; ++n) {
    if (!report.row({n, or_fail(table.next())})) return Exit::failure;
  }
  report.finish();
  if (plot.wanted()) draw(plot, title, table.values());
  return Exit::success;
}

const Registration kRegistration({
    "table",
    "",
    "List the half model's Cowan-Ma coefficients",
    "h(n) is the chance that a ray crosses a triangle that holds n seeds. It does not depend on "
    "the "
    "intensity. The relative error is below 1e-12, and rows are printed as they are computed.",
    "table --terms 5\n"
    "table --q 3/4 --terms 5000 --format csv",
    kFlags,
    run,
});

}  // namespace gilbert::cli::table_verb
