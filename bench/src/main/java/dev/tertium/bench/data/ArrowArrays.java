package dev.tertium.bench.data;

import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.VectorSchemaRoot;

/** The rows of {@link PlainArrays} in Arrow's memory. */
public final class ArrowArrays {
  private ArrowArrays() {}

  public static VectorSchemaRoot copy(
      PlainArrays arrays, int from, int rows, BufferAllocator allocator) {
    BigIntVector a = new BigIntVector("a", allocator);
    Float8Vector b = new Float8Vector("b", allocator);
    BigIntVector c = new BigIntVector("c", allocator);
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
