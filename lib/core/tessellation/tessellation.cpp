#include "gilbert/tessellation.hpp"

#include <new>

#include "tessellation/passes.hpp"

namespace gilbert {

using tessellation::kNoNetwork;
using tessellation::kNoVisitor;

Result<TessellationExtent> Tessellation::extent(const TessellationParams& params) {
  return tessellation::extent_of(params);
}

Result<std::size_t> Tessellation::bytes(const TessellationParams& params) {
  return tessellation::Passes::bytes(params);
}

Result<Tessellation> Tessellation::create(const TessellationParams& params, Arena& arena) {
  const Result<std::size_t> needed = bytes(params);
  if (!needed.ok()) return needed.status();
  if (arena.available() < *needed) return GILBERT_NO_MEMORY;
  return Tessellation(new (arena.allocate<gilbert_tessellation>())
                          gilbert_tessellation(params, arena));
}

Result<bool> Tessellation::step(const gilbert_visitor& visitor) {
  return handle_->step(visitor, kNoNetwork);
}

Status Tessellation::visit(const gilbert_visitor& visitor) {
  return handle_->pass(visitor, kNoNetwork);
}

Result<bool> Tessellation::step_network(const gilbert_network_visitor& visitor) {
  if (!params().cells) return GILBERT_NO_CELLS;
  return handle_->step(kNoVisitor, visitor);
}

Status Tessellation::visit_network(const gilbert_network_visitor& visitor) {
  if (!params().cells) return GILBERT_NO_CELLS;
  return handle_->pass(kNoVisitor, visitor);
}

void Tessellation::watch(const gilbert_watcher& watcher) { handle_->watch(watcher); }

Result<TessellationSummary> Tessellation::summarize() {
  if (const Status status = handle_->count_all(); !status.ok()) return status;
  return handle_->summary();
}

SeedFault Tessellation::fault() const { return handle_->fault(); }
const TessellationParams& Tessellation::params() const { return handle_->params(); }

}  // namespace gilbert
