package dev.tertium.arrow.internal.read;

import dev.tertium.storage.Column;
import org.apache.arrow.vector.FieldVector;

/** Presents rows of Arrow vectors of one type as columns. It serves one thread at a time. */
interface VectorReader {
  /**
   * Returns a column that starts with the rows, and holds until the next call. A failure counts its
   * row from the first of them.
   */
  Column read(FieldVector vector, Rows rows);

  /** Forgets what it kept of a batch, which may be refilled from now on. */
  default void finish() {}
}
