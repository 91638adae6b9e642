package dev.tertium.bench.data;

import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.types.Types.MinorType;
import org.apache.arrow.vector.types.pojo.Field;

/** The rows of {@link PlainArrays} in Arrow's memory. */
public final class ArrowArrays {
  // All batches share their fields, as those of one stream do.
  private static final Field A = Field.nullable("a", MinorType.BIGINT.getType());
  private static final Field B = Field.nullable("b", MinorType.FLOAT8.getType());
  private static final Field C = Field.nullable("c", MinorType.BIGINT.getType());

  private ArrowArrays() {}

  public static VectorSchemaRoot copy(
      PlainArrays arrays, int from, int rows, BufferAllocator allocator) {
    BigIntVector a = new BigIntVector(A, allocator);
    Float8Vector b = new Float8Vector(B, allocator);
    BigIntVector c = new BigIntVector(C, allocator);
    a.allocateNew(rows);
    b.allocateNew(rows);
    c.allocateNew(rows);
    for (int row = 0; row < rows; row++) {
      int source = from + row;
      a.set(row, bit(arrays.valid[0], source), arrays.a[source]);
      b.set(row, bit(arrays.valid[1], source), arrays.b[source]);
      c.set(row, bit(arrays.valid[2], source), arrays.c[source]);
    }
    VectorSchemaRoot root = VectorSchemaRoot.of(a, b, c);
    root.setRowCount(rows);
    return root;
  }

  private static int bit(long[] words, int row) {
    return (int) (words[row >>> 6] >>> row) & 1;
  }
}
