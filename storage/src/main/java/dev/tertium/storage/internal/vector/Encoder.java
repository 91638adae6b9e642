package dev.tertium.storage.internal.vector;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.document.DocumentVector;
import dev.tertium.storage.internal.document.Shredder;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns up to {@link Vector#CHUNK_ROWS} rows into a stored chunk: a compact copy with statistics.
 * One encoder serves the chunks of one column, so that they can share a dictionary. Thread-safe.
 */
public final class Encoder {
  private final DictionaryEncoder dictionaries = new DictionaryEncoder();

  private final Map<String, Encoder> nested = new ConcurrentHashMap<>(0);

  /** The encoder for a key of this column's objects. */
  public Encoder nested(String key) {
    return nested.computeIfAbsent(key, unused -> new Encoder());
  }

  /**
   * Returns a chunk that this encoder made, with the dictionaries that later chunks have grown from
   * its own.
   */
  public Vector share(Vector chunk) {
    if (chunk instanceof DocumentVector document) {
      return document.withValues((key, values) -> nested(key).share(values));
    }
    return chunk instanceof DictionaryVector dictionary ? dictionaries.share(dictionary) : chunk;
  }

  public Vector encode(Vector values) {
    Vector source = values.loaded();
    int size = source.size();
    if (size > Vector.CHUNK_ROWS) {
      throw new IllegalArgumentException("a chunk cannot hold " + size + " rows");
    }
    int nulls = source.nullCount();
    if (nulls == size) {
      return new ConstantVector(source.type(), null, size);
    }
    long[] validity =
        nulls == 0
            ? null
            : Bitmap.wrap(Objects.requireNonNull(source.validity()), size)
                .copyOfRange(0, size)
                .words();
    return switch (Lane.of(source.type())) {
      case BOOLEAN -> {
        long[] bits = new long[Words.forRows(size)];
        source.readBooleans(0, size, bits);
        yield new BooleanVector(bits, size, validity);
      }
      case LONG -> {
        long[] longs = new long[size];
        source.readLongs(0, size, longs);
        yield integers(source.type(), longs, validity);
      }
      case DOUBLE -> {
        double[] doubles = new double[size];
        source.readDoubles(0, size, doubles);
        yield doubles(doubles, validity);
      }
      case OBJECT -> {
        if (source.type().equals(SqlType.JSON) || source.type().equals(SqlType.VARIANT)) {
          yield Shredder.encode(source, this);
        }
        VectorBuilder copy =
            new VectorBuilder(source.type(), source instanceof Utf8Vector ? 0 : size);
        for (int row = 0; !(source instanceof Utf8Vector) && row < size; row++) {
          copy.appendFrom(source, row);
        }
        Vector plain = source instanceof Utf8Vector ? source : copy.build();
        yield plain instanceof Utf8Vector text ? dictionaries.encode(text, validity) : plain;
      }
    };
  }

  /** Stores {@code values}, which it may keep and change, in the narrowest width that fits. */
  public static IntegerVector integers(SqlType type, long[] values, long @Nullable [] validity) {
    int size = values.length;
    int nulls = 0;
    if (validity != null) {
      long filler = values[Words.next(validity, 0, size)];
      for (int start = 0; start < size; start += Long.SIZE) {
        for (long word = ~validity[start >>> 6]; word != 0; word &= word - 1) {
          int row = start + Long.numberOfTrailingZeros(word);
          if (row < size) {
            values[row] = filler;
            nulls++;
          }
        }
      }
    }
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (long value : values) {
      min = Math.min(min, value);
      max = Math.max(max, value);
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(max - min);
    IntegerVector vector;
    if (bits <= Byte.SIZE) {
      vector = ByteVector.narrow(type, values, validity, min - Byte.MIN_VALUE);
    } else if (bits <= Short.SIZE) {
      vector = ShortVector.narrow(type, values, validity, min - Short.MIN_VALUE);
    } else if (bits <= Integer.SIZE) {
      vector = IntVector.narrow(type, values, validity, min - Integer.MIN_VALUE);
    } else {
      vector = new LongVector(type, values, 0, size, validity);
    }
    return (IntegerVector) vector.stored(new Statistics(min, max, nulls));
  }

  /** Stores {@code values}, which it keeps and may change. Not all are NULL. */
  public static Vector doubles(double[] values, long @Nullable [] validity) {
    int nulls =
        validity == null ? 0 : values.length - Words.count(validity, Words.forRows(values.length));
    double filler = values[validity == null ? 0 : Words.next(validity, 0, values.length)];
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (int row = 0; row < values.length; row++) {
      if (validity != null && !Words.get(validity, row)) {
        values[row] = filler;
      }
      long key = Ordering.key(values[row]);
      min = Math.min(min, key);
      max = Math.max(max, key);
    }
    return new DoubleVector(values, 0, values.length, validity)
        .stored(new Statistics(min, max, nulls));
  }
}
