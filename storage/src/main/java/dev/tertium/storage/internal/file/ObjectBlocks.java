package dev.tertium.storage.internal.file;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.Interval;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.document.JsonVector;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.json.WellFormed;
import dev.tertium.storage.internal.vector.ObjectVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values of the OBJECT lane as blocks: each row's length, then the bytes of all rows. */
final class ObjectBlocks {
  private static final int INTERVAL_BYTES = 16;

  private ObjectBlocks() {}

  static void write(Vector vector, ByteSink out) {
    List<ByteBuffer> values = new ArrayList<>(vector.size());
    for (int row = 0; row < vector.size(); row++) {
      values.add(vector.isValid(row) ? bytesOf(vector, row) : ByteBuffer.allocate(0));
      out.count(values.get(row).remaining());
    }
    values.forEach(value -> out.take(value.remaining()).put(value));
  }

  private static ByteBuffer bytesOf(Vector vector, int row) {
    if (vector instanceof Utf8Vector text) {
      return ByteBuffer.wrap(text.bytes(), text.start(row), text.start(row + 1) - text.start(row));
    }
    Object value = vector.objectAt(row);
    if (value instanceof JsonValue json) {
      return ByteBuffer.wrap(json.bytes(), json.offset(), json.byteSize());
    } else if (value instanceof BigDecimal number) {
      byte[] unscaled = number.unscaledValue().toByteArray();
      return allocate(Integer.BYTES + unscaled.length).putInt(number.scale()).put(unscaled).flip();
    } else if (value instanceof Interval span) {
      return allocate(INTERVAL_BYTES)
          .putInt(span.months())
          .putInt(span.days())
          .putLong(span.micros())
          .flip();
    }
    return ByteBuffer.wrap(Utf8.encode((String) value));
  }

  private static ByteBuffer allocate(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  static Vector read(
      SqlType type, int rows, long @Nullable [] validity, ByteSource in, Limits limits) {
    int[] offsets = new int[rows + 1];
    for (int row = 0; row < rows; row++) {
      int length = in.count();
      ByteSource.require(length <= in.remaining() - offsets[row], "a value runs past its block");
      offsets[row + 1] = offsets[row] + length;
    }
    byte[] bytes = in.bytes(offsets[rows]);
    if (type.equals(SqlType.VARCHAR)) {
      return new Utf8Vector(bytes, offsets, 0, rows, validity).stored();
    }
    if (TypeCodes.isJson(type)) {
      return checked(new JsonVector(type, bytes, offsets, rows, validity), limits);
    }
    @Nullable Object[] values = new Object[rows];
    for (int row = 0; row < rows; row++) {
      if (validity == null || Words.get(validity, row)) {
        values[row] = decode(type, bytes, offsets[row], offsets[row + 1], limits);
      }
    }
    return new ObjectVector(type, values, 0, rows, null);
  }

  private static Vector checked(JsonVector vector, Limits limits) {
    int[] offsets = vector.offsets();
    for (int row = 0; row < vector.size(); row++) {
      ByteSource.require(
          !vector.isValid(row)
              || WellFormed.test(vector.bytes(), offsets[row], offsets[row + 1], limits),
          "a JSON value is malformed");
    }
    return vector;
  }

  private static Object decode(SqlType type, byte[] bytes, int from, int to, Limits limits) {
    ByteBuffer value = ByteBuffer.wrap(bytes, from, to - from).order(ByteOrder.LITTLE_ENDIAN);
    if (type.equals(SqlType.INTERVAL)) {
      ByteSource.require(to - from == INTERVAL_BYTES, "an interval is malformed");
      return new Interval(value.getInt(), value.getInt(), value.getLong());
    }
    ByteSource.require(to - from > Integer.BYTES, "a decimal is malformed");
    int scale = value.getInt();
    // A byte holds more than two digits, and the bound is cheap where counting them is not.
    limits.check(
        Limit.DECIMAL_DIGITS, Math.max(Math.abs((long) scale), 2L * (value.remaining() - 1)));
    return new BigDecimal(new BigInteger(bytes, value.position(), value.remaining()), scale);
  }

  /** Reads the entries of a {@link DictionaryVector#sorted() sorted} dictionary. */
  static Vector readEntries(int rows, ByteSource in, Limits limits) {
    Vector text = read(SqlType.VARCHAR, rows, null, in, limits);
    String[] entries = new String[rows];
    for (int row = 0; row < rows; row++) {
      entries[row] = (String) text.objectAt(row);
      ByteSource.require(
          row == 0 || Ordering.compare(entries[row - 1], entries[row]) < 0,
          "a dictionary is out of order");
    }
    return new ObjectVector(SqlType.VARCHAR, entries, 0, rows, null);
  }
}
