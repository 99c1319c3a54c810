#include "cli/frame/program.hpp"

int main(int argc, char** argv) { return gilbert::cli::run_program(argc, argv); }
