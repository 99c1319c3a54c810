// The rule that no output of a call replaces one of its inputs, or another of its outputs.
#pragma once

#include "cli/frame/arguments.hpp"

namespace gilbert::cli {

// Ends the program if the call would write a file that it also reads or writes under another role,
// whatever links, paths or redirected streams lead there. The verb declares its files: see
// output_flag.
void refuse_file_clashes(const Verb& verb, const Arguments& arguments);

}  // namespace gilbert::cli
