package dev.tertium.bench.jmh;

import dev.tertium.arrow.ArrowCompiler;
import dev.tertium.arrow.ArrowFilter;
import dev.tertium.arrow.ArrowProjector;
import dev.tertium.bench.data.ArrowArrays;
import dev.tertium.bench.data.PlainArrays;
import dev.tertium.bench.query.Query;
import dev.tertium.compiler.Filter;
import dev.tertium.compiler.Projection;
import dev.tertium.compiler.Tertium;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The same expressions over the same batches, in Arrow's memory and in plain arrays. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter, and then calls setUp.
public class ArrowBenchmark {
  private static final String CONDITION = "(a > :least AND b < 0.5) OR NOT (c >= 100)";
  private static final String VALUE = "CASE WHEN b < 0.5 THEN a + :least ELSE a * c END";

  @Param("65536")
  public int batchRows;

  private final BufferAllocator allocator = new RootAllocator();
  private final List<Batch> batches = new ArrayList<>();
  private final List<VectorSchemaRoot> roots = new ArrayList<>();
  private final List<Variant> variants = new ArrayList<>();
  private Bitmap bits;
  private long[] values;
  private VectorSchemaRoot projected;
  private int calls;

  private record Variant(
      Filter filter, Projection projection, ArrowFilter arrowFilter, ArrowProjector projector) {}

  @Setup(Level.Trial)
  public void setUp() {
    PlainArrays arrays = new PlainArrays();
    Batch all = arrays.batch();
    for (int from = 0; from < PlainArrays.ROWS; from += batchRows) {
      List<Column> columns = new ArrayList<>();
      for (int column = 0; column < all.schema().size(); column++) {
        columns.add(all.column(column).slice(from, batchRows));
      }
      batches.add(Batch.of(all.schema(), batchRows, columns));
      roots.add(ArrowArrays.copy(arrays, from, batchRows, allocator));
    }
    Tertium tertium = Tertium.create();
    ArrowCompiler arrow = ArrowCompiler.of(roots.get(0).getSchema());
    Filter filter = tertium.filter(CONDITION, all.schema());
    Projection projection = tertium.projection(VALUE, all.schema());
    ArrowFilter arrowFilter = arrow.filter(CONDITION);
    ArrowProjector projector = arrow.projector().add("v", VALUE).build();
    for (long least = 500; variants.size() < Query.VARIANTS; least++) {
      variants.add(
          new Variant(
              filter.bind("least", least),
              projection.bind("least", least),
              arrowFilter.bind("least", least),
              projector.bind("least", least)));
    }
    bits = Bitmap.allocate(batchRows);
    values = new long[batchRows];
    projected = VectorSchemaRoot.create(variants.get(0).projector().schema(), allocator);
    for (int i = 0; i < roots.size(); i++) {
      compare(variants.get(0), batches.get(i), roots.get(i));
    }
  }

  private void compare(Variant variant, Batch batch, VectorSchemaRoot root) {
    if (!variant.filter().select(batch).equals(variant.arrowFilter().select(root))) {
      throw new IllegalStateException("the Arrow filter keeps other rows");
    }
    variant.projection().evaluateInto(batch, null, values, bits);
    variant.projector().evaluateInto(root, null, projected);
    BigIntVector results = (BigIntVector) projected.getVector(0);
    for (int row = 0; row < batchRows; row++) {
      if (bits.get(row) == results.isNull(row)
          || (bits.get(row) && values[row] != results.get(row))) {
        throw new IllegalStateException("the Arrow projector gives other values");
      }
    }
  }

  @TearDown(Level.Trial)
  public void tearDown() {
    projected.close();
    roots.forEach(VectorSchemaRoot::close);
    allocator.close();
  }

  private Variant next() {
    return variants.get(calls++ % variants.size());
  }

  @Benchmark
  public Bitmap arraysFilter() {
    Filter filter = next().filter();
    batches.forEach(batch -> filter.selectInto(batch, bits));
    return bits;
  }

  @Benchmark
  public Bitmap arrowFilter() {
    ArrowFilter filter = next().arrowFilter();
    roots.forEach(root -> filter.selectInto(root, bits));
    return bits;
  }

  @Benchmark
  public long[] arraysProjector() {
    Projection projection = next().projection();
    batches.forEach(batch -> projection.evaluateInto(batch, null, values, bits));
    return values;
  }

  @Benchmark
  public VectorSchemaRoot arrowProjector() {
    ArrowProjector projector = next().projector();
    roots.forEach(root -> projector.evaluateInto(root, null, projected));
    return projected;
  }
}
