// The verb `simulate`, for a program that brings other processes to it.
#pragma once

#include "cli/frame/arguments.hpp"
#include "cli/runs/cluster.hpp"

namespace gilbert::cli {

// The cluster may be null.
Exit simulate(const Arguments& arguments, const Cluster* cluster);

}  // namespace gilbert::cli
