package dev.tertium.arrow;

import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.StructVector;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider.MapDictionaryProvider;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;

/**
 * The same random rows in Arrow vectors, with garbage under the NULLs, and in a batch made of Java
 * values. Each flat type stands alone as {@code x}, in a struct as {@code s.x}, and behind a
 * dictionary as {@code coded_x}. The batch has the struct's fields as columns named {@code s_x}.
 */
final class Sample implements AutoCloseable {
  private static final int ENTRIES = 100;

  final MapDictionaryProvider dictionaries = new MapDictionaryProvider();
  final VectorSchemaRoot root;
  final Batch batch;

  private final SplittableRandom random;
  private final int nullPercent;
  private final Schema.Builder schema = Schema.builder();
  private final List<Column> columns = new ArrayList<>();

  Sample(BufferAllocator allocator, int rows, int nullPercent) {
    this.random = new SplittableRandom(rows * 101L + nullPercent);
    this.nullPercent = nullPercent;
    List<FieldVector> vectors = new ArrayList<>();
    for (SampleColumn column : SampleColumn.ALL) {
      FieldVector plain = column.field().createVector(allocator);
      expect(column.name(), column, fill(plain, column, rows));
      vectors.add(plain);
      vectors.add(coded(allocator, column, vectors.size(), rows));
    }
    vectors.add(struct(allocator, rows));
    root = new VectorSchemaRoot(vectors);
    batch = Batch.of(schema.build(), rows, columns);
  }

  /** With small windows, so that a few rows fill several. */
  ArrowCompiler compiler() {
    return ArrowCompiler.of(root.getSchema(), dictionaries, 256);
  }

  /** The SQL that means the same over {@link #batch}. */
  static String flattened(String sql) {
    return sql.replaceAll("\\bs\\.", "s_");
  }

  /** Some of the rows of {@link #batch}. */
  Batch slice(int from, int length) {
    return Batch.of(
        batch.schema(),
        length,
        columns.stream().map(column -> column.slice(from, length)).toList());
  }

  private void expect(String name, SampleColumn column, List<Object> values) {
    schema.add(name, column.type());
    columns.add(Column.of(column.type(), values));
  }

  private boolean nextIsNull() {
    return random.nextInt(100) < nullPercent;
  }

  private void allocate(FieldVector vector, int rows) {
    vector.setInitialCapacity(rows);
    vector.allocateNew();
    if (vector instanceof BaseFixedWidthVector) {
      ArrowBuf data = vector.getDataBuffer();
      byte[] garbage = new byte[(int) data.capacity()];
      random.nextBytes(garbage);
      data.setBytes(0, garbage);
    }
  }

  private List<Object> fill(FieldVector vector, SampleColumn column, int rows) {
    allocate(vector, rows);
    List<Object> values = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      values.add(nextIsNull() ? null : column.setter().set(vector, row, random));
    }
    vector.setValueCount(rows);
    return values;
  }

  private FieldVector coded(BufferAllocator allocator, SampleColumn column, int id, int rows) {
    ArrowType.Int codeType = new ArrowType.Int(8 << random.nextInt(4), random.nextBoolean());
    DictionaryEncoding encoding = new DictionaryEncoding(id, false, codeType);
    FieldVector dictionary = column.field().createVector(allocator);
    List<Object> entries = fill(dictionary, column, ENTRIES);
    dictionaries.put(new Dictionary(dictionary, encoding));
    String name = "coded_" + column.name();
    FieldVector codes =
        new Field(name, new FieldType(true, codeType, encoding), null).createVector(allocator);
    allocate(codes, rows);
    List<Object> values = new ArrayList<>(Collections.nCopies(rows, null));
    for (int row = 0; row < rows; row++) {
      if (!nextIsNull()) {
        int code = random.nextInt(ENTRIES);
        ((BaseIntVector) codes).setWithPossibleTruncate(row, code);
        values.set(row, entries.get(code));
      }
    }
    codes.setValueCount(rows);
    expect(name, column, values);
    return codes;
  }

  /** The fields keep their values under a NULL struct. */
  private FieldVector struct(BufferAllocator allocator, int rows) {
    List<Field> fields = SampleColumn.ALL.stream().map(SampleColumn::field).toList();
    StructVector struct =
        (StructVector)
            new Field("s", FieldType.nullable(ArrowType.Struct.INSTANCE), fields)
                .createVector(allocator);
    allocate(struct, rows);
    IntStream.range(0, rows).filter(row -> !nextIsNull()).forEach(struct::setIndexDefined);
    for (SampleColumn column : SampleColumn.ALL) {
      List<Object> values = fill(struct.getChild(column.name()), column, rows);
      IntStream.range(0, rows).filter(struct::isNull).forEach(row -> values.set(row, null));
      expect("s_" + column.name(), column, values);
    }
    struct.setValueCount(rows);
    return struct;
  }

  @Override
  public void close() {
    root.close();
    dictionaries.close();
  }
}
