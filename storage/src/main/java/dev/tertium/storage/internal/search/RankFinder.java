package dev.tertium.storage.internal.search;

/** Finds where a key falls among a chunk's sorted rows. */
sealed interface RankFinder permits Tally, Fences {
  /** How many rows have a smaller key. */
  int before(long key);

  /** As {@link Vector#touch}. */
  int touch();

  long retainedBytes();
}
