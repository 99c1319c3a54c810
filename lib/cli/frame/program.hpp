// From a command line to an exit status.
#pragma once

namespace gilbert::cli {

int run_program(int argc, const char* const* argv);

}  // namespace gilbert::cli
