#include "cli/frame/memory.hpp"
#include "cli/frame/readable.hpp"
#include "cli/frame/theory_flags.hpp"
#include "cli/output/report.hpp"
#include "gilbert/half_model.hpp"
#include "gilbert/open_seeds.hpp"

namespace gilbert::cli::table_verb {

constexpr Flag kFlags[] = {
    kExactModelFlag,
    kQFlag,
    kRayFlag,
    {"method", "exact|open", "open gives the full model's first open seed", "exact"},
    {"terms", "N", "how many coefficients, from n = 0", "20"},
    {"memory", "SIZE", "refuse a table that needs more than this"},
    kPlotFlag,
};

void draw(PlotFile& file, const std::string& title, const char* axis, Span<const double> h) {
  std::vector<double> n(h.size());
  for (std::size_t i = 0; i < n.size(); ++i) n[i] = static_cast<double>(i);
  const auto stroke = h.size() <= 60 ? Stroke::points : Stroke::solid;
  const Curve curves[] = {{"", n, h, {}, stroke}};
  const Panel panels[] = {{{"h(n)", Scale::log}, curves}};
  file.write({title.c_str(), {axis}, panels});
}

Exit run(const Arguments& arguments) {
  const Model model = read_model_of_law(arguments);
  const bool open = std::string_view(arguments.text("method")) == "open";
  if (!open) require_half_model(model);
  const Process process = read_process(arguments);
  const auto terms = static_cast<std::size_t>(arguments.count("terms", 1, GILBERT_MAX_TERMS));
  const std::string purpose = concat("a table of ", readable_count(terms), " terms");
  const std::size_t bytes = HalfTable::bytes(terms);  // both tables are one array of doubles
  if (arguments.given("memory") && arguments.bytes("memory") < bytes) {
    arguments.reject("memory", concat(purpose, " needs ", readable_count(bytes), " bytes"));
  }
  PlotFile plot(arguments);
  HeapArena arena(bytes, purpose);
  HalfTable half;
  Span<double> open_h;
  if (open) {
    open_h = {arena.allocate<double>(terms), terms};
    or_fail(open_table(process, open_h));
  } else {
    half = or_fail(HalfTable::create(process, terms, arena));
  }

  const std::string title =
      concat(open ? "Full model, first open seed" : "Half model",
             ", q = ", NumberText::significant(process.q, 10), ", ", name_of(process.ray), " rays");
  Report report(arguments.format());
  report.heading(title);
  report.field("model", "", name_of(model));
  report.field("method", "", arguments.text("method"));
  report.field("q", "", process.q);
  report.field("ray", "", name_of(process.ray));
  report.begin_table({{"n", "n", kInText | kInCsv}, {"h", "h(n)"}});
  for (std::size_t n = 0; n < terms; ++n) {
    if (!report.row({n, open ? open_h[n] : or_fail(half.next())})) return Exit::failure;
  }
  if (open) report.note(kOpenNote);
  report.finish();
  if (plot.wanted()) {
    draw(plot, title, open ? "seeds in the square, n" : "seeds in the triangle, n",
         open ? open_h : half.values());
  }
  return Exit::success;
}

const Registration kRegistration({
    "table",
    "",
    "List the exact coefficients h(n)",
    "In the half model, h(n) is the chance that a ray crosses a triangle that holds n seeds: "
    "these are the Cowan-Ma coefficients. With --model full --method open, it is the chance that "
    "a square with n seeds holds no open one, which is a close upper bound on the full model's "
    "h(n). Neither depends on the intensity. The relative error is below 1e-12.",
    "table --terms 5\n"
    "table --q 3/4 --terms 5000 --format csv\n"
    "table --model full --method open --terms 5",
    kFlags,
    run,
});

}  // namespace gilbert::cli::table_verb
