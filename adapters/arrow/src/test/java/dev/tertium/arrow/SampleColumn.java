package dev.tertium.arrow;

import dev.tertium.storage.Interval;
import dev.tertium.storage.SqlType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.arrow.memory.util.Float16;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.DateDayVector;
import org.apache.arrow.vector.DateMilliVector;
import org.apache.arrow.vector.Decimal256Vector;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.DurationVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float2Vector;
import org.apache.arrow.vector.Float4Vector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.IntervalDayVector;
import org.apache.arrow.vector.IntervalMonthDayNanoVector;
import org.apache.arrow.vector.IntervalYearVector;
import org.apache.arrow.vector.TimeStampVector;
import org.apache.arrow.vector.VariableWidthFieldVector;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.Types.MinorType;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;

/** A flat Arrow type, with a way to write a random value that also tells what SQL should see. */
record SampleColumn(Field field, SqlType type, Setter<FieldVector> setter) {
  interface Setter<V> {
    Object set(V vector, int row, SplittableRandom random);
  }

  static final List<String> WORDS =
      List.of(
          "",
          "a",
          "Oslo",
          "Rome",
          "zebra",
          "Ærøskøbing",
          "twelve bytes",
          "more than twelve bytes",
          "😀 and a long tail");

  private static final LocalDateTime EPOCH = LocalDate.EPOCH.atStartOfDay();

  static final List<SampleColumn> ALL =
      List.of(
          of(
              "flag",
              MinorType.BIT.getType(),
              SqlType.BOOLEAN,
              BitVector.class,
              (vector, row, random) -> {
                boolean value = random.nextBoolean();
                vector.set(row, value ? 1 : 0);
                return value;
              }),
          integers("i8", 8, true, SqlType.INTEGER),
          integers("i16", 16, true, SqlType.INTEGER),
          integers("i32", 32, true, SqlType.INTEGER),
          integers("i64", 64, true, SqlType.BIGINT),
          integers("u8", 8, false, SqlType.INTEGER),
          integers("u16", 16, false, SqlType.INTEGER),
          integers("u32", 32, false, SqlType.BIGINT),
          integers("u64", 64, false, SqlType.decimal(20, 0)),
          of(
              "f16",
              MinorType.FLOAT2.getType(),
              SqlType.DOUBLE,
              Float2Vector.class,
              (vector, row, random) -> {
                float value = (float) fraction(random);
                vector.set(row, Float16.toFloat16(value));
                return (double) value;
              }),
          of(
              "f32",
              MinorType.FLOAT4.getType(),
              SqlType.DOUBLE,
              Float4Vector.class,
              (vector, row, random) -> {
                float value = (float) (fraction(random) / 3);
                vector.set(row, value);
                return (double) value;
              }),
          of(
              "f64",
              MinorType.FLOAT8.getType(),
              SqlType.DOUBLE,
              Float8Vector.class,
              (vector, row, random) -> {
                double value = fraction(random) / 3;
                vector.set(row, value);
                return value;
              }),
          decimals("dec9", 9, 2, 128, SqlType.decimal(9, 2)),
          decimals("dec18", 18, 4, 256, SqlType.decimal(18, 4)),
          decimals("dec38", 38, 10, 128, SqlType.decimal(38, 10)),
          decimals("dec60", 60, 5, 256, SqlType.decimal(60, 5)),
          decimals("hundreds", 5, -2, 128, SqlType.decimal(7, 0)),
          decimals("tiny", 2, 4, 128, SqlType.decimal(4, 4)),
          text("utf8", ArrowType.Utf8.INSTANCE),
          text("large", ArrowType.LargeUtf8.INSTANCE),
          text("viewed", ArrowType.Utf8View.INSTANCE),
          of(
              "date32",
              new ArrowType.Date(DateUnit.DAY),
              SqlType.DATE,
              DateDayVector.class,
              (vector, row, random) -> {
                int day = random.nextInt(-40, 40);
                vector.set(row, day);
                return LocalDate.EPOCH.plusDays(day);
              }),
          of(
              "date64",
              new ArrowType.Date(DateUnit.MILLISECOND),
              SqlType.DATE,
              DateMilliVector.class,
              (vector, row, random) -> {
                int day = random.nextInt(-40, 40);
                vector.set(row, day * 86_400_000L);
                return LocalDate.EPOCH.plusDays(day);
              }),
          times("time_s", TimeUnit.SECOND, ChronoUnit.SECONDS, 32),
          times("time_ms", TimeUnit.MILLISECOND, ChronoUnit.MILLIS, 32),
          times("time_us", TimeUnit.MICROSECOND, ChronoUnit.MICROS, 64),
          times("time_ns", TimeUnit.NANOSECOND, ChronoUnit.NANOS, 64),
          timestamps("ts_s", TimeUnit.SECOND, ChronoUnit.SECONDS, null),
          timestamps("ts_ms", TimeUnit.MILLISECOND, ChronoUnit.MILLIS, "Asia/Tokyo"),
          timestamps("ts_us", TimeUnit.MICROSECOND, ChronoUnit.MICROS, "UTC"),
          timestamps("ts_ns", TimeUnit.NANOSECOND, ChronoUnit.NANOS, null),
          of(
              "lasting",
              new ArrowType.Duration(TimeUnit.MILLISECOND),
              SqlType.INTERVAL,
              DurationVector.class,
              (vector, row, random) -> {
                long millis = random.nextLong(-200_000_000, 200_000_000);
                vector.set(row, millis);
                return new Interval(0, 0, millis * 1000);
              }),
          of(
              "span_ym",
              MinorType.INTERVALYEAR.getType(),
              SqlType.INTERVAL,
              IntervalYearVector.class,
              (vector, row, random) -> {
                int months = random.nextInt(-2, 3);
                vector.set(row, months);
                return new Interval(months, 0, 0);
              }),
          of(
              "span_dt",
              MinorType.INTERVALDAY.getType(),
              SqlType.INTERVAL,
              IntervalDayVector.class,
              (vector, row, random) -> {
                int days = random.nextInt(-40, 40);
                int millis = random.nextInt();
                vector.set(row, days, millis);
                return new Interval(0, days, millis * 1000L);
              }),
          of(
              "span_mdn",
              MinorType.INTERVALMONTHDAYNANO.getType(),
              SqlType.INTERVAL,
              IntervalMonthDayNanoVector.class,
              (vector, row, random) -> {
                Interval value =
                    new Interval(random.nextInt(-2, 3), random.nextInt(-9, 9), random.nextInt());
                vector.set(row, value.months(), value.days(), value.micros() * 1000 + 999);
                return value;
              }));

  String name() {
    return field.getName();
  }

  private static <V> SampleColumn of(
      String name, ArrowType arrow, SqlType type, Class<V> kind, Setter<V> setter) {
    return new SampleColumn(
        Field.nullable(name, arrow),
        type,
        (vector, row, random) -> setter.set(kind.cast(vector), row, random));
  }

  private static double fraction(SplittableRandom random) {
    return switch (random.nextInt(30)) {
      case 0 -> Double.NaN;
      case 1 -> Double.NEGATIVE_INFINITY;
      case 2 -> -0.0;
      default -> random.nextInt(-400, 400) / 4.0;
    };
  }

  private static SampleColumn integers(String name, int bits, boolean signed, SqlType type) {
    return of(
        name,
        new ArrowType.Int(bits, signed),
        type,
        BaseIntVector.class,
        (vector, row, random) -> {
          long raw =
              random.nextInt(4) == 0 ? random.nextLong() : random.nextInt(signed ? -100 : 0, 100);
          vector.setWithPossibleTruncate(row, raw);
          return signed
              ? BigInteger.valueOf(raw << -bits >> -bits)
              : new BigInteger(Long.toUnsignedString(raw << -bits >>> -bits));
        });
  }

  private static SampleColumn decimals(
      String name, int precision, int scale, int bits, SqlType type) {
    return of(
        name,
        new ArrowType.Decimal(precision, scale, bits),
        type,
        FieldVector.class,
        (vector, row, random) -> {
          BigInteger limit = BigInteger.TEN.pow(precision);
          BigInteger digits =
              BigInteger.valueOf(random.nextInt())
                  .pow(random.nextBoolean() ? 1 : 7)
                  .remainder(limit);
          BigDecimal value = new BigDecimal(digits, scale);
          if (vector instanceof DecimalVector narrow) {
            narrow.set(row, value);
          } else {
            ((Decimal256Vector) vector).set(row, value);
          }
          return value;
        });
  }

  private static SampleColumn text(String name, ArrowType arrow) {
    return of(
        name,
        arrow,
        SqlType.VARCHAR,
        VariableWidthFieldVector.class,
        (vector, row, random) -> {
          String value = WORDS.get(random.nextInt(WORDS.size()));
          vector.setSafe(row, value.getBytes(StandardCharsets.UTF_8));
          return value;
        });
  }

  private static SampleColumn times(String name, TimeUnit unit, ChronoUnit step, int bits) {
    return of(
        name,
        new ArrowType.Time(unit, bits),
        SqlType.TIME,
        BaseFixedWidthVector.class,
        (vector, row, random) -> {
          long value = random.nextLong(Duration.ofDays(1).dividedBy(step.getDuration()));
          vector.setIndexDefined(row);
          if (bits == Integer.SIZE) {
            vector.getDataBuffer().setInt(4L * row, (int) value);
          } else {
            vector.getDataBuffer().setLong(8L * row, value);
          }
          return LocalTime.MIDNIGHT.plus(value, step);
        });
  }

  private static SampleColumn timestamps(String name, TimeUnit unit, ChronoUnit step, String zone) {
    long most = Duration.ofDays(40).dividedBy(step.getDuration());
    return of(
        name,
        new ArrowType.Timestamp(unit, zone),
        SqlType.TIMESTAMP,
        TimeStampVector.class,
        (vector, row, random) -> {
          long value = random.nextLong(-most, most);
          vector.set(row, value);
          return EPOCH.plus(value, step);
        });
  }
}
