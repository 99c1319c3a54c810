#include <algorithm>

#include "cli/frame/memory.hpp"
#include "cli/frame/theory_flags.hpp"
#include "cli/output/report.hpp"
#include "gilbert/half_model.hpp"
#include "gilbert/open_seeds.hpp"

namespace gilbert::cli::moments_verb {

constexpr Flag kFlags[] = {
    kExactModelFlag,
    {"q", "LIST", "share of the seeds that grow horizontally; several give a sweep", "0.5"},
    kIntensityFlag,
    kRayFlag,
    {"order", "K", "highest moment; by default 4, or the most that the method gives"},
    {"height", "Y", "height of the live zone at the ray's start", "0"},
    {"method", "closed-form|series|kummer|meijer|open", "how to compute them", "closed-form"},
    {"terms", "N", "coefficients that the series sums", "200"},
    {"generating", "LIST", "also give E(exp(t L)) at these t"},
    kPlotFlag,
};

constexpr const char* kMethodNames[] = {"closed-form", "series", "kummer", "meijer"};

struct Request {
  MomentParams params;
  std::size_t order;
  bool open = false;  // the full model's first open seed, for which only params.process counts

  // Whether the method is a law's own, rather than a cross-check of the half model's.
  bool closed_form() const { return params.method == MomentMethod::closed_form; }
  Model model() const { return open ? Model::full : Model::half; }
  const char* method_name() const {
    return open ? "open" : kMethodNames[static_cast<int>(params.method)];
  }
  std::string sweep_title() const {
    return concat(open ? "Full model, first open seed" : "Half model", ", intensity ",
                  params.process.intensity, ", ", name_of(params.process.ray), " rays");
  }
};

constexpr std::uint64_t kUsualOrder = 4;

Request read_open_request(const Arguments& arguments, double q) {
  for (const char* flag : {"height", "terms", "generating"}) {
    if (arguments.given(flag)) arguments.reject(flag, "applies to the half model alone");
  }
  const std::uint64_t order =
      arguments.given("order") ? arguments.count("order", 0, GILBERT_MAX_OPEN_ORDER) : kUsualOrder;
  return {{read_process(arguments, q)}, static_cast<std::size_t>(order), true};
}

Request read_request(const Arguments& arguments, double q) {
  const Model model = read_model_of_law(arguments);
  if (std::string_view(arguments.text("method")) == "open") return read_open_request(arguments, q);
  require_half_model(model);

  MomentParams params{read_process(arguments, q), arguments.real("height", {0, 1e100}),
                      arguments.choice<MomentMethod>("method"),
                      static_cast<std::uint32_t>(arguments.count("terms", 1, GILBERT_MAX_TERMS))};
  if (arguments.given("terms") && !arguments.given("method")) params.method = MomentMethod::series;
  if (arguments.given("terms") && params.method != MomentMethod::series) {
    arguments.reject("terms", "applies to --method series alone");
  }
  if (params.height != 0 &&
      (params.method == MomentMethod::series || params.method == MomentMethod::meijer)) {
    arguments.reject("height", "needs --method closed-form or kummer");
  }
  const std::uint64_t most = params.method == MomentMethod::meijer   ? 1
                             : params.method == MomentMethod::kummer ? 2
                                                                     : GILBERT_MAX_ORDER;
  const std::uint64_t order = arguments.given("order")
                                  ? arguments.count("order", 0, GILBERT_MAX_ORDER)
                                  : std::min(kUsualOrder, most);
  if (order > most) {
    arguments.reject("order", concat("this method stops at order ", most,
                                     "; --method closed-form gives any order"));
  }
  return {params, static_cast<std::size_t>(order)};
}

std::vector<double> moments_of(const Request& request) {
  const Process& process = request.params.process;
  require_finite_ray(process);
  HeapArena arena(request.open ? open_moments_bytes(process, request.order)
                               : half_moments_bytes(request.params, request.order),
                  "the moments");
  std::vector<double> moments(request.order + 1);
  const Status status = request.open ? open_moments(process, moments, arena)
                                     : half_moments(request.params, moments, arena);
  if (status == GILBERT_OVERFLOW) {
    fail("at q = ", process.q, " the moments overflow a double by order ", request.order,
         "; lower --order or raise --intensity");
  }
  if (status == GILBERT_INACCURATE) {
    refuse("--method ", request.method_name(), " loses its accuracy unless at least 1e-6 of the ",
           "seeds cross the ray and the height is at most 1000 / sqrt(intensity); use closed-form");
  }
  or_fail(status);
  return moments;
}

LengthSummary summary_of(const Request& request) {
  const Process& process = request.params.process;
  if (!request.open) return or_fail(half_summary(process, request.params.height));
  HeapArena arena(open_moments_bytes(process, 3), "the moments");
  return or_fail(open_summary(process, arena));
}

std::string name_of_moment(std::size_t k) { return k == 1 ? "E(L)" : concat("E(L^", k, ")"); }

void report_setting(Report& report, const Request& request) {
  const MomentParams& params = request.params;
  report.field("model", "", name_of(request.model()));
  report.field("intensity", "", params.process.intensity);
  report.field("ray", "", name_of(params.process.ray));
  report.field("height", params.height != 0 ? "Live-zone height" : "", params.height);
  report.field("method", request.closed_form() && !request.open ? "" : "Method",
               request.method_name());
  if (params.method == MomentMethod::series) report.field("terms", "Terms", params.terms);
}

std::vector<double> generating_function(const Arguments& arguments, const Request& request,
                                        const std::vector<double>& at) {
  std::vector<double> values;
  for (const double t : at) {
    const Result<double> value =
        half_generating_function(request.params.process, t, request.params.height);
    if (value.status() == GILBERT_DOMAIN) {
      arguments.reject("generating",
                       concat("E(exp(t L)) diverges unless t is below the tail rate, ",
                              summary_of(request).tail_rate));
    }
    if (!value.ok()) fail("E(exp(t L)) at t = ", t, ": ", value.status().message());
    values.push_back(*value);
  }
  return values;
}

void report_one(const Arguments& arguments, const Request& request) {
  const std::vector<double> moments = moments_of(request);
  Request exact = request;
  exact.params.method = MomentMethod::closed_form;
  const std::vector<double> check = request.closed_form() ? moments : moments_of(exact);
  const LengthSummary summary = summary_of(request);
  std::vector<double> at;
  if (arguments.given("generating")) at = arguments.list("generating", {-1e100});
  const std::vector<double> generating = generating_function(arguments, request, at);

  Report report(arguments.format());
  report.heading(describe(request.model(), request.params.process));
  report.field("q", "", request.params.process.q);
  report_setting(report, request);
  if (request.closed_form()) {
    report.field("mean", "Mean", summary.mean);
    report.field("variance", "Variance", summary.variance);
    report.field("skewness", "Skewness", summary.skewness);
  }
  report.field("tail_rate", "Tail rate", summary.tail_rate);
  const Places places = at.empty() ? kEverywhere : kInText | kInJson;  // CSV holds one table
  report.begin_table({{"order", "k", places & ~kInJson},
                      {"moments", "E(L^k)", places},
                      {"closed_form", "closed form", request.closed_form() ? 0 : places}});
  for (std::size_t k = 0; k < moments.size(); ++k) report.row({k, moments[k], check[k]});
  if (request.open) report.note(kOpenNote);
  if (at.empty()) return;
  report.begin_table({{"t", "t"}, {"generating_function", "E(exp(t L))"}});
  for (std::size_t i = 0; i < at.size(); ++i) report.row({at[i], generating[i]});
}

void report_sweep(const Arguments& arguments, Request request, const std::vector<double>& shares) {
  if (arguments.given("generating")) arguments.reject("generating", "needs a single --q");
  // Moments are largest where fewest seeds cross, so nothing fails after this one.
  const auto [least, most] = std::minmax_element(shares.begin(), shares.end());
  Process& process = request.params.process;
  process.q = process.ray == Ray::horizontal ? *most : *least;
  moments_of(request);

  Report report(arguments.format());
  report.heading(request.sweep_title());
  report_setting(report, request);
  std::vector<Column> columns{{"q", "q"}};
  for (std::size_t k = 1; k <= request.order; ++k) {
    columns.push_back({concat("moment_", k), name_of_moment(k)});
  }
  const Places exact = request.closed_form() ? kEverywhere : 0;
  columns.insert(columns.end(), {{"mean", "", exact & ~kInText},
                                 {"variance", "variance", exact},
                                 {"skewness", "skewness", exact},
                                 {"tail_rate", "tail rate"}});
  report.begin_table(columns);
  for (const double q : shares) {
    process.q = q;
    const std::vector<double> moments = moments_of(request);
    const LengthSummary summary = summary_of(request);
    std::vector<Value> row(moments.begin(), moments.end());
    row[0] = q;
    row.insert(row.end(), {summary.mean, summary.variance, summary.skewness, summary.tail_rate});
    if (!report.row(row)) break;
  }
  if (request.open) report.note(kOpenNote);
}

// The closed form as a curve, with the shares that were asked for marked on it.
void draw(PlotFile& file, Request request, const std::vector<double>& shares) {
  Process& process = request.params.process;
  const bool horizontal = process.ray == Ray::horizontal;
  const auto [least, most] = std::minmax_element(shares.begin(), shares.end());
  const int steps = request.open ? 90 : 300;  // each open mean takes milliseconds
  const std::vector<double> grid = horizontal ? plot_grid(0, std::max(*most, 0.9), steps)
                                              : plot_grid(std::min(*least, 0.1), 1, steps);
  std::vector<double> curve, marks;
  for (const double q : grid) {
    process.q = std::min(q, horizontal ? std::max(*most, 0.9) : 1);
    curve.push_back(summary_of(request).mean);
  }
  request.order = 1;
  for (const double q : shares) {
    process.q = q;
    marks.push_back(moments_of(request)[1]);
  }
  const bool few = shares.size() <= 60;
  const Curve curves[] = {{request.closed_form() ? "" : "closed-form", grid, curve},
                          {request.closed_form() ? "" : request.method_name(),
                           shares,
                           marks,
                           {},
                           few ? Stroke::points : Stroke::dashed,
                           request.closed_form() ? 0 : 1}};
  const Panel panels[] = {{{"mean length, E(L)"}, curves}};
  std::string title = request.sweep_title();
  if (request.params.height != 0) title += concat(", height ", request.params.height);
  file.write({title.c_str(), {"share of horizontal seeds, q"}, panels});
}

Exit run(const Arguments& arguments) {
  const std::vector<double> shares = arguments.list("q", {0, 1});
  const Request request = read_request(arguments, shares[0]);
  PlotFile plot(arguments);
  if (shares.size() == 1) {
    report_one(arguments, request);
  } else {
    report_sweep(arguments, request, shares);
  }
  if (plot.wanted()) draw(plot, request, shares);
  return Exit::success;
}

const Registration kRegistration({
    "moments",
    "",
    "Give exact moments of ray length",
    "For the half model, the closed form covers any order and height, and adds the variance, the "
    "skewness and the rate at which the tail falls. For the full model, --method open gives the "
    "same for the first open seed, which is an upper bound and a close approximation. The other "
    "methods are the paper's for the half model, and are shown beside the closed form:\n"
    "series sums the coefficients h(n), and is a lower bound.\n"
    "kummer solves for the first two moments with Kummer's U and quadrature.\n"
    "meijer gives the mean by the appendix's Meijer G.\n"
    "--plot draws the mean against q.",
    "moments --q 1/3 --order 6\n"
    "moments --model full --method open\n"
    "moments --method series --terms 200\n"
    "moments --q 0:0.9:0.05 --order 1 --plot mean.svg",
    kFlags,
    run,
});

}  // namespace gilbert::cli::moments_verb
