package dev.tertium.runtime.internal.kernel;

import dev.tertium.storage.internal.json.JsonValue;
import java.math.BigDecimal;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Counts what one thread's programs hold for a chunk: their buffers, and the strings, decimals and
 * JSON values that they compute. Each value is bounded, but a chunk has thousands.
 */
public final class Holdings {
  /** Ordinary expressions stay below this, and are not charged. */
  private static final long FREE_BYTES = 16 << 20;

  private static final long STEP = 1 << 20;
  private static final int LONG_TEXT = 256;

  private final LongConsumer account;
  private long bytes;
  private long charged;

  /** {@code account} is told of each change in the charge, and throws to refuse a rise. */
  public Holdings(LongConsumer account) {
    this.account = account;
  }

  /** About the bytes of a value of the OBJECT lane that depend on what it is. */
  public static long sizeOf(@Nullable Object value) {
    if (value instanceof String text) {
      // The JVM takes two bytes a character once any is past Latin-1. One is sampled.
      boolean wide = text.length() > LONG_TEXT && text.charAt(text.length() / 2) > 0xFF;
      return wide ? 2L * text.length() : text.length();
    } else if (value instanceof JsonValue json) {
      return json.byteSize();
    }
    // Counting the digits of a long decimal costs more than most operations on it.
    return value instanceof BigDecimal number ? number.unscaledValue().bitLength() / Byte.SIZE : 0;
  }

  /** Counts more bytes, or fewer. The charge only rises, until {@link #clear}. */
  void add(long change) {
    bytes += change;
    if (bytes > FREE_BYTES + charged) {
      long more = bytes - FREE_BYTES - charged + STEP;
      account.accept(more);
      charged += more;
    }
  }

  long charged() {
    return charged;
  }

  public void clear() {
    if (charged > 0) {
      account.accept(-charged);
    }
    bytes = 0;
    charged = 0;
  }
}
