package dev.tertium.engine.internal.pipeline;

import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.ObjectVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Estimates of the heap that values hold. */
public final class Footprint {
  private static final int OBJECT_BYTES = 48;

  private Footprint() {}

  /** The bytes of a copied vector. A stored dictionary's entries are not its own. */
  public static long of(Vector vector) {
    if (vector instanceof DictionaryVector dictionary && dictionary.sorted()) {
      return OBJECT_BYTES + dictionary.codes().retainedBytes();
    }
    if (!(vector instanceof ObjectVector)) {
      return 2 * OBJECT_BYTES + vector.retainedBytes();
    }
    long bytes = OBJECT_BYTES;
    for (int row = 0; row < vector.size(); row++) {
      bytes += of(vector, row);
    }
    return bytes;
  }

  /** The bytes of a copy of one row. */
  public static long of(Vector vector, int row) {
    if (vector instanceof Utf8Vector text) {
      return (long) Integer.BYTES + text.start(row + 1) - text.start(row);
    }
    return Lane.of(vector.type()) == Lane.OBJECT ? ofValue(vector.valueAt(row)) : Long.BYTES;
  }

  public static long ofValue(@Nullable Object value) {
    if (value instanceof String text) {
      return OBJECT_BYTES + (long) text.length();
    }
    if (value instanceof byte[] bytes) {
      return OBJECT_BYTES + (long) bytes.length;
    }
    if (value instanceof JsonValue json) {
      return OBJECT_BYTES + (long) json.byteSize();
    }
    if (value instanceof BigDecimal number) {
      return OBJECT_BYTES + number.precision() / 2L;
    }
    return value == null ? Integer.BYTES : OBJECT_BYTES;
  }
}
