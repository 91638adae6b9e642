package dev.tertium.compiler.internal.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.Column;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.vector.DoubleVector;
import dev.tertium.storage.internal.vector.Encoder;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.Vector;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Random columns in every encoding, with garbage under their NULLs. */
public final class Columns {
  enum Nulls {
    NONE,
    SOME,
    CLUSTERED,
    ALL
  }

  enum Encoding {
    HOST,
    SLICED,
    STORED,
    COMPACT,
    DICTIONARY,
    BUFFER,
    FOREIGN_BUFFER
  }

  public static final List<Expr.Input> INPUTS =
      List.of(
          new Expr.Input(0, SqlType.BIGINT, true, "narrow"),
          new Expr.Input(1, SqlType.BIGINT, true, "medium"),
          new Expr.Input(2, SqlType.BIGINT, true, "wide"),
          new Expr.Input(3, SqlType.BIGINT, true, "edgy"),
          new Expr.Input(4, SqlType.DOUBLE, true, "real"),
          new Expr.Input(5, SqlType.DOUBLE, true, "odd"),
          new Expr.Input(6, SqlType.VARCHAR, true, "few"),
          new Expr.Input(7, SqlType.VARCHAR, true, "many"),
          new Expr.Input(8, SqlType.BOOLEAN, true, "flag"),
          new Expr.Input(9, SqlType.BOOLEAN, true, "rare"));

  private static final long[] EDGES = {
    0,
    1,
    -1,
    Long.MIN_VALUE,
    Long.MAX_VALUE,
    Long.MIN_VALUE + 1,
    Long.MAX_VALUE - 1,
    Integer.MIN_VALUE,
    Integer.MAX_VALUE,
    1L << 32
  };
  private static final double[] ODD = {
    0.0,
    -0.0,
    Double.NaN,
    Double.longBitsToDouble(0xFFF8000000000001L),
    Double.longBitsToDouble(0x7FF0000000000001L),
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.MIN_VALUE,
    -Double.MIN_VALUE,
    Double.MAX_VALUE,
    1.5,
    -1.5
  };
  private static final String[] PIECES = {
    "a",
    "b",
    "ab",
    "z",
    "\u00e9",
    "\uffff",
    "\ud83d\ude00",
    "12",
    "\0",
    "abcdefgh",
    "AZ@[`{",
    "\u00c9"
  };

  private Columns() {}

  /** A value such as the input holds. */
  public static Object value(Random random, int input) {
    return switch (input) {
      case 0 -> (long) random.nextInt(23) - 7;
      case 1 -> (long) random.nextInt(3000) - 1000;
      case 2 -> (long) random.nextInt();
      case 3 -> random.nextBoolean() ? EDGES[random.nextInt(EDGES.length)] : random.nextLong();
      case 4 -> random.nextGaussian() * Math.pow(10, random.nextInt(4));
      case 5 -> ODD[random.nextInt(ODD.length)];
      case 6 -> text(random, 2);
      case 7 -> "id" + text(random, 5) + random.nextInt(50);
      case 8 -> random.nextBoolean();
      default -> random.nextInt(50) == 0;
    };
  }

  static String text(Random random, int pieces) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(pieces + 1); left > 0; left--) {
      text.append(PIECES[random.nextInt(PIECES.length)]);
    }
    return text.toString();
  }

  static Vector make(Random random, Expr.Input input, int rows, Nulls nulls, Encoding encoding) {
    int lead = encoding == Encoding.SLICED || encoding == Encoding.BUFFER ? 37 : 0;
    Bitmap validity = nulls == Nulls.NONE ? null : Bitmap.allocate(lead + rows);
    for (int row = 0; validity != null && row < lead + rows; row++) {
      boolean valid =
          nulls == Nulls.SOME
              ? random.nextInt(5) > 0
              : nulls == Nulls.CLUSTERED && row / 100 % 2 == 0;
      Words.include(validity.words(), row, valid);
    }
    if (encoding == Encoding.DICTIONARY) {
      int[] codes = new int[rows];
      Arrays.setAll(
          codes,
          row -> validity == null || validity.get(row) ? random.nextInt(40) : random.nextInt());
      Nulls inEntries = random.nextBoolean() ? Nulls.NONE : Nulls.SOME;
      Vector entries = make(random, input, 40, inEntries, Encoding.HOST);
      return (Vector) Column.ofDictionary(Column.ofInts(codes, validity), entries);
    }
    Object[] values = new Object[lead + rows];
    Arrays.setAll(values, row -> value(random, input.index()));
    if (input.index() == 7 && rows > 0) {
      varyText(random, values);
    }
    Vector plain = (Vector) wrap(random, input, values, validity, encoding == Encoding.COMPACT);
    if (encoding == Encoding.BUFFER || encoding == Encoding.FOREIGN_BUFFER) {
      plain = inBuffer(plain, validity, buffer(random, plain.size() * Long.BYTES, encoding));
    }
    return encoding == Encoding.STORED ? new Encoder().encode(plain) : plain.slice(lead, rows);
  }

  /**
   * Some columns are all ASCII. Others have a long row, or a letter whose cases differ in length.
   */
  private static void varyText(Random random, Object[] values) {
    switch (random.nextInt(4)) {
      case 0 ->
          Arrays.setAll(values, row -> ((String) values[row]).replaceAll("[^\\p{ASCII}]", "e"));
      case 1 -> values[random.nextInt(values.length)] = "\u0130d\u0131";
      default -> values[random.nextInt(values.length)] = "-".repeat(70) + value(random, 7);
    }
  }

  private static Column wrap(
      Random random, Expr.Input input, Object[] values, Bitmap validity, boolean compact) {
    switch (Lane.of(input.type())) {
      case LONG -> {
        long[] longs = new long[values.length];
        Arrays.setAll(
            longs,
            row -> validity == null || validity.get(row) ? (Long) values[row] : random.nextLong());
        return compact && input.index() != 3
            ? Column.ofInts(
                SqlType.BIGINT,
                Arrays.stream(longs).mapToInt(value -> (int) value).toArray(),
                validity)
            : Column.ofLongs(longs, validity);
      }
      case DOUBLE -> {
        return Column.ofDoubles(
            Arrays.stream(values).mapToDouble(value -> (Double) value).toArray(), validity);
      }
      case BOOLEAN -> {
        Bitmap bits = Bitmap.allocate(values.length);
        for (int row = 0; row < values.length; row++) {
          Words.include(bits.words(), row, (Boolean) values[row]);
        }
        return Column.ofBooleans(bits, validity);
      }
      default -> {
        if (!compact) {
          return Column.ofStrings(Arrays.copyOf(values, values.length, String[].class), validity);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int[] offsets = new int[values.length + 1];
        for (int row = 0; row < values.length; row++) {
          bytes.writeBytes(((String) values[row]).getBytes(UTF_8));
          offsets[row + 1] = bytes.size();
        }
        return Column.ofUtf8(bytes.toByteArray(), offsets, validity);
      }
    }
  }

  /** A foreign one is on the heap, or has the other byte order. */
  private static ByteBuffer buffer(Random random, int bytes, Encoding encoding) {
    ByteOrder own = ByteOrder.nativeOrder();
    ByteOrder other =
        own.equals(ByteOrder.BIG_ENDIAN) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    if (encoding == Encoding.BUFFER) {
      return ByteBuffer.allocateDirect(bytes).order(own);
    }
    return random.nextBoolean()
        ? ByteBuffer.allocate(bytes).order(own)
        : ByteBuffer.allocateDirect(bytes).order(other);
  }

  private static Vector inBuffer(Vector plain, Bitmap validity, ByteBuffer memory) {
    if (plain instanceof LongVector longs) {
      memory.asLongBuffer().put(0, longs.values());
    } else if (plain instanceof DoubleVector doubles) {
      memory.asDoubleBuffer().put(0, doubles.values());
    } else {
      return plain;
    }
    return (Vector) Column.ofBuffer(plain.type(), memory, validity);
  }
}
