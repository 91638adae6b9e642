package dev.tertium.bench.jmh;

import dev.tertium.bench.data.PlainArrays;
import dev.tertium.bench.query.Query;
import dev.tertium.compiler.Filter;
import dev.tertium.compiler.Tertium;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.Batch;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A filter over a host's plain arrays into the host's bitmap, and the same filter by hand. */
@State(Scope.Thread)
public class ArrayBenchmark {
  private final PlainArrays arrays = new PlainArrays();
  private final Batch batch = arrays.batch();
  private final Bitmap out = Bitmap.allocate(PlainArrays.ROWS);
  private final Filter[] filters = new Filter[Query.VARIANTS];
  private int calls;

  public ArrayBenchmark() {
    Filter filter =
        Tertium.create().filter("(a > :least AND b < 0.5) OR NOT (c >= 100)", PlainArrays.SCHEMA);
    Arrays.setAll(filters, variant -> filter.bind("least", 500L + variant));
  }

  @Benchmark
  public Bitmap tertium() {
    filters[calls++ % filters.length].selectInto(batch, out);
    return out;
  }

  @Benchmark
  public Bitmap javaLoop() {
    long least = 500L + calls++ % filters.length;
    long[] words = out.words();
    for (int word = 0; word < words.length; word++) {
      long first = 0;
      long second = 0;
      long third = 0;
      for (int bit = 0; bit < Long.SIZE; bit++) {
        int row = word * Long.SIZE + bit;
        first |= (arrays.a[row] > least ? 1L : 0L) << bit;
        second |= (arrays.b[row] < 0.5 ? 1L : 0L) << bit;
        third |= (arrays.c[row] < 100 ? 1L : 0L) << bit;
      }
      words[word] =
          (first & arrays.valid[0][word] & second & arrays.valid[1][word])
              | (third & arrays.valid[2][word]);
    }
    return out;
  }
}
