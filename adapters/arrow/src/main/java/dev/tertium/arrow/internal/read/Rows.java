package dev.tertium.arrow.internal.read;

import dev.tertium.nullbitmap.Bitmap;
import org.jspecify.annotations.Nullable;

/**
 * A range of a vector's rows, which is not empty.
 *
 * @param wanted counted from {@code from}, or null for all. The others are read as NULL, so that
 *     nothing under a NULL struct or outside a selection can fail.
 */
record Rows(int from, int count, @Nullable Bitmap wanted) {
  /** The same range, of which only these rows are wanted. */
  Rows only(@Nullable Bitmap rows) {
    return new Rows(from, count, rows);
  }

  static boolean has(@Nullable Bitmap rows, int row) {
    return rows == null || rows.get(row);
  }
}
