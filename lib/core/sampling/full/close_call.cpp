#include "sampling/full/close_call.hpp"

#include "sampling/full/picture.hpp"

namespace gilbert::sampling::full {
namespace {

enum class Verdict { open, shielded, doubtful };

// Sweeps on through the eastern half of a candidate's triangle, as far as the first parallel seed.
//
// Only a crossing ray can stop that shield. If any does, then by the lemma of docs/open-seeds.md
// there is a candidate between the two, inside this one's square.
Verdict judge(Picture& picture, std::uint32_t candidate) {
  const Seed seed = picture.seeds()[candidate];
  const std::int32_t east = east_of(seed);
  bool helped = false;
  for (std::uint32_t next = candidate + 1;; ++next) {
    if (next == picture.seeds().size()) picture.sweep();
    if (picture.overflowed()) return Verdict::open;
    const Seed& other = picture.seeds()[next];
    if (!other.live) continue;
    if (other.x >= east) return Verdict::open;
    const bool in_square = east_of(other) < east && west_of(other) > west_of(seed);
    if (in_square && other.parallel && same_side(other, seed)) {
      return helped ? Verdict::doubtful : Verdict::shielded;
    }
    helped |= in_square && !other.parallel;
  }
}

}  // namespace

SeedCounts draw_in_full(const Block& block, std::int32_t sample, Workspace& workspace,
                        const Witness* witness) {
  const std::uint32_t censored = block.max_seeds + 1;
  Picture picture(block, sample, workspace, witness);
  const Seed* stopper = nullptr;  // one that is not open
  std::int32_t horizon = 0;       // as it was when the sweep had last judged every candidate
  const auto counts = [&](const Seed& first, const Seed& open) {
    const std::uint32_t seeds = std::min(picture.count_for(first.x), censored);
    return SeedCounts{seeds,
                      &open == &first ? seeds : std::min(picture.count_for(open.x), censored)};
  };

  for (std::uint32_t next = 0;; ++next) {
    if (next == picture.seeds().size()) {
      // By the lemma there is an open candidate in a stopper's square, short of a tie in rounding.
      if (stopper != nullptr) return counts(*stopper, *stopper);
      if (picture.too_far()) break;
      if (picture.is_crowded()) picture.forget();
      horizon = picture.horizon();
      next = static_cast<std::uint32_t>(picture.seeds().size());
      picture.sweep();
    }
    if (picture.overflowed()) break;
    const Seed& seed = picture.seeds()[next];
    if (seed.parallel || !seed.live) continue;

    const Verdict verdict = judge(picture, next);
    if (picture.overflowed()) break;
    if (verdict == Verdict::open) return counts(stopper != nullptr ? *stopper : seed, seed);
    if (verdict == Verdict::shielded || stopper != nullptr) continue;

    while (picture.front() < east_of(seed) && !picture.overflowed()) picture.sweep();
    if (!picture.overflowed()) picture.fill(horizon, east_of(seed));
    const Fate fate = fate_of(seed, picture.seeds(), workspace.stack);
    if (picture.overflowed() || fate == Fate::too_deep) break;
    if (fate == Fate::arrives) stopper = &seed;
  }
  return {censored, censored};
}

void tally_close_call(const Block& block, std::int32_t sample, Workspace& workspace, Tally& tally) {
  const SeedCounts counts = draw_in_full(block, sample, workspace);
  const Outcome bin = outcome(counts.seeds);
  tally.add_paired({&bin, 1});
  if (counts.seeds < counts.open_seeds) tally.add_gap(counts.seeds, counts.open_seeds);
}

}  // namespace gilbert::sampling::full
