package dev.tertium.runtime.internal.kernel;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.vector.BooleanVector;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.DoubleVector;
import dev.tertium.storage.internal.vector.IntVector;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.ObjectVector;
import dev.tertium.storage.internal.vector.ScaledVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Hands a register's values out as a vector. */
public final class Results {
  private Results() {}

  /**
   * Rows outside {@code mask} are NULL or arbitrary. Without {@code copy}, the vector may share the
   * register's arrays. It may always share an input's.
   */
  public static Vector toVector(Register register, SqlType type, long[] mask, boolean copy) {
    int rows = register.rows();
    if (register.form() == Register.Form.CONSTANT) {
      return new ConstantVector(type, register.constant(), rows);
    }
    if (register.form() == Register.Form.VECTOR && register.vector().type().equals(type)) {
      Vector held = register.vector().slice(register.from(), rows);
      return copy && register.ownsVector() ? ((Utf8Vector) held).copy() : held;
    }
    int words = Words.forRows(rows);
    long[] present = new long[words];
    Words.and(register.valid(), mask, present, words);
    int count = Words.count(present, words);
    if (count == 0) {
      return new ConstantVector(type, null, rows);
    }
    long[] validity = count == rows ? null : present;
    return switch (Lane.of(type)) {
      case BOOLEAN -> new BooleanVector(Arrays.copyOf(register.bits(), words), rows, validity);
      case LONG -> {
        long[] values = register.longs(present);
        yield new LongVector(type, copy ? Arrays.copyOf(values, rows) : values, 0, rows, validity);
      }
      case DOUBLE -> {
        double[] values = register.doubles(present);
        yield new DoubleVector(copy ? Arrays.copyOf(values, rows) : values, 0, rows, validity);
      }
      case OBJECT ->
          register.form() == Register.Form.SCALED
              ? new ScaledVector(
                  type,
                  copy ? Arrays.copyOf(register.longs(present), rows) : register.longs(present),
                  rows,
                  register.scale(),
                  validity)
              : objects(register, type, present, validity);
    };
  }

  private static Vector objects(
      Register register, SqlType type, long[] present, long @Nullable [] validity) {
    int rows = register.rows();
    if (register.form() == Register.Form.CODED && register.entries().type().equals(type)) {
      long[] codes = Arrays.copyOf(register.longs(present), rows);
      return new DictionaryVector(
          new LongVector(SqlType.BIGINT, codes, 0, rows, validity), register.entries());
    }
    @Nullable Object[] values = new Object[rows];
    for (int row = Words.next(present, 0, rows);
        row >= 0;
        row = Words.next(present, row + 1, rows)) {
      values[row] = register.objectAt(row);
    }
    return new ObjectVector(type, values, 0, rows, null);
  }

  /** The rows of {@code codes} as entries of a sorted dictionary. */
  public static Vector toDictionary(Register codes, Vector entries, long[] mask) {
    int rows = codes.rows();
    long[] present = new long[Words.forRows(rows)];
    Words.and(codes.valid(), mask, present, present.length);
    long[] wide = codes.longs(present);
    int[] narrow = new int[rows];
    for (int row = 0; row < rows; row++) {
      narrow[row] = (int) (wide[row] & -((present[row >>> 6] >>> row) & 1));
    }
    long[] validity = Words.count(present, present.length) == rows ? null : present;
    return new DictionaryVector(
        new IntVector(SqlType.INTEGER, narrow, 0, rows, validity, 0), entries, true);
  }
}
