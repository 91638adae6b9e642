package dev.tertium.arrow.internal.read;

import dev.tertium.storage.Column;
import dev.tertium.storage.SqlType;
import java.util.AbstractList;
import java.util.function.IntFunction;
import org.apache.arrow.vector.FieldVector;
import org.jspecify.annotations.Nullable;

/** Reads a vector that has a validity bitmap, and leaves its values to a decoder. */
final class ValueReader implements VectorReader {
  /** Turns values into a column. The rows that it is given as wanted are those with a value. */
  interface Decoder {
    Column decode(FieldVector vector, Rows rows, Staging staging);
  }

  private final Decoder decoder;
  private final Staging staging = new Staging();

  ValueReader(Decoder decoder) {
    this.decoder = decoder;
  }

  @Override
  public Column read(FieldVector vector, Rows rows) {
    return decoder.decode(vector, rows.only(staging.start(vector, rows)), staging);
  }

  /** A column of the Java value of each wanted row, which {@code value} takes from 0. */
  static Column boxed(SqlType type, Rows rows, IntFunction<Object> value) {
    return Column.of(
        type,
        new AbstractList<@Nullable Object>() {
          @Override
          public @Nullable Object get(int row) {
            return Rows.has(rows.wanted(), row) ? value.apply(row) : null;
          }

          @Override
          public int size() {
            return rows.count();
          }
        });
  }
}
