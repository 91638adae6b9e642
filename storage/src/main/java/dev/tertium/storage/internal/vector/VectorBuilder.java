package dev.tertium.storage.internal.vector;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.Utf8;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Appends values of one type, in amortised constant time. Text is gathered as UTF-8 while it comes
 * as bytes or chars, with no {@code String} for each value.
 */
public final class VectorBuilder {
  /** Past this many bytes, text is held as strings, so that no array overflows. */
  public static final int MAX_TEXT_BYTES = 1 << 29;

  private final SqlType type;
  private final Lane lane;
  private int size;
  private int capacity;
  private boolean hasNulls;
  private long[] validity = {};

  /** Values of the LONG lane, or bits of the BOOLEAN lane. */
  private long[] longs = {};

  private double[] doubles = {};
  private @Nullable Object[] objects = {};

  private boolean utf8;
  private byte[] bytes = {};
  private int[] offsets = {0};

  public VectorBuilder(SqlType type) {
    this(type, 8);
  }

  public VectorBuilder(SqlType type, int expectedRows) {
    this.type = type;
    this.lane = Lane.of(type);
    this.utf8 = type.equals(SqlType.VARCHAR);
    resize(expectedRows);
  }

  public SqlType type() {
    return type;
  }

  public int size() {
    return size;
  }

  public void appendNull() {
    reserve();
    if (utf8) {
      offsets[size + 1] = offsets[size];
    }
    hasNulls = true;
    size++;
  }

  public void appendBoolean(boolean value) {
    int row = addRow();
    longs[row >>> 6] |= (value ? 1L : 0L) << row;
  }

  public void appendLong(long value) {
    int row = addRow();
    longs[row] = value;
  }

  public void appendDouble(double value) {
    int row = addRow();
    doubles[row] = value;
  }

  public void appendObject(Object value) {
    if (utf8) {
      String text = (String) value;
      appendChars(text.toCharArray(), 0, text.length());
    } else {
      int row = addRow();
      objects[row] = value;
    }
  }

  public void appendChars(char[] chars, int from, int length) {
    if (reserveText((long) length * Utf8.MAX_BYTES_PER_CHAR)) {
      int row = addRow();
      offsets[row + 1] = Utf8.encode(chars, from, length, bytes, offsets[row]);
    } else {
      appendObject(new String(chars, from, length));
    }
  }

  public void appendUtf8(byte[] source, int from, int to) {
    if (reserveText(to - from)) {
      int row = addRow();
      System.arraycopy(source, from, bytes, offsets[row], to - from);
      offsets[row + 1] = offsets[row] + to - from;
    } else {
      appendObject(Utf8.decode(source, from, to));
    }
  }

  /** Appends a lane value, or NULL. */
  public void append(@Nullable Object value) {
    if (value == null) {
      appendNull();
      return;
    }
    switch (lane) {
      case BOOLEAN -> appendBoolean((Boolean) value);
      case LONG -> appendLong((Long) value);
      case DOUBLE -> appendDouble((Double) value);
      case OBJECT -> appendObject(value);
    }
  }

  /** Appends the first rows of a vector of the same lane. */
  public void appendAll(Vector source, int rows) {
    for (int row = 0; row < rows; row++) {
      appendFrom(source, row);
    }
  }

  /** Appends a row of a vector of the same lane. */
  public void appendFrom(Vector source, int row) {
    if (!source.isValid(row)) {
      appendNull();
    } else if (source instanceof Utf8Vector text) {
      appendUtf8(text.bytes(), text.start(row), text.start(row + 1));
    } else if (source instanceof DictionaryVector dictionary) {
      appendFrom(dictionary.entries(), dictionary.code(row));
    } else {
      switch (lane) {
        case BOOLEAN -> appendBoolean(source.booleanAt(row));
        case LONG -> appendLong(source.longAt(row));
        case DOUBLE -> appendDouble(source.doubleAt(row));
        case OBJECT -> appendObject(source.objectAt(row));
      }
    }
  }

  /**
   * The rows so far, in constant time. The vector shares the builder's arrays, and later appends
   * leave its rows as they are.
   */
  public Vector build() {
    long[] valid = hasNulls ? validity : null;
    return switch (lane) {
      case BOOLEAN -> new BooleanVector(longs, size, valid);
      case LONG -> new LongVector(type, longs, 0, size, valid);
      case DOUBLE -> new DoubleVector(doubles, 0, size, valid);
      case OBJECT ->
          utf8
              ? new Utf8Vector(bytes, offsets, 0, size, valid)
              : new ObjectVector(type, objects, 0, size, null);
    };
  }

  /** Starts again in the same arrays. Vectors built before must no longer be in use. */
  public void clear() {
    Words.zero(validity, Words.forRows(size));
    if (lane == Lane.BOOLEAN) {
      Words.zero(longs, Words.forRows(size));
    }
    Arrays.fill(objects, null);
    hasNulls = false;
    size = 0;
  }

  private int addRow() {
    reserve();
    Words.set(validity, size);
    return size++;
  }

  private void reserve() {
    if (size == capacity) {
      resize(Math.max(8, Math.multiplyExact(capacity, 2)));
    }
  }

  private void resize(int rows) {
    capacity = rows;
    validity = Arrays.copyOf(validity, Words.forRows(rows));
    switch (lane) {
      case BOOLEAN -> longs = Arrays.copyOf(longs, Words.forRows(rows));
      case LONG -> longs = Arrays.copyOf(longs, rows);
      case DOUBLE -> doubles = Arrays.copyOf(doubles, rows);
      case OBJECT -> {
        if (utf8) {
          offsets = Arrays.copyOf(offsets, rows + 1);
        } else {
          objects = Arrays.copyOf(objects, rows);
        }
      }
    }
  }

  /** Makes room for more bytes, and returns whether text is still held as bytes. */
  private boolean reserveText(long more) {
    if (!utf8) {
      return false;
    }
    long needed = offsets[size] + more;
    if (needed > MAX_TEXT_BYTES) {
      Vector text = build();
      objects = new Object[capacity];
      Arrays.setAll(objects, row -> row < size ? text.valueAt(row) : null);
      bytes = new byte[0];
      utf8 = false;
    } else if (needed > bytes.length) {
      bytes =
          Arrays.copyOf(bytes, (int) Math.min(MAX_TEXT_BYTES, Math.max(needed, 2L * bytes.length)));
    }
    return utf8;
  }
}
