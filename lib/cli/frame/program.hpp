// From a command line to an exit status.
#pragma once

#include "cli/frame/verb.hpp"

namespace gilbert::cli {

// Takes the place of Verb::run, in a program that runs some verb in its own way.
using VerbRunner = Exit (*)(const Verb& verb, const Arguments& arguments);

int run_program(int argc, const char* const* argv, VerbRunner runner = nullptr);

}  // namespace gilbert::cli
