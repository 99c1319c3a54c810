// How many seeds an area holds.

// A Poisson count whose mean is `whole`, plus `fraction` in steps of 2^-32. A lane that is done
// goes on taking words while others are not, so only the scalar kernel may use its engine again.
inline Ints poisson(Ints whole, Words fraction, Engines& engines) {
  using Tables = PoissonTables;

  // For the fraction, draw a count of mean 1 and keep each of its seeds with that chance.
  Ints count = {};
  const Words size = engines.next();
  Words mark = engines.next();
  const auto try_seed = [&](int n) {
    count +=
        (size < kPoisson.more_than[n] ? every(1) : Ints{}) & (mark < fraction ? every(1) : Ints{});
    mark *= kLatticeStep;
  };
  // With this many tried in any case, the branch after them nearly always goes the same way.
  constexpr int kUsual = kLanes > 4 ? 5 : 3;
  for (int n = 0; n < kUsual; ++n) try_seed(n);
  for (int n = kUsual; any(size < kPoisson.more_than[n]); ++n) try_seed(n);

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
