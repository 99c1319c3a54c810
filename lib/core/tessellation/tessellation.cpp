#include "gilbert/tessellation.hpp"

#include <new>

#include "tessellation/passes.hpp"

namespace gilbert {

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
  return handle_->step(visitor, {});
}

Status Tessellation::visit(const gilbert_visitor& visitor) {
  handle_->rewind();
  Result<bool> done = false;
  while (done.ok() && !*done) done = step(visitor);
  return done.status();
}

Result<bool> Tessellation::step_network(const gilbert_network_visitor& visitor) {
  if (!params().cells) return GILBERT_NO_CELLS;
  return handle_->step({}, visitor);
}

Status Tessellation::visit_network(const gilbert_network_visitor& visitor) {
  handle_->rewind();
  Result<bool> done = false;
  while (done.ok() && !*done) done = step_network(visitor);
  return done.status();
}

void Tessellation::watch(const gilbert_watcher& watcher) { handle_->watch(watcher); }

Result<TessellationSummary> Tessellation::summarize() {
  while (!handle_->all_counted()) {
    if (const Result<bool> done = step(); !done.ok()) return done.status();
    if (handle_->all_counted()) handle_->rewind();
  }
  return handle_->summary();
}

SeedFault Tessellation::fault() const { return handle_->fault(); }
const TessellationParams& Tessellation::params() const { return handle_->params(); }

}  // namespace gilbert
