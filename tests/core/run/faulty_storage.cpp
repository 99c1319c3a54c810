#include "faulty_storage.hpp"

#include <algorithm>
#include <numeric>

#include "base/hash.hpp"

namespace gilbert::test {
namespace {

FaultyStorage& self(void* context) { return *static_cast<FaultyStorage*>(context); }

// Which bits of byte i take their new value.
std::uint8_t changed_bits(FaultyStorage::Fate fate, std::size_t i, std::size_t size,
                          std::uint64_t seed) {
  using Fate = FaultyStorage::Fate;
  const std::uint64_t tear = mix(seed) % 2 == 0 ? seed % 48 : seed % size;  // often in the header
  switch (fate) {
    case Fate::lost: return 0;
    case Fate::first_bytes: return i < tear ? 0xff : 0;
    case Fate::last_bytes: return i < tear ? 0 : 0xff;
    case Fate::some_bits: return static_cast<std::uint8_t>(hash_next(seed, i));
    default: return 0xff;
  }
}

}  // namespace

FaultyStorage::FaultyStorage(Kind kind, std::uint32_t block_size, std::size_t blocks)
    : bytes(blocks * block_size, kind == Kind::flash ? 0xff : 0),
      kind_(kind),
      block_size_(block_size),
      durable_(bytes) {}

FaultyStorage::FaultyStorage(const Bytes& contents, std::uint32_t block_size)
    : bytes(contents), kind_(Kind::disk), block_size_(block_size), durable_(contents) {}

gilbert_storage FaultyStorage::port() {
  const auto read = [](void* context, std::uint64_t offset, void* data, std::size_t size) {
    return self(context).read(offset, data, size);
  };
  const auto erase = [](void* context, std::uint64_t offset) {
    FaultyStorage& flash = self(context);
    return flash.make({static_cast<std::size_t>(offset), Bytes(flash.block_size_, 0xff), true});
  };
  const auto write = [](void* context, std::uint64_t offset, const void* data, std::size_t size) {
    const auto* first = static_cast<const std::uint8_t*>(data);
    return self(context).make({static_cast<std::size_t>(offset), {first, first + size}, false});
  };
  const auto sync = [](void* context) { return self(context).sync(); };
  return {this,  bytes.size(), block_size_, read, kind_ == Kind::flash ? +erase : nullptr,
          write, sync};
}

gilbert_status FaultyStorage::read(std::uint64_t offset, void* data, std::size_t size) {
  if (reads_left-- <= 0) return GILBERT_IO;
  if (offset + size > bytes.size()) {
    ++broken_rules;
    return GILBERT_IO;
  }
  std::copy_n(bytes.data() + offset, size, static_cast<std::uint8_t*>(data));
  return GILBERT_OK;
}

gilbert_status FaultyStorage::make(const Change& change) {
  if (has_failed()) return GILBERT_IO;
  const std::size_t size = change.data.size();
  if (change.offset % size != 0 || change.offset + size > bytes.size()) {
    ++broken_rules;
    return GILBERT_IO;
  }
  if (!change.is_erase) {
    const std::uint8_t* page = bytes.data() + change.offset;
    const bool erased = std::all_of(page, page + size, [](auto byte) { return byte == 0xff; });
    if (size != GILBERT_STORAGE_PAGE || (kind_ == Kind::flash && !erased)) ++broken_rules;
    bytes_written += size;
  }
  if (!drops_writes) {
    apply(change, Fate::whole, 0, bytes);
    pending_.push_back(change);
  }
  return calls_left_-- > 0 ? GILBERT_OK : GILBERT_IO;
}

gilbert_status FaultyStorage::sync() {
  if (has_failed() || calls_left_-- == 0) return GILBERT_IO;
  for (const Change& change : pending_) apply(change, Fate::whole, 0, durable_);
  pending_.clear();
  return GILBERT_OK;
}

void FaultyStorage::apply(const Change& change, Fate fate, std::uint64_t seed,
                          Bytes& target) const {
  for (std::size_t i = 0; i < change.data.size(); ++i) {
    std::uint8_t& byte = target[change.offset + i];
    std::uint8_t next = change.data[i];
    if (fate == Fate::noise) next = static_cast<std::uint8_t>(hash_next(seed, i));
    if (kind_ == Kind::flash && !change.is_erase) next &= byte;
    byte ^=
        static_cast<std::uint8_t>((byte ^ next) & changed_bits(fate, i, change.data.size(), seed));
  }
}

void FaultyStorage::cut_power(const std::vector<Fate>& fates, std::uint64_t seed) {
  std::vector<std::size_t> order(pending_.size());
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t i = 1; seed != 0 && i < order.size(); ++i) {
    std::swap(order[i], order[static_cast<std::size_t>(hash_next(seed, i) % (i + 1))]);
  }
  for (const std::size_t i : order) apply(pending_[i], fates[i], hash_next(~seed, i), durable_);
  pending_.clear();
  bytes = durable_;
  repair();
}

}  // namespace gilbert::test
