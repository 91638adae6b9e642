package dev.tertium.engine.internal.hash;

import dev.tertium.storage.internal.vector.Vector;

/** Numbers the values of one column, NULL aside. Threads share one as they do a KeyTable. */
interface ValueTable {
  /** Numbers the present rows, none of which is NULL. The other rows' ids are arbitrary. */
  void number(Vector values, int rows, long[] present, boolean adding, int[] ids);

  /** Whether {@link #addDistinct} can read a piece of the column. */
  default boolean canShare(Vector values) {
    return false;
  }

  /** As {@link KeyTable#addDistinct}, where no wanted row is NULL. */
  default void addDistinct(Intake intake, int column) {
    throw new IllegalStateException(describe() + " is filled in order");
  }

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
