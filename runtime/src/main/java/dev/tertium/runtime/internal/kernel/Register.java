package dev.tertium.runtime.internal.kernel;

import static java.util.Objects.requireNonNull;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.search.BitSlices;
import dev.tertium.storage.internal.search.Grid;
import dev.tertium.storage.internal.search.RangeIndex;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.DoubleVector;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.ScaledVector;
import dev.tertium.storage.internal.vector.Statistics;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The values of one subexpression for the rows of a pass. It holds them in the cheapest form that
 * it was given, and decodes them only for a kernel that asks, and only at the rows of its mask.
 */
public final class Register {
  /** How the values are held. */
  public enum Form {
    /** One value, or NULL, for every row. */
    CONSTANT,
    /** Rows of a vector. */
    VECTOR,
    /** Rows of a vector of codes into entries that never change. Every code is an entry's. */
    CODED,
    /** The register's own array for its lane. */
    ARRAY,
    /** Long DECIMALs of one scale, unscaled in the register's own {@code long[]}. */
    SCALED,
    /** Long DECIMALs of any scales, in the register's own {@link WideDecimals}. */
    WIDE
  }

  private static final long[] NO_ROWS = new long[Vector.CHUNK_WORDS];
  private static final long[] ALL_ROWS = new long[Vector.CHUNK_WORDS];
  private static final Vector NO_VECTOR = new ConstantVector(SqlType.UNKNOWN, null, 0);

  /** With fewer than one row in this many wanted, rows are decoded one by one. */
  private static final int SPARSE = 8;

  private static final int MAX_KEPT_TEXT = 1 << 20;

  static {
    Arrays.fill(ALL_ROWS, -1L);
  }

  private final long[] ownValid = new long[Vector.CHUNK_WORDS];
  private final long[] bits = new long[Vector.CHUNK_WORDS];
  private final Bounds bounds = new Bounds(this);
  private final WideDecimals wide = new WideDecimals();
  private long[] longs = {};
  private double[] doubles = {};
  private @Nullable Object[] objects = {};
  private int objectsInUse;
  private byte[] text = {};
  private int[] offsets = {};

  private Form form = Form.CONSTANT;
  private Lane lane = Lane.OBJECT;
  private int rows;
  private long[] valid = NO_ROWS;
  private @Nullable Object constant;
  private Vector vector = NO_VECTOR;
  private Vector entries = NO_VECTOR;
  private int from;
  private boolean decoded;
  private int scale;

  /** The bytes that the frame has counted for the last call's results. */
  long counted;

  private void reset(Form form, Lane lane, int rows, long @Nullable [] valid) {
    this.form = form;
    this.lane = lane;
    this.rows = rows;
    this.valid = valid == null ? ALL_ROWS : valid;
    decoded = form == Form.ARRAY || form == Form.SCALED;
    bounds.forget();
  }

  public void holdConstant(@Nullable Object value, Lane lane, int rows) {
    reset(Form.CONSTANT, lane, rows, value == null ? NO_ROWS : ALL_ROWS);
    constant = value;
  }

  public void holdVector(Vector source, int from, int rows) {
    Lane sourceLane = Lane.of(source.type());
    if (source instanceof ConstantVector same) {
      holdConstant(same.value(), sourceLane, rows);
      return;
    }
    reset(Form.VECTOR, sourceLane, rows, source.validity(from, rows, ownValid));
    this.from = from;
    vector = source;
    if (source instanceof ScaledVector scaled) {
      holdDigits(scaled);
    }
    if (source instanceof DictionaryVector dictionary
        && dictionary.sorted()
        && sourceLane == Lane.OBJECT
        && dictionary.entries().size() <= Vector.CHUNK_ROWS) {
      form = Form.CODED;
      vector = dictionary.codes();
      entries = dictionary.entries();
    }
  }

  /**
   * Turns the vector that is held into the SCALED form, if its values leave room for arithmetic.
   */
  private void holdDigits(ScaledVector source) {
    long[] digits = longArray();
    source.digits().readLongs(from, rows, digits);
    double magnitude = Bounds.magnitude(digits, rows);
    if (magnitude <= Unscaled.SAFE) {
      Words.copy(valid, ownValid, Words.forRows(rows));
      holdScaled(source.scale(), magnitude);
    }
  }

  /** Takes the codes of {@code coded} with other entries. It stays valid where it is. */
  public void holdRecoded(Register coded, Vector entries) {
    reset(Form.CODED, Lane.OBJECT, coded.rows, ownValid);
    vector = coded.vector;
    from = coded.from;
    this.entries = entries;
  }

  /** Takes the codes of {@code coded} as its numbers. */
  public void holdCodes(Register coded) {
    reset(Form.VECTOR, Lane.LONG, coded.rows, coded.valid);
    vector = coded.vector;
    from = coded.from;
  }

  /** Turns to the register's own array, with every row NULL. The caller writes both. */
  public void holdArray(Lane lane, int rows) {
    reset(Form.ARRAY, lane, rows, ownValid);
    Words.zero(ownValid, Words.forRows(rows));
    switch (lane) {
      case BOOLEAN -> Words.zero(bits, Words.forRows(rows));
      case LONG -> longArray();
      case DOUBLE -> doubleArray();
      case OBJECT -> {
        objects = objects.length < rows ? new Object[capacity()] : objects;
        objectsInUse = Math.max(objectsInUse, rows);
      }
    }
  }

  /** Becomes the DECIMALs that the caller writes to the array, and stays valid where it is. */
  public long[] holdScaled(int scale, double magnitude) {
    reset(Form.SCALED, Lane.OBJECT, rows, ownValid);
    this.scale = scale;
    bounds.bound(magnitude);
    return longArray();
  }

  /** The register's own wide DECIMALs, with room for its rows, whatever they hold. */
  public WideDecimals wide() {
    wide.reserve(capacity());
    return wide;
  }

  /** Becomes the DECIMALs that the caller wrote there, and stays valid where it is. */
  public void holdWide() {
    reset(Form.WIDE, Lane.OBJECT, rows, ownValid);
  }

  /** The register's own array of at least {@code size} bytes, for {@link #holdText}. */
  public byte[] textArray(int size) {
    text = text.length < size ? new byte[Math.max(size, size + size / 8)] : text;
    return text;
  }

  /** The register's own array for where each row's text starts, and the last one's ends. */
  public int[] offsetArray() {
    offsets = offsets.length <= rows ? new int[capacity() + 1] : offsets;
    return offsets;
  }

  /** Becomes the UTF-8 that the caller wrote to those two, and stays valid where it is. */
  public void holdText() {
    holdVector(new Utf8Vector(text, offsets, 0, rows, ownValid), 0, rows);
  }

  /** Whether its vector lies in its own arrays, which the next pass overwrites. */
  boolean ownsVector() {
    return vector() instanceof Utf8Vector held && held.bytes() == text;
  }

  public int scale() {
    return scale;
  }

  /** Takes a new array for objects. Storing young objects in an old array costs a card each. */
  public void renewObjects() {
    objects = new Object[capacity()];
    objectsInUse = rows;
  }

  void release() {
    bounds.release();
    holdConstant(null, Lane.OBJECT, 0);
    vector = NO_VECTOR;
    entries = NO_VECTOR;
    text = text.length > MAX_KEPT_TEXT ? new byte[0] : text;
    Arrays.fill(objects, 0, objectsInUse, null);
    objectsInUse = 0;
    counted = 0;
  }

  public Form form() {
    return form;
  }

  public Lane lane() {
    return lane;
  }

  public int rows() {
    return rows;
  }

  /** The rows that have a value. Bits outside the mask of the last write are arbitrary. */
  public long[] valid() {
    return valid;
  }

  public @Nullable Object constant() {
    return constant;
  }

  /** The vector, or the codes; an empty vector in the other forms. */
  public Vector vector() {
    return form == Form.VECTOR || form == Form.CODED ? vector : NO_VECTOR;
  }

  /** The row of {@link #vector} that is row 0 here. */
  public int from() {
    return from;
  }

  public Vector entries() {
    return entries;
  }

  private int capacity() {
    return Integer.highestOneBit(Math.max(rows, Long.SIZE) * 2 - 1);
  }

  /** The register's own array, whatever it holds. */
  public long[] longArray() {
    if (longs.length < rows) {
      longs = new long[capacity()];
    }
    return longs;
  }

  public double[] doubleArray() {
    if (doubles.length < rows) {
      doubles = new double[capacity()];
    }
    return doubles;
  }

  public long[] bitArray() {
    return bits;
  }

  public @Nullable Object[] objectArray() {
    return objects;
  }

  private boolean isSparse(long[] mask) {
    return !Words.exceeds(mask, Words.forRows(rows), rows / SPARSE);
  }

  /** The values, or the codes, at the rows of {@code mask}. Do not change them. */
  public long[] longs(long[] mask) {
    if (vector() instanceof LongVector plain && plain.offset() + from == 0) {
      return plain.values();
    }
    long[] out = longArray();
    if (decoded) {
      return out;
    }
    if (isSparse(mask)) {
      for (int row = Words.next(mask, 0, rows); row >= 0; row = Words.next(mask, row + 1, rows)) {
        out[row] = form == Form.CONSTANT ? constantLong() : vector.longAt(from + row);
      }
      return out;
    }
    if (form == Form.CONSTANT) {
      Arrays.fill(out, 0, rows, constantLong());
    } else {
      vector.readLongs(from, rows, out);
    }
    decoded = true;
    return out;
  }

  /** The values at the rows of {@code mask}. Do not change them. */
  public double[] doubles(long[] mask) {
    if (vector() instanceof DoubleVector plain && plain.offset() + from == 0) {
      return plain.values();
    }
    double[] out = doubleArray();
    if (decoded) {
      return out;
    }
    if (form == Form.CONSTANT) {
      double value = constant instanceof Double number ? number : 0;
      decoded = !isSparse(mask);
      if (decoded) {
        Arrays.fill(out, 0, rows, value);
      } else {
        Moves.fill(value, mask, out, Words.forRows(rows));
      }
    } else {
      vector.readDoubles(from, rows, out);
      decoded = true;
    }
    return out;
  }

  /** The numbers at the rows of {@code mask} as longs in SQL's order. Do not change them. */
  public long[] keys(long[] mask) {
    if (lane != Lane.DOUBLE) {
      return longs(mask);
    }
    double[] values = doubles(mask);
    long[] out = longArray();
    for (int i = 0; i < Words.forRows(rows); i++) {
      for (long word = mask[i]; word != 0; word &= word - 1) {
        int row = (i << 6) + Long.numberOfTrailingZeros(word);
        out[row] = Ordering.key(values[row]);
      }
    }
    return out;
  }

  /** The BOOLEAN values. Do not change them. */
  public long[] bits() {
    if (form == Form.CONSTANT) {
      return Objects.equals(constant, true) ? ALL_ROWS : NO_ROWS;
    }
    if (!decoded) {
      vector.readBooleans(from, rows, bits);
      decoded = true;
    }
    return bits;
  }

  long constantLong() {
    return constant instanceof Long number ? number : 0;
  }

  /** The object of a row that has one. */
  public Object objectAt(int row) {
    return switch (form) {
      case CONSTANT -> requireNonNull(constant);
      case VECTOR -> vector.objectAt(from + row);
      case CODED -> entries.objectAt((int) vector.longAt(from + row));
      case ARRAY -> requireNonNull(objects[row]);
      case SCALED -> BigDecimal.valueOf(longs[row], scale);
      case WIDE -> wide.get(row);
    };
  }

  /** The row's boxed lane value, or null. */
  public @Nullable Object valueAt(int row) {
    if (!Words.get(valid, row)) {
      return null;
    }
    if (form == Form.CONSTANT || lane == Lane.OBJECT) {
      return objectAt(row);
    }
    if (form == Form.VECTOR) {
      return vector.valueAt(from + row);
    }
    return switch (lane) {
      case BOOLEAN -> Boolean.valueOf(Words.get(bits, row));
      case LONG -> Long.valueOf(longs[row]);
      default -> Double.valueOf(doubles[row]);
    };
  }

  public Bounds bounds() {
    return bounds;
  }

  /** Counts a search, and returns the index of the stored numbers that are held whole, if any. */
  public @Nullable RangeIndex ranges() {
    return from == 0 && vector() instanceof NumberVector numbers ? numbers.ranges() : null;
  }

  /** As {@link #ranges}, for the bit planes of narrow integers. */
  public long @Nullable [][] planes() {
    return isNarrowStored() ? ((NumberVector) vector).planes() : null;
  }

  /** As {@link #ranges}, for the grid, which a chunk with an extreme DOUBLE never has. */
  public @Nullable Grid grid() {
    if (from != 0 || !(vector() instanceof NumberVector numbers) || numbers.statistics() == null) {
      return null;
    }
    boolean extreme =
        numbers instanceof DoubleVector reals && reals.exponent(0, rows) > Double.MAX_EXPONENT;
    return extreme ? null : numbers.grid();
  }

  /** Whether it holds a stored chunk of integers that bit planes suit. */
  public boolean isNarrowStored() {
    if (from != 0 || !(vector() instanceof IntegerVector integers)) {
      return false;
    }
    Statistics statistics = integers.statistics();
    return statistics != null && BitSlices.suit(integers, statistics) && bounds.isBounded();
  }
}
