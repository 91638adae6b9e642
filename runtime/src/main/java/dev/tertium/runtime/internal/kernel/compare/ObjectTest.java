package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.runtime.internal.number.Decimals;
import dev.tertium.runtime.internal.text.LikePattern;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.Utf8;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A test of one value of the OBJECT lane against constants. Text is also tested as UTF-8. */
public sealed interface ObjectTest {
  boolean passes(Object value);

  boolean passes(byte[] text, int from, int to);

  /** Ranges within which all the texts that pass lie, or none if the test knows of none. */
  default List<Bounds> bounds() {
    return List.of();
  }

  /** A quick test that each text that passes also passes, if there is one. */
  default @Nullable TextEnds ends() {
    return null;
  }

  /** Bytes that each text that passes contains, or none. */
  default byte[] needle() {
    return Bounds.NO_BYTES;
  }

  /** Pieces of two bytes or more that each text that passes contains. */
  default List<byte[]> pieces() {
    return List.of();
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
    /** Beyond any unscaled value that a register holds. */
    private static final BigDecimal FAR = BigDecimal.valueOf(Long.MAX_VALUE - 1);

    private final Comparison operator;
    private final Object constant;
    private final byte[] bytes;
    private final List<Bounds> bounds;
    private final @Nullable TextEnds ends;

    public Ordered(Comparison operator, Object constant) {
      this.operator = operator;
      this.constant = constant;
      this.bytes = constant instanceof String text ? Utf8.encode(text) : Bounds.NO_BYTES;
      this.bounds =
          List.of(
              new Bounds(
                  operator.holds(-1) ? null : bytes, operator.holds(1) ? null : bytes, true));
      this.ends =
          operator == Comparison.EQUAL
              ? TextEnds.of(
                  bytes, bytes, bytes.length, bytes.length, bytes.length <= 2 * Long.BYTES)
              : null;
    }

    /** For a DECIMAL constant, the unscaled values that pass. */
    KeySet unscaled(int scale) {
      BigDecimal exact =
          ((BigDecimal) constant).scaleByPowerOfTen(scale).max(FAR.negate()).min(FAR);
      long floor = Decimals.round(exact, 0, RoundingMode.FLOOR).longValue();
      long ceiling = Decimals.round(exact, 0, RoundingMode.CEILING).longValue();
      return KeySet.range(
          operator.holds(-1) ? Long.MIN_VALUE : operator.holds(0) ? ceiling : floor + 1,
          operator.holds(1) ? Long.MAX_VALUE : operator.holds(0) ? floor : ceiling - 1);
    }

    @Override
    public @Nullable TextEnds ends() {
      return ends;
    }

    @Override
    public boolean passes(Object value) {
      return (operator == Comparison.EQUAL && value instanceof String)
          ? value.equals(constant)
          : operator.holds(Ordering.compareValues(value, constant));
    }

    @Override
    public boolean passes(byte[] text, int from, int to) {
      return operator.holds(Arrays.compareUnsigned(text, from, to, bytes, 0, bytes.length));
    }

    @Override
    public List<Bounds> bounds() {
      return bounds;
    }
  }

  /** Membership in a list of constants. */
  final class Members implements ObjectTest {
    /** Past this many texts, hashing each row costs less than searching the ranks for each. */
    private static final int MAX_BOUNDS = 24;

    private final Set<Object> values = new HashSet<>();
    private final List<Bounds> bounds = new ArrayList<>();

    /** The texts, open-addressed by the hash of their bytes. */
    private final byte[] @Nullable [] texts;

    public Members(List<Object> constants) {
      texts = new byte[Integer.highestOneBit(constants.size() + 8) * 8][];
      for (Object constant : constants) {
        if (values.add(Ordering.hashKey(constant)) && constant instanceof String text) {
          byte[] bytes = Utf8.encode(text);
          texts[slot(bytes, 0, bytes.length)] = bytes;
          if (constants.size() <= MAX_BOUNDS) {
            bounds.add(new Bounds(bytes, bytes, false));
          }
        }
      }
    }

    @Override
    public List<Bounds> bounds() {
      return bounds;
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
    private final List<Bounds> bounds;
    private final @Nullable TextEnds ends;
    private final byte[] needle;
    private final List<byte[]> longPieces;

    /** Whether holding the needle is all that the pattern asks. */
    final boolean contains;

    public Like(LikePattern pattern) {
      this.pattern = pattern;
      List<byte[]> pieces = pattern.literals();
      int last = pieces.size() - 1;
      byte[] prefix = pieces.get(0);
      byte[] suffix = pieces.get(last);
      boolean plain = pattern.isSimple();
      // No UTF-8 has the byte 0xFF, so this lies after all that starts with the prefix.
      byte[] past = Arrays.copyOf(prefix, prefix.length + 1);
      past[prefix.length] = (byte) 0xFF;
      bounds =
          prefix.length == 0
              ? List.of()
              : List.of(new Bounds(prefix, past, plain && last == 1 && suffix.length == 0));
      int length = pieces.stream().mapToInt(piece -> piece.length).sum();
      boolean decides = plain && last <= 1 && Math.max(prefix.length, suffix.length) <= Long.BYTES;
      ends =
          prefix.length + suffix.length == 0
              ? null
              : TextEnds.of(
                  prefix, suffix, length, last == 0 ? length : Integer.MAX_VALUE, decides);
      byte[] longest = Bounds.NO_BYTES;
      for (int i = 1; i < last; i++) {
        longest = pieces.get(i).length > longest.length ? pieces.get(i) : longest;
      }
      needle = longest;
      longPieces = pieces.stream().filter(piece -> piece.length > 1).toList();
      contains = plain && last == 2 && ends == null;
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
    public List<Bounds> bounds() {
      return bounds;
    }

    @Override
    public @Nullable TextEnds ends() {
      return ends;
    }

    @Override
    public byte[] needle() {
      return needle;
    }

    @Override
    public List<byte[]> pieces() {
      return longPieces;
    }
  }
}
