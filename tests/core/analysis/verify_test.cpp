#include "analysis/drawn.hpp"
#include "run/run.hpp"

using namespace gilbert;

TEST_CASE("every figure is reproduced, and every misprint is out of tolerance") {
  const Drawn run({}, 200000);
  TightArena arena(verify_bytes());
  for (std::uint32_t index = 0; index < figure_count(); ++index) {
    const Figure figure = *verify(run, index, arena);
    CAPTURE(index);
    const bool as_printed = std::fabs(figure.ours.value - figure.printed) <= figure.tolerance;
    CHECK(figure.verdict == (as_printed ? GILBERT_VERDICT_AGREES : GILBERT_VERDICT_MISPRINT));
  }
  CHECK(verify(run, figure_count(), arena).status() == GILBERT_TOO_LARGE);
  CHECK(verify_bytes() < 4096);
}

TEST_CASE("a sampler that errs in one sample of a hundred is a mismatch") {
  const Drawn run({}, 200000);
  gilbert_simulation& state = *run->handle();
  state.tally.add(sampling::outcome(40), 2000);
  TightArena arena(verify_bytes());
  CHECK(verify(run, 0, arena).status() == GILBERT_CORRUPTED);

  state.parts.entry_for(state.own)->samples += 2000;
  gilbert::run::seal(state);
  int mismatches = 0;
  for (std::uint32_t index = 0; index < figure_count(); ++index) {
    mismatches += verify(run, index, arena)->verdict == GILBERT_VERDICT_MISMATCH ? 1 : 0;
  }
  CHECK(mismatches > 0);
}

TEST_CASE("only the paper's kind of run can be verified") {
  TightArena arena(verify_bytes());
  CHECK(verify(Drawn({Model::half, {}}, 1), 0, arena).status() == GILBERT_BAD_MODEL);
  CHECK(verify(Drawn({Model::full, {0.4}}, 1), 0, arena).status() == GILBERT_BAD_MODEL);
  CHECK(verify(Drawn({}, 100), 0, arena).status() == GILBERT_INACCURATE);
}
