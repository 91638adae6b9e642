package dev.tertium.arrow.internal.read;

import dev.tertium.storage.SqlType;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.jspecify.annotations.Nullable;

/**
 * How Arrow values of a fixed width become values of a SQL type.
 *
 * @param inPlace whether the decoder leaves the values in Arrow's memory
 */
record Scalar(SqlType type, ValueReader.Decoder decoder, boolean inPlace) {
  Scalar(SqlType type, ValueReader.Decoder decoder) {
    this(type, decoder, false);
  }

  /** Returns null if the type is not of a fixed width, or SQL has none like it. */
  static @Nullable Scalar of(ArrowType type) {
    if (type instanceof ArrowType.Bool) {
      return Numbers.BOOLEANS;
    } else if (type instanceof ArrowType.Int integer) {
      return Numbers.integers(integer);
    } else if (type instanceof ArrowType.FloatingPoint floating) {
      return Numbers.floats(floating);
    } else if (type instanceof ArrowType.Decimal decimal) {
      return Numbers.decimals(decimal);
    } else if (type instanceof ArrowType.Date date) {
      return Times.dates(date);
    } else if (type instanceof ArrowType.Time time) {
      return Times.times(time);
    } else if (type instanceof ArrowType.Timestamp timestamp) {
      return Times.timestamps(timestamp);
    } else if (type instanceof ArrowType.Duration duration) {
      return Times.durations(duration);
    }
    return type instanceof ArrowType.Interval interval ? Times.intervals(interval) : null;
  }
}
