package dev.tertium.storage.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.storage.Limits;
import dev.tertium.storage.internal.Utf8;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The lane value of JSON and VARIANT: an immutable view of bytes in the {@link BinaryForm}. An item
 * shares the bytes of its document. Equality, hash and order are SQL's, by value. A VARIANT lane
 * never holds {@link #NULL}: see {@link #orNull}.
 */
public final class JsonValue implements Comparable<JsonValue> {
  public static final JsonValue NULL = constant(BinaryForm.NULL);
  public static final JsonValue FALSE = constant(BinaryForm.FALSE);
  public static final JsonValue TRUE = constant(BinaryForm.TRUE);

  /** A key of an object, with its value. */
  public record Member(String key, JsonValue value) {}

  private final byte[] bytes;
  private final int at;

  private JsonValue(byte[] bytes, int at) {
    this.bytes = bytes;
    this.at = at;
  }

  /** Views the well-formed value that starts at {@code at}. The bytes must not change. */
  public static JsonValue wrap(byte[] bytes, int at) {
    return new JsonValue(bytes, at);
  }

  /** Parses strict JSON text. A repeated key keeps its last value. */
  public static JsonValue parse(String text, Limits limits) {
    return JsonText.parse(text, new JsonBuilder(limits));
  }

  public static JsonValue of(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static JsonValue of(long value) {
    return JsonBuilder.forScalar().number(value).build();
  }

  /** The shortest decimal that reads back as this double; or NaN, an infinity or -0.0. */
  public static JsonValue of(double value) {
    return JsonBuilder.forScalar().number(value).build();
  }

  public static JsonValue of(BigDecimal value) {
    return JsonBuilder.forScalar().number(value).build();
  }

  /** A JSON string. */
  public static JsonValue of(String value) {
    return JsonBuilder.forScalar().string(value).build();
  }

  public static JsonValue of(JsonNode node, Limits limits) {
    return JsonNodes.append(node, new JsonBuilder(limits)).build();
  }

  private static JsonValue constant(int head) {
    return new JsonValue(new byte[] {(byte) head}, 0);
  }

  /** The array that holds the value, from {@link #offset} for {@link #byteSize} bytes. */
  public byte[] bytes() {
    return bytes;
  }

  public int offset() {
    return at;
  }

  public int byteSize() {
    return BinaryForm.end(bytes, at) - at;
  }

  public JsonKind kind() {
    return switch (BinaryForm.tag(bytes, at)) {
      case BinaryForm.CONSTANT ->
          switch (bytes[at]) {
            case BinaryForm.NULL -> JsonKind.NULL;
            case BinaryForm.FALSE, BinaryForm.TRUE -> JsonKind.BOOLEAN;
            default -> JsonKind.NUMBER;
          };
      case BinaryForm.INTEGER, BinaryForm.DECIMAL -> JsonKind.NUMBER;
      case BinaryForm.STRING -> JsonKind.STRING;
      case BinaryForm.ARRAY, BinaryForm.INDEXED_ARRAY -> JsonKind.ARRAY;
      default -> JsonKind.OBJECT;
    };
  }

  public boolean isNull() {
    return bytes[at] == BinaryForm.NULL;
  }

  /** This value as a VARIANT, in which JSON {@code null} is SQL NULL. */
  public @Nullable JsonValue orNull() {
    return isNull() ? null : this;
  }

  public boolean isContainer() {
    return BinaryForm.tag(bytes, at) >= BinaryForm.ARRAY;
  }

  /** Whether this is {@code []} or <code>{}</code>. */
  public boolean isEmptyContainer() {
    return isContainer() && BinaryForm.start(bytes, at) == BinaryForm.end(bytes, at);
  }

  /** Whether this is a number without a fraction part or an exponent that fits 64 bits. */
  public boolean isLong() {
    return bytes[at] >= BinaryForm.ZERO && BinaryForm.tag(bytes, at) <= BinaryForm.INTEGER;
  }

  /** Whether this is anything but NaN or an infinity. */
  public boolean isFinite() {
    return bytes[at] < BinaryForm.NAN || bytes[at] > BinaryForm.NEGATIVE_INFINITY;
  }

  boolean isNegativeZero() {
    return bytes[at] == BinaryForm.NEGATIVE_ZERO;
  }

  public boolean booleanValue() {
    return bytes[at] == BinaryForm.TRUE;
  }

  /** The value of a number that {@link #isLong}. */
  public long longValue() {
    return bytes[at] <= BinaryForm.LAST_CONSTANT
        ? bytes[at] - BinaryForm.ZERO
        : BinaryForm.signed(bytes, at + 1, BinaryForm.end(bytes, at));
  }

  /** The nearest double to a number, which is infinite past DOUBLE's range. */
  public double doubleValue() {
    return switch (bytes[at]) {
      case BinaryForm.NAN -> Double.NaN;
      case BinaryForm.INFINITY -> Double.POSITIVE_INFINITY;
      case BinaryForm.NEGATIVE_INFINITY -> Double.NEGATIVE_INFINITY;
      case BinaryForm.NEGATIVE_ZERO -> -0.0;
      default -> isLong() ? (double) longValue() : decimalValue().doubleValue();
    };
  }

  /** The exact value of a number that {@link #isFinite}. Its exponent may be huge. */
  public BigDecimal decimalValue() {
    if (BinaryForm.tag(bytes, at) != BinaryForm.DECIMAL) {
      return isLong() ? BigDecimal.valueOf(longValue()) : BigDecimal.valueOf(0, 1);
    }
    int from = BinaryForm.start(bytes, at);
    int to = BinaryForm.end(bytes, at);
    int scale = bytes[from++];
    if (scale == BinaryForm.WIDE_SCALE) {
      scale = BinaryForm.unsigned(bytes, from, Integer.BYTES);
      from += Integer.BYTES;
    }
    return to - from <= Long.BYTES
        ? BigDecimal.valueOf(BinaryForm.signed(bytes, from, to), scale)
        : new BigDecimal(new BigInteger(bytes, from, to - from), scale);
  }

  /** The characters of a string. */
  public String stringValue() {
    return Utf8.decode(bytes, BinaryForm.start(bytes, at), BinaryForm.end(bytes, at));
  }

  /** The number of a container's elements or members. */
  public int length() {
    int tag = BinaryForm.tag(bytes, at);
    int end = BinaryForm.end(bytes, at);
    if (tag >= BinaryForm.INDEXED_ARRAY) {
      return BinaryForm.indexedCount(bytes, end);
    }
    int count = 0;
    for (int next = BinaryForm.start(bytes, at); next < end; next = BinaryForm.end(bytes, next)) {
      count++;
    }
    return tag == BinaryForm.OBJECT ? count / 2 : count;
  }

  /** The element at an index from 0, or null if this is no array or has none there. */
  public @Nullable JsonValue element(long index) {
    int tag = BinaryForm.tag(bytes, at);
    if (index < 0 || (tag != BinaryForm.ARRAY && tag != BinaryForm.INDEXED_ARRAY)) {
      return null;
    }
    int next = BinaryForm.start(bytes, at);
    int end = BinaryForm.contentEnd(bytes, at);
    long steps = index;
    if (tag == BinaryForm.INDEXED_ARRAY) {
      if (index >= length()) {
        return null;
      }
      int width = bytes[BinaryForm.end(bytes, at) - 1];
      next +=
          BinaryForm.unsigned(bytes, end + (int) index / BinaryForm.ARRAY_STRIDE * width, width);
      steps %= BinaryForm.ARRAY_STRIDE;
    }
    for (; steps > 0 && next < end; steps--) {
      next = BinaryForm.end(bytes, next);
    }
    return next < end ? new JsonValue(bytes, next) : null;
  }

  /** The value of a key, or null if this is no object or lacks the key. */
  public @Nullable JsonValue member(String key) {
    return member(Utf8.encode(key));
  }

  /** As {@link #member(String)}, for a key that {@link Utf8} has encoded. */
  public @Nullable JsonValue member(byte[] key) {
    int tag = BinaryForm.tag(bytes, at);
    if (tag != BinaryForm.OBJECT) {
      return tag == BinaryForm.INDEXED_OBJECT ? search(key) : null;
    }
    int end = BinaryForm.end(bytes, at);
    for (int next = BinaryForm.start(bytes, at); next < end; ) {
      int from = BinaryForm.start(bytes, next);
      int value = BinaryForm.end(bytes, next);
      if (value - from == key.length && Arrays.equals(bytes, from, value, key, 0, key.length)) {
        return new JsonValue(bytes, value);
      }
      next = BinaryForm.end(bytes, value);
    }
    return null;
  }

  private @Nullable JsonValue search(byte[] key) {
    int start = BinaryForm.start(bytes, at);
    int offsets = BinaryForm.contentEnd(bytes, at);
    int width = bytes[BinaryForm.end(bytes, at) - 1];
    for (int low = 0, high = length(); low < high; ) {
      int middle = (low + high) >>> 1;
      int found = start + BinaryForm.unsigned(bytes, offsets + middle * width, width);
      int value = BinaryForm.end(bytes, found);
      int order =
          Arrays.compareUnsigned(bytes, BinaryForm.start(bytes, found), value, key, 0, key.length);
      if (order == 0) {
        return new JsonValue(bytes, value);
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return null;
  }

  /** An array's elements. Any other kind has none. */
  public List<JsonValue> elements() {
    List<JsonValue> elements = new ArrayList<>();
    if (kind() == JsonKind.ARRAY) {
      int end = BinaryForm.contentEnd(bytes, at);
      for (int next = BinaryForm.start(bytes, at); next < end; next = BinaryForm.end(bytes, next)) {
        elements.add(new JsonValue(bytes, next));
      }
    }
    return elements;
  }

  /** An object's members, in document order. Any other kind has none. */
  public List<Member> members() {
    List<Member> members = new ArrayList<>();
    forEachMember(members::add);
    return members;
  }

  /** As {@link #members}, without holding them all at once. */
  public void forEachMember(Consumer<Member> action) {
    if (kind() == JsonKind.OBJECT) {
      int end = BinaryForm.contentEnd(bytes, at);
      for (int next = BinaryForm.start(bytes, at); next < end; ) {
        int value = BinaryForm.end(bytes, next);
        String key = Utf8.decode(bytes, BinaryForm.start(bytes, next), value);
        action.accept(new Member(key, new JsonValue(bytes, value)));
        next = BinaryForm.end(bytes, value);
      }
    }
  }

  /** A Jackson tree of its own. A fraction is a double only where that loses no digit. */
  public JsonNode toNode() {
    return JsonNodes.toNode(this);
  }

  /** A string without its quotes, and the JSON text of any other kind. */
  public String toText() {
    return kind() == JsonKind.STRING ? stringValue() : toString();
  }

  /** The total order of ORDER BY, which ranks kinds as {@link JsonKind} does. */
  @Override
  public int compareTo(JsonValue other) {
    return JsonOrder.compare(this, other);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JsonValue that && JsonOrder.compare(this, that) == 0;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(longHash());
  }

  /** A hash that is the same for equal values. */
  public long longHash() {
    return JsonOrder.hash(this);
  }

  /** Compact JSON text, with NaN and the infinities as Python writes them. */
  @Override
  public String toString() {
    return JsonText.write(this, new StringBuilder()).toString();
  }
}
