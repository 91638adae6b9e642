package dev.tertium.storage.internal.vector;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import org.jspecify.annotations.Nullable;

/** Checks what a host hands to the column factories. */
public final class HostArrays {
  private HostArrays() {}

  public static long @Nullable [] words(@Nullable Bitmap validity, int rows) {
    if (validity != null && validity.length() < rows) {
      throw new IllegalArgumentException(
          "the validity bitmap has " + validity.length() + " of " + rows + " rows");
    }
    return validity == null ? null : validity.words();
  }

  /** Returns {@code type} if it can hold every integer of this many bits. */
  public static SqlType integerType(SqlType type, int bits) {
    boolean narrow = type.equals(SqlType.INTEGER) || type.equals(SqlType.DATE);
    if (Lane.of(type) != Lane.LONG || (narrow && bits > Integer.SIZE)) {
      throw new IllegalArgumentException(type + " is not held in " + bits + "-bit integers");
    }
    return type;
  }
}
