package dev.tertium.storage.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.NumberOutput;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.Utf8;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;

/**
 * Writes one {@link JsonValue} after another, within the JSON limits. In an object, a key comes
 * before each value. A repeated key keeps its last value. After a failure, call {@link #reset}.
 */
public final class JsonBuilder {
  private static final int MAX_BYTES = 1 << 30;
  private static final int INDEXED_ELEMENTS = 32;
  private static final int INDEXED_MEMBERS = 16;
  private static final int[] NONE = {};
  private static final Limits WIDEST =
      Limits.defaults()
          .with(Limit.JSON_DEPTH, BinaryForm.MAX_DEPTH)
          .with(Limit.JSON_DOCUMENT_SIZE, MAX_BYTES)
          .with(Limit.JSON_STRING_SIZE, MAX_BYTES);

  private final Limits limits;
  private boolean uniqueKeys;
  private byte[] bytes;
  private int size;
  private int[] openHeads = NONE;
  private int depth;
  private int[] places = NONE;

  public JsonBuilder(Limits limits) {
    this(limits, 64);
  }

  private JsonBuilder(Limits limits, int capacity) {
    this.limits = limits;
    this.bytes = new byte[capacity];
  }

  static JsonBuilder forScalar() {
    return new JsonBuilder(WIDEST, 16);
  }

  /** Makes a repeated key an error. */
  public JsonBuilder withUniqueKeys() {
    uniqueKeys = true;
    return this;
  }

  Limits limits() {
    return limits;
  }

  /** Returns the finished value in an array of its own, and starts anew. */
  public JsonValue build() {
    JsonValue view = view();
    JsonValue value = JsonValue.wrap(Arrays.copyOf(view.bytes(), size), 0);
    reset();
    return value;
  }

  /** Returns the finished value without a copy. It holds until the builder is next used. */
  public JsonValue view() {
    if (depth > 0 || size == 0) {
      throw new IllegalStateException("the value is not finished");
    }
    limits.check(Limit.JSON_DOCUMENT_SIZE, size);
    return JsonValue.wrap(bytes, 0);
  }

  public JsonBuilder reset() {
    size = 0;
    depth = 0;
    return this;
  }

  public JsonBuilder nullValue() {
    return constant(BinaryForm.NULL);
  }

  public JsonBuilder bool(boolean value) {
    return constant(value ? BinaryForm.TRUE : BinaryForm.FALSE);
  }

  public JsonBuilder number(long value) {
    if (value >= 0 && value <= BinaryForm.LAST_CONSTANT - BinaryForm.ZERO) {
      return constant(BinaryForm.ZERO + (int) value);
    }
    int width = width(value);
    head(BinaryForm.INTEGER, width);
    size = BinaryForm.put(bytes, size, width, value);
    return this;
  }

  /** Writes the shortest decimal that reads back as this double; or NaN, an infinity or -0.0. */
  public JsonBuilder number(double value) {
    if (Double.isNaN(value)) {
      return constant(BinaryForm.NAN);
    } else if (Double.isInfinite(value)) {
      return constant(value > 0 ? BinaryForm.INFINITY : BinaryForm.NEGATIVE_INFINITY);
    } else if (Double.compare(value, -0.0) == 0) {
      return constant(BinaryForm.NEGATIVE_ZERO);
    } else if (value == Math.rint(value) && Math.abs(value) <= 0x1p53) {
      return number((long) value);
    }
    return number(shortest(value));
  }

  static BigDecimal shortest(double value) {
    return new BigDecimal(NumberOutput.toString(value, true)).stripTrailingZeros();
  }

  /** As {@link #number(BigDecimal)}, for {@code unscaled} over ten to the power {@code scale}. */
  public JsonBuilder decimal(long unscaled, int scale) {
    if (scale == 0 || scale != (byte) scale || scale == BinaryForm.WIDE_SCALE) {
      return number(BigDecimal.valueOf(unscaled, scale));
    }
    int width = width(unscaled);
    head(BinaryForm.DECIMAL, 1 + width);
    bytes[size] = (byte) scale;
    size = BinaryForm.put(bytes, size + 1, width, unscaled);
    return this;
  }

  private static int width(long value) {
    return (Long.SIZE - Long.numberOfLeadingZeros(value ^ (value >> 63))) / 8 + 1;
  }

  public JsonBuilder number(BigDecimal value) {
    int scale = value.scale();
    byte[] unscaled = value.unscaledValue().toByteArray();
    if (scale == 0 && unscaled.length <= Long.BYTES) {
      return number(value.longValue());
    }
    if (scale > BinaryForm.MAX_SCALE || scale < -BinaryForm.MAX_SCALE) {
      throw exponentTooLarge();
    }
    boolean wide = Math.abs(scale) > Byte.MAX_VALUE;
    head(BinaryForm.DECIMAL, (wide ? 1 + Integer.BYTES : 1) + unscaled.length);
    if (wide) {
      bytes[size++] = BinaryForm.WIDE_SCALE;
    }
    size = BinaryForm.put(bytes, size, wide ? Integer.BYTES : 1, scale);
    return append(unscaled, 0, unscaled.length);
  }

  public JsonBuilder string(String value) {
    return string(value.toCharArray(), 0, value.length());
  }

  public JsonBuilder string(char[] chars, int from, int length) {
    limits.check(Limit.JSON_STRING_SIZE, length);
    long most = length;
    for (int i = from; i < from + length; i++) {
      most += chars[i] < 0x80 ? 0 : chars[i] < 0x800 || Character.isSurrogate(chars[i]) ? 1 : 2;
    }
    // A lone surrogate takes a byte more than was counted for it.
    reserve(most, most - length + BinaryForm.MAX_HEAD);
    int head = size;
    size = Utf8.encode(chars, from, length, bytes, head + 1);
    return close(head, BinaryForm.STRING);
  }

  /** Writes a string that {@link Utf8} has encoded. */
  public JsonBuilder string(byte[] utf8, int from, int to) {
    head(BinaryForm.STRING, to - from);
    return append(utf8, from, to - from);
  }

  public JsonBuilder key(String key) {
    return string(key);
  }

  /** Writes a key that {@link Utf8} has encoded. */
  public JsonBuilder key(byte[] utf8) {
    return string(utf8, 0, utf8.length);
  }

  /** Copies a whole value. */
  public JsonBuilder value(JsonValue value) {
    int length = value.byteSize();
    // Each level takes a byte, so a short value need not be walked.
    if (depth > 0
        && depth + length > Math.min(limits.get(Limit.JSON_DEPTH), BinaryForm.MAX_DEPTH)) {
      check(Limit.JSON_DEPTH, depth + BinaryForm.depth(value.bytes(), value.offset()));
    }
    reserve(length, 0);
    return append(value.bytes(), value.offset(), length);
  }

  /**
   * Copies the value that starts at the parser's current token, and leaves the parser on its last
   * token. NaN and the infinities are kept if the parser allows them.
   */
  public JsonBuilder copy(JsonParser parser) throws IOException {
    int outer = depth;
    token(parser, parser.currentToken());
    while (depth > outer) {
      token(parser, Objects.requireNonNull(parser.nextToken()));
    }
    return this;
  }

  private void token(JsonParser parser, JsonToken token) throws IOException {
    switch (token) {
      case START_OBJECT -> startObject();
      case END_OBJECT -> endObject();
      case START_ARRAY -> startArray();
      case END_ARRAY -> endArray();
      case FIELD_NAME, VALUE_STRING ->
          string(parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength());
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> numberToken(parser, token);
      case VALUE_TRUE, VALUE_FALSE -> bool(token == JsonToken.VALUE_TRUE);
      case VALUE_NULL -> nullValue();
      default -> throw new IllegalArgumentException(token + " is no part of JSON text");
    }
  }

  private void numberToken(JsonParser parser, JsonToken token) throws IOException {
    int length = parser.getTextLength();
    limits.check(Limit.JSON_NUMBER_SIZE, length);
    if (token == JsonToken.VALUE_NUMBER_INT && length <= 18) {
      number(parser.getLongValue());
    } else if (parser.isNaN()) {
      number(parser.getDoubleValue());
    } else if (!shortFraction(parser.getTextCharacters(), parser.getTextOffset(), length)) {
      char[] chars = parser.getTextCharacters();
      int from = parser.getTextOffset();
      BigDecimal value;
      try {
        value = new BigDecimal(chars, from, length);
      } catch (NumberFormatException e) {
        throw exponentTooLarge();
      }
      if (value.signum() == 0 && chars[from] == '-') {
        constant(BinaryForm.NEGATIVE_ZERO);
      } else {
        number(value);
      }
    }
  }

  /** Writes a number without an exponent whose digits fit a long, and returns whether it is one. */
  private boolean shortFraction(char[] chars, int from, int length) {
    boolean negative = chars[from] == '-';
    long digits = 0;
    int scale = 0;
    for (int at = negative ? 1 : 0; at < length; at++) {
      char c = chars[from + at];
      if (c == '.') {
        scale = length - at - 1;
      } else if (c > '9' || digits >= Long.MAX_VALUE / 10) {
        return false;
      } else {
        digits = digits * 10 + (c - '0');
      }
    }
    if (digits != 0) {
      decimal(negative ? -digits : digits, scale);
    }
    return digits != 0;
  }

  public JsonBuilder startArray() {
    check(Limit.JSON_DEPTH, depth + 1);
    if (depth == openHeads.length) {
      openHeads = Arrays.copyOf(openHeads, depth * 2 + 4);
    }
    openHeads[depth++] = size;
    return constant(BinaryForm.NULL);
  }

  public JsonBuilder startObject() {
    return startArray();
  }

  public JsonBuilder endArray() {
    int head = openHeads[--depth];
    int count = 0;
    int offsets = 0;
    for (int next = head + 1; next < size; next = BinaryForm.end(bytes, next)) {
      if (count++ % BinaryForm.ARRAY_STRIDE == 0) {
        place(offsets++, next);
      }
    }
    return count < INDEXED_ELEMENTS
        ? close(head, BinaryForm.ARRAY)
        : closeIndexed(head, BinaryForm.INDEXED_ARRAY, offsets, count);
  }

  public JsonBuilder endObject() {
    int head = openHeads[--depth];
    if (hasFewUnlikeKeys(head)) {
      return close(head, BinaryForm.OBJECT);
    }
    int count = sortKeys(head);
    if (dropRepeats(head, count)) {
      count = sortKeys(head);
    }
    return count < INDEXED_MEMBERS
        ? close(head, BinaryForm.OBJECT)
        : closeIndexed(head, BinaryForm.INDEXED_OBJECT, count, count);
  }

  /** Whether an open object needs no index, and a glance at its keys shows that none repeats. */
  private boolean hasFewUnlikeKeys(int head) {
    long seen = 0;
    for (int key = head + 1; key < size; ) {
      int value = BinaryForm.end(bytes, key);
      long bit = 1L << (bytes[key] * 7 + bytes[(key + value) >>> 1] * 3 + bytes[value - 1]);
      if ((seen & bit) != 0) {
        return false;
      }
      seen |= bit;
      key = BinaryForm.end(bytes, value);
    }
    return Long.bitCount(seen) < INDEXED_MEMBERS;
  }

  /** Fills {@link #places} with an open object's keys in order, equal ones as they came. */
  private int sortKeys(int head) {
    int count = 0;
    for (int next = head + 1; next < size; next = memberEnd(next)) {
      place(count++, next);
    }
    if (count < INDEXED_MEMBERS) {
      for (int i = 1; i < count; i++) {
        int key = places[i];
        int j = i;
        for (; j > 0 && compareKeys(places[j - 1], key) > 0; j--) {
          places[j] = places[j - 1];
        }
        places[j] = key;
      }
    } else {
      Integer[] keys = Arrays.stream(places, 0, count).boxed().toArray(Integer[]::new);
      Arrays.sort(keys, this::compareKeys);
      for (int i = 0; i < count; i++) {
        places[i] = keys[i];
      }
    }
    return count;
  }

  /** Removes the members whose key comes again, and returns whether there were any. */
  private boolean dropRepeats(int head, int count) {
    int repeats = 0;
    for (int i = 0; i + 1 < count; i++) {
      if (compareKeys(places[i], places[i + 1]) == 0) {
        places[repeats++] = places[i];
      }
    }
    if (repeats == 0) {
      return false;
    }
    if (uniqueKeys) {
      throw SqlException.ofValue(
          SqlStates.DUPLICATE_JSON_OBJECT_KEY,
          "duplicate JSON object key " + JsonValue.wrap(bytes, places[0]));
    }
    Arrays.sort(places, 0, repeats);
    int kept = head + 1;
    for (int next = head + 1, dropped = 0; next < size; ) {
      int end = memberEnd(next);
      if (dropped < repeats && places[dropped] == next) {
        dropped++;
      } else {
        System.arraycopy(bytes, next, bytes, kept, end - next);
        kept += end - next;
      }
      next = end;
    }
    size = kept;
    return true;
  }

  private int memberEnd(int key) {
    return BinaryForm.end(bytes, BinaryForm.end(bytes, key));
  }

  private int compareKeys(int left, int right) {
    return BinaryForm.compareStrings(bytes, left, bytes, right);
  }

  private void place(int index, int at) {
    if (index == places.length) {
      places = Arrays.copyOf(places, index * 2 + 8);
    }
    places[index] = at;
  }

  private JsonBuilder closeIndexed(int head, int tag, int offsets, int count) {
    int width = (Integer.SIZE - Integer.numberOfLeadingZeros(size - head) + 7) / 8;
    reserve((long) offsets * width + BinaryForm.TRAILER, 0);
    for (int i = 0; i < offsets; i++) {
      size = BinaryForm.put(bytes, size, width, places[i] - head - 1L);
    }
    size = BinaryForm.put(bytes, size, Integer.BYTES, count);
    bytes[size++] = (byte) width;
    return close(head, tag);
  }

  /** Fills in a head that was given one byte, moving the payload if it needs more. */
  private JsonBuilder close(int head, int tag) {
    int payload = size - head - 1;
    int extra = BinaryForm.headSize(payload) - 1;
    if (extra > 0) {
      reserve(extra, 0);
      System.arraycopy(bytes, head + 1, bytes, head + 1 + extra, payload);
      size += extra;
    }
    BinaryForm.putHead(bytes, head, tag, payload);
    return this;
  }

  private JsonBuilder constant(int head) {
    reserve(1, 0);
    bytes[size++] = (byte) head;
    return this;
  }

  private void head(int tag, int payload) {
    reserve(payload, BinaryForm.MAX_HEAD);
    size = BinaryForm.putHead(bytes, size, tag, payload);
  }

  private JsonBuilder append(byte[] source, int from, int length) {
    System.arraycopy(source, from, bytes, size, length);
    size += length;
    return this;
  }

  /** Makes room for bytes that will be written, and for {@code slack} more that may be. */
  private void reserve(long certain, long slack) {
    long needed = size + certain + slack;
    if (needed > bytes.length) {
      check(Limit.JSON_DOCUMENT_SIZE, size + certain);
      // Room far past the largest document would never be used.
      long largest = Math.min(limits.get(Limit.JSON_DOCUMENT_SIZE), MAX_BYTES);
      long doubled = Math.min(bytes.length * 2L, Math.min(largest + largest / 16, MAX_BYTES));
      bytes = Arrays.copyOf(bytes, Math.toIntExact(Math.max(needed, doubled)));
    }
  }

  private void check(Limit limit, long amount) {
    limits.check(limit, amount);
    WIDEST.check(limit, amount);
  }

  private static SqlException exponentTooLarge() {
    return SqlException.ofValue(
        SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, "the exponent of a JSON number is out of range");
  }
}
