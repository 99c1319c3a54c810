// Everything that is written from the verbs' declarations.
#pragma once

#include "cli/frame/verb.hpp"
#include "formats/text_writer.hpp"

namespace gilbert::cli {

inline constexpr const char* kTagline = "simulate, solve and draw Gilbert tessellations";
inline constexpr const char* kValueForms =
    "Numbers may be fractions (1/3). Counts are written 1e9 or 1_000_000, durations 0.5s, 10m, 8h "
    "or 3d, sizes 64K, and lists 0.5,1,2 or START:STOP:STEP.";

// "--terms N", and "how many coefficients (default: 20)".
std::string synopsis_of(const Flag& flag);
std::string explanation_of(const Flag& flag);
// "table [FLAGS]"
std::string synopsis_of(const Verb& verb);

void write_overview(formats::TextWriter& out);
void write_help(formats::TextWriter& out, const Verb& verb);
// For shell completion: a line "VERB OPERANDS" for each verb, and "VERB --FLAG VALUE" for its
// flags.
void write_listing(formats::TextWriter& out);
// The manual page, in roff.
void write_manual(formats::TextWriter& out);

}  // namespace gilbert::cli
