package dev.tertium.bench.data;

/** How the benchmark's values are distributed and ordered. */
public enum Shape {
  /** Independent columns in random order. */
  RANDOM,
  /** The same, with the columns {@code a}, {@code w} and {@code u} ascending. */
  SORTED,
  /** Bell curves in place of uniform values, longer texts, and join keys in a regular pattern. */
  BELL,
  /** As RANDOM, with half of all rows on one join key and the keys multiples of 2^20. */
  HEAVY_KEY,
  /** As RANDOM, with so few join keys that their hash table fits a core's own cache. */
  FEW_KEYS;

  public int dimensionRows() {
    return this == FEW_KEYS ? 4_000 : 100_000;
  }

  /** One key in five matches no row of the dimension. */
  public int joinKeys() {
    return dimensionRows() * 5 / 4;
  }
}
