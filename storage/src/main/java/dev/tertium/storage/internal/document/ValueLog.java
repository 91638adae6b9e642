package dev.tertium.storage.internal.document;

import com.fasterxml.jackson.core.io.SerializedString;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.Field;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.BooleanVector;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Encoder;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.nio.CharBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The values at one path, in the order of their rows, until the chunk is full and shows which type
 * holds them all. Rows without the path cost nothing.
 */
final class ValueLog {
  static final byte NULL = 1;
  static final byte BOOLEAN = 2;
  static final byte INTEGER = 4;
  static final byte FRACTION = 8;
  static final byte STRING = 16;
  static final byte OBJECT = 32;

  /** An array, or anything else that is kept in its binary form. */
  static final byte BINARY = 64;

  private static final byte[] NO_BYTES = {};

  /** A path with so many entries is likely to fill the chunk. */
  private static final int QUICK_GROWTH = 256;

  final String key;

  /** The key in a form that the parser matches without a lookup, unless it has surrogates. */
  final @Nullable SerializedString quoted;

  /** The key and its closing quote as they stand in text, unless the key needs escapes. */
  final byte @Nullable [] literal;

  /** The log's place among the keys of its parent. */
  final int index;

  final @Nullable Field declared;

  /** The key that came next when this one last did, and so is likely to again. */
  @Nullable ValueLog successor;

  /** The text after this key's last value. */
  final Lead lead = new Lead();

  private int count;
  private int lastRow = -1;
  private char[] rows = new char[2];
  private byte[] kinds = new byte[2];

  /** The value, the bits of a double, or a span of the bytes or of an object's keys. */
  private long[] values = new long[2];

  private char[] spellings = {};
  private byte[] bytes = NO_BYTES;
  private int byteCount;
  private @Nullable ObjectLog objects;
  private int nextToWrite;

  /** The objects of the same path in a finished chunk. */
  private @Nullable ObjectLog earlierObjects;

  ValueLog(String key, int index, @Nullable Field declared) {
    this.key = key;
    this.quoted =
        key.chars().anyMatch(c -> Character.isSurrogate((char) c))
            ? null
            : new SerializedString(key);
    this.literal =
        quoted != null && key.contentEquals(CharBuffer.wrap(quoted.asQuotedChars()))
            ? Utf8.encode(key + '"')
            : null;
    this.index = index;
    this.declared = declared;
  }

  /**
   * Takes over the arrays that the same path filled in a finished chunk, so that they need not grow
   * again. Only for an empty log.
   */
  void inherit(ValueLog earlier) {
    if (isWellFilled(earlier.count, earlier.kinds.length)) {
      rows = earlier.rows;
      kinds = earlier.kinds;
      values = earlier.values.length == 0 ? new long[kinds.length] : earlier.values;
      spellings = earlier.spellings;
    }
    bytes = isWellFilled(earlier.byteCount, earlier.bytes.length) ? earlier.bytes : NO_BYTES;
    earlierObjects = earlier.objects == null ? earlier.earlierObjects : earlier.objects;
    earlier.earlierObjects = null;
  }

  static boolean isWellFilled(int used, int capacity) {
    return used >= capacity / 8;
  }

  int count() {
    return count;
  }

  int lastRow() {
    return lastRow;
  }

  int row(int entry) {
    return rows[entry];
  }

  byte kind(int entry) {
    return kinds[entry];
  }

  /** Where the entry's bytes or keys start. */
  int start(int entry) {
    return (int) (values[entry] >>> 32);
  }

  int end(int entry) {
    return (int) values[entry];
  }

  ObjectLog objects() {
    if (objects == null) {
      objects = new ObjectLog(declared, earlierObjects);
      earlierObjects = null;
    }
    return objects;
  }

  void add(int row, byte kind, long value) {
    int entry = count;
    if (entry == kinds.length) {
      grow();
    }
    rows[entry] = (char) row;
    kinds[entry] = kind;
    values[entry] = value;
    count = entry + 1;
    lastRow = row;
  }

  private void grow() {
    int capacity = count * (count < QUICK_GROWTH ? 2 : 4);
    rows = Arrays.copyOf(rows, capacity);
    kinds = Arrays.copyOf(kinds, capacity);
    values = Arrays.copyOf(values, capacity);
  }

  void addFraction(int row, double value, int spelling) {
    add(row, FRACTION, Double.doubleToRawLongBits(value));
    if (spellings.length < count) {
      spellings = Arrays.copyOf(spellings, kinds.length);
    }
    spellings[count - 1] = (char) spelling;
  }

  void addString(int row, char[] chars, int from, int length) {
    reserve(Math.multiplyExact(length, Utf8.MAX_BYTES_PER_CHAR));
    int start = byteCount;
    byteCount = Utf8.encode(chars, from, length, bytes, start);
    add(row, STRING, span(start, byteCount));
  }

  void addString(int row, byte[] utf8, int from, int to) {
    reserve(to - from);
    System.arraycopy(utf8, from, bytes, byteCount, to - from);
    add(row, STRING, span(byteCount, byteCount + to - from));
    byteCount += to - from;
  }

  void addBinary(int row, JsonValue value) {
    int length = value.byteSize();
    reserve(length);
    System.arraycopy(value.bytes(), value.offset(), bytes, byteCount, length);
    add(row, BINARY, span(byteCount, byteCount + length));
    byteCount += length;
  }

  /** Starts an object, whose keys then go to the log that is returned. */
  ObjectLog openObject(int row) {
    ObjectLog keys = objects();
    add(row, OBJECT, span(keys.length(), 0));
    return keys;
  }

  void closeObject() {
    values[count - 1] |= objects().length();
  }

  /** Takes back what a row has added, finished or not. */
  void forget(int row) {
    while (lastRow == row) {
      int entry = --count;
      if (kinds[entry] == OBJECT) {
        objects().forget(row, start(entry));
      } else if (kinds[entry] == STRING || kinds[entry] == BINARY) {
        byteCount = start(entry);
      }
      lastRow = entry == 0 ? -1 : rows[entry - 1];
    }
  }

  private static long span(int start, int end) {
    return ((long) start << 32) | end;
  }

  private void reserve(int more) {
    if (more > bytes.length - byteCount) {
      bytes = Arrays.copyOf(bytes, Math.addExact(byteCount, Math.max(more, byteCount + 16)));
    }
  }

  /** Writes the entries one by one, for a path that does not become a column. */
  void writeNext(JsonBuilder out) {
    write(nextToWrite++, out);
  }

  /** Writes an entry. The objects of a log can be written only once, and in order. */
  void write(int entry, JsonBuilder out) {
    long value = values[entry];
    switch (kinds[entry]) {
      case NULL -> out.nullValue();
      case BOOLEAN -> out.bool(value != 0);
      case INTEGER -> out.number(value);
      case FRACTION -> Spelling.write(Double.longBitsToDouble(value), spellings[entry], out);
      case STRING -> out.string(bytes, start(entry), end(entry));
      case OBJECT -> objects().write(start(entry), end(entry), out);
      default -> out.value(JsonValue.wrap(bytes, start(entry)));
    }
  }

  /** The entry as a value that holds until {@code scratch} is next used. */
  JsonValue view(int entry, JsonBuilder scratch) {
    if (kinds[entry] == BINARY) {
      return JsonValue.wrap(bytes, start(entry));
    }
    write(entry, scratch.reset());
    return scratch.view();
  }

  /** The kinds of the entries, as a set of bits. */
  int kindsSeen() {
    int seen = 0;
    for (int entry = 0; entry < count; entry++) {
      seen |= kinds[entry];
    }
    return seen;
  }

  /** Stores the entries as {@code size} rows of the narrowest type that loses nothing. */
  Member toMember(int size, Encoder encoder) {
    long[] present = rowsWithout(0, size);
    long[] valid = rowsWithout(NULL, size);
    Vector marks =
        count == size
            ? new ConstantVector(SqlType.BOOLEAN, true, size)
            : new BooleanVector(present, size, present);
    int seen = kindsSeen() & ~NULL;
    if ((seen & ~INTEGER) == FRACTION && integersAreExactDoubles()) {
      return doubles(size, present, valid);
    }
    Vector column =
        switch (seen) {
          case 0 -> new ConstantVector(SqlType.UNKNOWN, null, size);
          case BOOLEAN -> encoder.encode(booleans(size, valid));
          case INTEGER -> integers(size, valid);
          case STRING -> encoder.encode(strings(size, valid));
          default -> toDocuments(SqlType.VARIANT, size, encoder);
        };
    return new Member(key, column, marks);
  }

  /** Stores the entries as {@code size} rows of JSON or VARIANT. */
  Vector toDocuments(SqlType type, int size, Encoder encoder) {
    return objects().toVector(this, type, size, encoder);
  }

  /** The rows that have an entry of none of these kinds. */
  private long[] rowsWithout(int unwanted, int size) {
    long[] plane = new long[Words.forRows(size)];
    if (count == size && (kindsSeen() & unwanted) == 0) {
      Words.fill(plane, size);
      return plane;
    }
    for (int entry = 0; entry < count; entry++) {
      plane[rows[entry] >>> 6] |= ((kinds[entry] & unwanted) - 1L) >>> 63 << rows[entry];
    }
    return plane;
  }

  private boolean integersAreExactDoubles() {
    for (int entry = 0; entry < count; entry++) {
      if (kinds[entry] == INTEGER && !Shape.isExactDouble(values[entry])) {
        return false;
      }
    }
    return true;
  }

  private Vector booleans(int size, long[] valid) {
    long[] bits = new long[Words.forRows(size)];
    for (int entry = 0; entry < count; entry++) {
      bits[rows[entry] >>> 6] |= values[entry] << rows[entry];
    }
    return new BooleanVector(bits, size, valid);
  }

  private Vector integers(int size, long[] valid) {
    boolean inPlace = count == size && values.length == size;
    long[] column = inPlace ? values : new long[size];
    for (int entry = 0; !inPlace && entry < count; entry++) {
      column[rows[entry]] = values[entry];
    }
    Vector stored = Encoder.integers(SqlType.BIGINT, column, unlessFull(valid, size));
    if (inPlace && stored instanceof LongVector) {
      // The chunk has kept the array, so no later log may have it.
      values = new long[0];
    }
    return stored;
  }

  private static long @Nullable [] unlessFull(long[] plane, int size) {
    return Words.count(plane, plane.length) == size ? null : plane;
  }

  private Member doubles(int size, long[] present, long[] valid) {
    double[] column = new double[size];
    long[] spelt = new long[size];
    int spelling = Spelling.of(0, 1);
    for (int entry = 0; entry < count; entry++) {
      long value = values[entry];
      if (kinds[entry] == FRACTION) {
        column[rows[entry]] = Double.longBitsToDouble(value);
        spelling = spellings[entry];
      } else if (kinds[entry] == INTEGER) {
        column[rows[entry]] = (double) value;
        spelling = Spelling.of(Math.abs(value), 0);
      }
      spelt[rows[entry]] = spelling;
    }
    return new Member(
        key,
        Encoder.doubles(column, unlessFull(valid, size)),
        Encoder.integers(SqlType.BIGINT, spelt, unlessFull(present, size)));
  }

  private Vector strings(int size, long[] valid) {
    int[] offsets = new int[size + 1];
    for (int entry = 0; entry < count; entry++) {
      offsets[rows[entry] + 1] = end(entry);
    }
    for (int row = 0; row < size; row++) {
      offsets[row + 1] = Math.max(offsets[row], offsets[row + 1]);
    }
    return new Utf8Vector(bytes, offsets, 0, size, valid);
  }
}
