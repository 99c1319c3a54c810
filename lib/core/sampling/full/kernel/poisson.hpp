// How many seeds an area holds.

// A Poisson count whose mean is `whole`, plus `fraction` in steps of 2^-32. A lane that is done
// goes on taking words while others are not, so only the scalar kernel may use its engine again.
inline Ints poisson(Ints whole, Words fraction, Engines& engines) {
  using Tables = PoissonTables;

  // For the fraction, draw a count of mean 1 and keep each of its seeds with that chance.
  Ints count = {};
  const Words size = engines.next();
  Words mark = engines.next();
  for (const std::uint32_t* limit = kPoisson.more_than; any(size < *limit); ++limit) {
    count = size < *limit && mark < fraction ? count + 1 : count;
    mark *= kLatticeStep;
  }

  do {
    const Mask large = whole >= Tables::kLargeMean;
    const Ints mean = large ? every(Tables::kLargeMean) : lesser(whole, every(Tables::kSmallMean));
    const Ints start = large ? every(Tables::kLargeStart) : mean << Tables::kSmallBits;
    const Words bits = as_words(large ? every(Tables::kLargeBits) : every(Tables::kSmallBits));

    const Words word = engines.next();
    const Words column = word >> (32U - bits);
    const Words entry = look_up(kPoisson.aliases, start + as_ints(column));
    const Words threshold = entry >> bits << bits;
    count += as_ints(word << bits < threshold ? column : entry - threshold);
    whole -= mean;
  } while (any(whole > 0));
  return count;
}
