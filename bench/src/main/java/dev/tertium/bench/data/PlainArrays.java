package dev.tertium.bench.data;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A host's three columns, with their validity bitmaps and garbage under the NULLs. */
public final class PlainArrays {
  /** A whole number of words. The columns fill 200 MB, far more than a cache. */
  public static final int ROWS = 1 << 23;

  public static final Schema SCHEMA =
      Schema.builder()
          .add("a", SqlType.BIGINT)
          .add("b", SqlType.DOUBLE)
          .add("c", SqlType.BIGINT)
          .build();

  public final long[] a;
  public final double[] b;
  public final long[] c;

  /** The validity of each column. */
  public final long[][] valid = new long[3][ROWS / Long.SIZE];

  public PlainArrays() {
    SplittableRandom random = new SplittableRandom(3);
    a = random.longs(ROWS, 0, 1000).toArray();
    b = random.doubles(ROWS).toArray();
    c = random.longs(ROWS, 0, 1000).toArray();
    for (long[] words : valid) {
      for (int row = 0; row < ROWS; row++) {
        words[row >>> 6] |= (random.nextInt(10) > 0 ? 1L : 0L) << row;
      }
    }
  }

  public Batch batch() {
    return Batch.of(
        SCHEMA,
        Column.ofLongs(a, Bitmap.wrap(valid[0], ROWS)),
        Column.ofDoubles(b, Bitmap.wrap(valid[1], ROWS)),
        Column.ofLongs(c, Bitmap.wrap(valid[2], ROWS)));
  }

  /** Writes the three columns and then their bitmaps, in the machine's byte order. */
  public void write(Path file) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(3 * (ROWS * Long.BYTES + ROWS / Byte.SIZE))
            .order(ByteOrder.nativeOrder());
    Arrays.stream(a).forEach(bytes::putLong);
    Arrays.stream(b).forEach(bytes::putDouble);
    Arrays.stream(c).forEach(bytes::putLong);
    Arrays.stream(valid).flatMapToLong(Arrays::stream).forEach(bytes::putLong);
    Files.write(file, bytes.array());
  }
}
