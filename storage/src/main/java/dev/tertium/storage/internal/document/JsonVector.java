package dev.tertium.storage.internal.document;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** JSON or VARIANT values in their binary form, one after another. */
public final class JsonVector extends Vector {
  private final byte[] bytes;
  private final int[] offsets;

  /** Row {@code r} runs from {@code offsets[r]} to {@code offsets[r + 1]}. */
  public JsonVector(
      SqlType type, byte[] bytes, int[] offsets, int size, long @Nullable [] validity) {
    super(type, size, validity);
    this.bytes = bytes;
    this.offsets = offsets;
  }

  /** A compact copy of values that are to be read whole, where taking them apart would not pay. */
  public static Vector pack(Vector source) {
    Builder packed = new Builder(source.type(), source.size());
    for (int row = 0; row < source.size(); row++) {
      if (source.isValid(row)) {
        JsonValue value = (JsonValue) source.objectAt(row);
        if (value.byteSize() > VectorBuilder.MAX_TEXT_BYTES - packed.size) {
          return source;
        }
        packed.set(row, value);
      }
    }
    return packed.build();
  }

  public byte[] bytes() {
    return bytes;
  }

  public int[] offsets() {
    return offsets;
  }

  @Override
  public String encoding() {
    return "binary json";
  }

  @Override
  public long retainedBytes() {
    return bytes.length + (long) size * Integer.BYTES + validityBytes();
  }

  @Override
  public JsonValue objectAt(int row) {
    return JsonValue.wrap(bytes, offsets[row]);
  }

  /** Takes values in the order of their rows. A row that gets none is NULL. */
  static final class Builder {
    private final SqlType type;
    private final int rows;
    private final long[] validity;
    private int[] offsets = {};
    private byte[] bytes = {};
    private int size;
    private int nextRow;
    private int count;

    Builder(SqlType type, int rows) {
      this.type = type;
      this.rows = rows;
      this.validity = new long[Words.forRows(rows)];
    }

    void set(int row, JsonValue value) {
      if (count++ == 0) {
        offsets = new int[rows + 1];
      }
      while (nextRow <= row) {
        offsets[nextRow++] = size;
      }
      int length = value.byteSize();
      if (length > bytes.length - size) {
        bytes = Arrays.copyOf(bytes, Math.addExact(size, Math.max(length, size / 2 + 64)));
      }
      System.arraycopy(value.bytes(), value.offset(), bytes, size, length);
      size += length;
      Words.set(validity, row);
    }

    Vector build() {
      if (count == 0) {
        return new ConstantVector(type, null, rows);
      }
      Arrays.fill(offsets, nextRow, rows + 1, size);
      return new JsonVector(
          type, Arrays.copyOf(bytes, size), offsets, rows, count == rows ? null : validity);
    }
  }
}
