// The summary of a tessellation, and the plot of its distributions.
#pragma once

#include "cli/frame/files.hpp"
#include "gilbert/survey.hpp"

namespace gilbert::cli {

void print_summary(const TessellationParams& params, double area,
                   const TessellationSummary& summary, const Survey& survey, Format format);

void plot_survey(PlotFile& file, const TessellationParams& params, const Survey& survey);

}  // namespace gilbert::cli
