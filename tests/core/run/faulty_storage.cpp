#include "faulty_storage.hpp"

#include <algorithm>
#include <numeric>

#include "base/hash.hpp"

namespace gilbert::test {
namespace {

constexpr std::size_t kPageBytes = GILBERT_STORAGE_PAGE;
constexpr std::size_t kNoPage = SIZE_MAX;

FaultyStorage& self(void* context) { return *static_cast<FaultyStorage*>(context); }

using Fate = FaultyStorage::Fate;

// Which bits of byte i take their new value.
std::uint8_t changed_bits(Fate fate, std::size_t i, std::size_t size, std::uint64_t seed) {
  const std::uint64_t tear = mix(seed) % 2 == 0 ? seed % 48 : seed % size;  // often in the header
  switch (fate) {
    case Fate::lost: return 0;
    case Fate::first_bytes: return i < tear ? 0xff : 0;
    case Fate::last_bytes: return i < tear ? 0 : 0xff;
    case Fate::some_bits: return static_cast<std::uint8_t>(hash_next(seed, i));
    case Fate::zeros: return seed % 2 == 0 || i < tear ? 0xff : 0;
    default: return 0xff;
  }
}

}  // namespace

FaultyStorage::FaultyStorage(Kind kind, std::uint32_t block_size, std::size_t block_count)
    : bytes(block_count * block_size, kind == Kind::disk ? 0 : 0xff),
      blocks(block_count, {Flaw::none, 0, 0, kNoPage}),
      kind_(kind),
      block_size_(block_size),
      durable_(bytes),
      torn_pages_(bytes.size() / kPageBytes) {}

FaultyStorage::FaultyStorage(const Bytes& contents, std::uint32_t block_size)
    : FaultyStorage(Kind::disk, block_size, contents.size() / block_size + 1) {
  bytes = durable_ = contents;
}

void FaultyStorage::load(const Bytes& contents) {
  std::copy_n(contents.begin(), std::min(contents.size(), bytes.size()), bytes.begin());
  durable_ = bytes;
}

gilbert_storage FaultyStorage::port() {
  const auto read = [](void* context, std::uint64_t offset, void* data, std::size_t size) {
    return self(context).read(offset, data, size);
  };
  const auto erase = [](void* context, std::uint64_t offset) {
    return self(context).erase(offset);
  };
  const auto write = [](void* context, std::uint64_t offset, const void* data, std::size_t size) {
    const auto* first = static_cast<const std::uint8_t*>(data);
    return self(context).write(offset, {first, first + size});
  };
  const auto sync = [](void* context) { return self(context).sync(); };
  return {this,  bytes.size(), block_size_, read, kind_ == Kind::disk ? nullptr : +erase,
          write, sync};
}

gilbert_status FaultyStorage::read(std::uint64_t offset, void* data, std::size_t size) {
  if (reads_left != kNever && reads_left-- <= 0) return GILBERT_IO;
  if (offset + size > bytes.size()) {
    ++broken_rules;
    return GILBERT_IO;
  }
  const auto at = static_cast<std::size_t>(offset);
  if (torn_pages_[at / kPageBytes] || blocks[at / block_size_].flaw == Flaw::read_fails) {
    return GILBERT_IO;
  }
  std::copy_n(bytes.data() + at, size, static_cast<std::uint8_t*>(data));
  return GILBERT_OK;
}

bool FaultyStorage::accepts(std::uint64_t offset, std::size_t size) {
  const bool is_in_place = offset % size == 0 && offset + size <= bytes.size();
  broken_rules += static_cast<int>(!is_in_place);
  return is_in_place && !has_failed();
}

gilbert_status FaultyStorage::erase(std::uint64_t offset) {
  if (!accepts(offset, block_size_)) return GILBERT_IO;
  const auto at = static_cast<std::size_t>(offset);
  Block& block = blocks[at / block_size_];
  if (++block.erases > endurance) block.flaw = flaw_of_wear;
  block.next_page = block.flaw == Flaw::erase_fails ? kNoPage : 0;
  if (block.flaw == Flaw::erase_fails) return GILBERT_IO;
  if (block.flaw == Flaw::erase_is_ignored) return GILBERT_OK;
  return make({at, Bytes(block_size_, 0xff), true});
}

gilbert_status FaultyStorage::write(std::uint64_t offset, Bytes data) {
  if (!accepts(offset, data.size())) return GILBERT_IO;
  const auto at = static_cast<std::size_t>(offset);
  Block& block = blocks[at / block_size_];
  const std::size_t page = at % block_size_ / kPageBytes;
  if (data.size() != kPageBytes || (kind_ != Kind::disk && page != block.next_page)) ++broken_rules;
  block.next_page = page + 1;
  bytes_written += data.size();

  const Flaw flaw = page < block.sound_pages ? Flaw::none : block.flaw;
  if (flaw == Flaw::write_fails) return GILBERT_IO;
  if (flaw == Flaw::write_is_ignored) return GILBERT_OK;
  if (flaw == Flaw::write_loses_a_bit) data[mix(bytes_written) % kPageBytes] ^= 4U;
  const gilbert_status status = make({at, data, false});
  return flaw == Flaw::write_fails_but_works ? GILBERT_IO : status;
}

gilbert_status FaultyStorage::make(const Change& change) {
  if (!drops_writes) {
    apply(change, Fate::whole, 0, bytes);
    if (change.is_erase) set_torn(change, false);
    pending_.push_back(change);
  }
  return calls_left_ == kNever || calls_left_-- > 0 ? GILBERT_OK : GILBERT_IO;
}

gilbert_status FaultyStorage::sync() {
  if (calls_left_ != kNever && (has_failed() || calls_left_-- == 0)) return GILBERT_IO;
  for (const Change& change : pending_) apply(change, Fate::whole, 0, durable_);
  pending_.clear();
  return GILBERT_OK;
}

void FaultyStorage::apply(const Change& change, Fate fate, std::uint64_t seed,
                          Bytes& target) const {
  if (fate == Fate::zeros && !change.is_erase) return;
  if (fate == Fate::block_noise) {
    const Change whole_block{change.offset / block_size_ * block_size_, Bytes(block_size_), true};
    return apply(whole_block, Fate::noise, seed, target);
  }
  for (std::size_t i = 0; i < change.data.size(); ++i) {
    std::uint8_t& byte = target[change.offset + i];
    std::uint8_t next = fate == Fate::zeros ? 0 : change.data[i];
    if (fate == Fate::noise) next = static_cast<std::uint8_t>(hash_next(seed, i));
    if (kind_ != Kind::disk && !change.is_erase) next &= byte;
    const std::uint8_t changed =
        fate == Fate::whole ? 0xff : changed_bits(fate, i, change.data.size(), seed);
    byte ^= static_cast<std::uint8_t>((byte ^ next) & changed);
  }
}

void FaultyStorage::set_torn(const Change& change, bool torn) {
  for (std::size_t done = 0; done < change.data.size(); done += kPageBytes) {
    torn_pages_[(change.offset + done) / kPageBytes] = torn;
  }
}

void FaultyStorage::cut_power(const std::vector<Fate>& fates, std::uint64_t seed) {
  std::vector<std::size_t> order(pending_.size());
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t i = 1; seed != 0 && i < order.size(); ++i) {
    std::swap(order[i], order[static_cast<std::size_t>(hash_next(seed, i) % (i + 1))]);
  }
  for (const std::size_t i : order) {
    apply(pending_[i], fates[i], hash_next(~seed, i), durable_);
    const bool torn = fates[i] != Fate::lost && fates[i] != Fate::whole;
    if (torn && kind_ == Kind::ecc_flash) set_torn(pending_[i], true);
    blocks[pending_[i].offset / block_size_].next_page = kNoPage;  // however it looks
  }
  pending_.clear();
  bytes = durable_;
  repair();
}

}  // namespace gilbert::test
