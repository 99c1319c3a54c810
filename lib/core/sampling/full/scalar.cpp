#include "sampling/full/scalar.hpp"

#include <utility>

#include "sampling/full/close_call.hpp"

namespace gilbert::sampling::full {
namespace scalar {
#include "sampling/full/kernel/screen.hpp"
}  // namespace scalar

void draw_scalar(const Block& block, std::uint32_t first, std::uint32_t end, Workspace& workspace,
                 Tally& tally) {
  scalar::screen(block, first, end, workspace, tally);
}

}  // namespace gilbert::sampling::full
