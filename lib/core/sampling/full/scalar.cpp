#include "sampling/full/scalar.hpp"

namespace gilbert::sampling::full {
namespace scalar {
#include "sampling/full/kernel/kernel.hpp"
}  // namespace scalar

void draw_scalar(const Block& block, std::uint32_t first, std::uint32_t end, Workspace& workspace,
                 Tally& tally) {
  scalar::screen(block, first, end, workspace, tally);
}

SeedCounts draw_in_full(const Block& block, std::int32_t sample, Workspace& workspace,
                        const Witness* witness) {
  scalar::Picture picture(block, sample, scalar::Openings(block, sample), 0, workspace, witness);
  return scalar::settle(block, picture, workspace);
}

}  // namespace gilbert::sampling::full
