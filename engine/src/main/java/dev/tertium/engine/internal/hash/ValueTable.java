package dev.tertium.engine.internal.hash;

import dev.tertium.storage.internal.vector.Vector;

/** Numbers the values of one column, NULL aside. Threads share one as they do a KeyTable. */
interface ValueTable {
  /** Numbers the present rows, none of which is NULL. The other rows' ids are arbitrary. */
  void number(Vector values, int rows, long[] present, boolean adding, int[] ids);

  /** Takes the next id for no value. At most once. */
  int skipId();

  int size();

  /** As {@link KeyTable#expect}. */
  default void expect(int keys) {}

  /** As {@link KeyTable#sieve}, NULL aside. */
  default void sieve(Vector values, int rows, long[] candidates) {}

  ValueTable fork();

  String describe();

  default boolean excludes(Vector values) {
    return false;
  }
}
