package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.runtime.internal.text.LikePattern;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.Utf8;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A test of one value of the OBJECT lane against constants. Text is also tested as UTF-8. */
public sealed interface ObjectTest {
  boolean passes(Object value);

  boolean passes(byte[] text, int from, int to);

  /** The bounds within which the texts that pass lie, if the test has any. */
  default @Nullable Bounds bounds() {
    return null;
  }

  /** Bytes that each text that passes contains, or none. */
  default byte[] needle() {
    return Bounds.NO_BYTES;
  }

  /** A range of texts with its ends, of which a null one is open. */
  final class Bounds {
    private static final byte[] NO_BYTES = {};

    final byte @Nullable [] low;
    final byte @Nullable [] high;

    /** Whether every text strictly inside passes. */
    final boolean solid;

    private Bounds(byte @Nullable [] low, byte @Nullable [] high, boolean solid) {
      this.low = low;
      this.high = high;
      this.solid = solid;
    }
  }

  /** A comparison with a constant, other than NOT_EQUAL. */
  final class Ordered implements ObjectTest {
    private final Comparison operator;
    private final Object constant;
    private final byte[] bytes;
    private final Bounds bounds;

    public Ordered(Comparison operator, Object constant) {
      this.operator = operator;
      this.constant = constant;
      this.bytes = constant instanceof String text ? Utf8.encode(text) : Bounds.NO_BYTES;
      this.bounds =
          new Bounds(operator.holds(-1) ? null : bytes, operator.holds(1) ? null : bytes, true);
    }

    @Override
    public boolean passes(Object value) {
      return (operator == Comparison.EQUAL && value instanceof String)
          ? value.equals(constant)
          : operator.holds(Ordering.compareValues(value, constant));
    }

    @Override
    public boolean passes(byte[] text, int from, int to) {
      if (operator != Comparison.EQUAL) {
        return operator.holds(Arrays.compareUnsigned(text, from, to, bytes, 0, bytes.length));
      }
      int head = Math.min(bytes.length, Long.BYTES);
      long differs =
          Utf8.prefix(text, from, Math.min(head, to - from)) ^ Utf8.prefix(bytes, 0, head);
      return (differs | (to - from - bytes.length)) == 0
          && Arrays.equals(text, from, to, bytes, 0, bytes.length);
    }

    @Override
    public Bounds bounds() {
      return bounds;
    }
  }

  /** Membership in a list of constants. */
  final class Members implements ObjectTest {
    private final Set<Object> values = new HashSet<>();

    /** The texts, open-addressed by the hash of their bytes. */
    private final byte[] @Nullable [] texts;

    public Members(List<Object> constants) {
      texts = new byte[Integer.highestOneBit(constants.size() + 8) * 8][];
      for (Object constant : constants) {
        if (values.add(Ordering.hashKey(constant)) && constant instanceof String text) {
          byte[] bytes = Utf8.encode(text);
          texts[slot(bytes, 0, bytes.length)] = bytes;
        }
      }
    }

    private int slot(byte[] text, int from, int to) {
      int slot = (int) Utf8.hash(text, from, to) & (texts.length - 1);
      for (byte[] held = texts[slot];
          held != null && !Arrays.equals(text, from, to, held, 0, held.length);
          held = texts[slot]) {
        slot = (slot + 1) & (texts.length - 1);
      }
      return slot;
    }

    @Override
    public boolean passes(Object value) {
      return values.contains(Ordering.hashKey(value));
    }

    @Override
    public boolean passes(byte[] text, int from, int to) {
      return texts[slot(text, from, to)] != null;
    }
  }

  /** A LIKE with a constant pattern. */
  final class Like implements ObjectTest {
    private final LikePattern pattern;
    private final @Nullable Bounds bounds;
    private final byte[] needle;

    /** Whether holding the needle is all that the pattern asks. */
    final boolean contains;

    public Like(LikePattern pattern) {
      this.pattern = pattern;
      List<byte[]> pieces = pattern.isSimple() ? pattern.literals() : List.of(Bounds.NO_BYTES);
      byte[] prefix = pieces.get(0);
      boolean openEnd = pieces.get(pieces.size() - 1).length == 0;
      // No UTF-8 has the byte 0xFF, so this lies after all that starts with the prefix.
      byte[] past = Arrays.copyOf(prefix, prefix.length + 1);
      past[prefix.length] = (byte) 0xFF;
      bounds = prefix.length == 0 ? null : new Bounds(prefix, past, pieces.size() == 2 && openEnd);
      byte[] longest = Bounds.NO_BYTES;
      for (int i = 1; i < pieces.size() - 1; i++) {
        longest = pieces.get(i).length > longest.length ? pieces.get(i) : longest;
      }
      needle = longest;
      contains = pieces.size() == 3 && prefix.length == 0 && openEnd;
    }

    @Override
    public boolean passes(Object value) {
      return pattern.matches((String) value);
    }

    @Override
    public boolean passes(byte[] text, int from, int to) {
      return pattern.matches(text, from, to);
    }

    @Override
    public @Nullable Bounds bounds() {
      return bounds;
    }

    @Override
    public byte[] needle() {
      return needle;
    }
  }
}
