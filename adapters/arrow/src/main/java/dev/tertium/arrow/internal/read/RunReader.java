package dev.tertium.arrow.internal.read;

import dev.tertium.arrow.internal.Failures;
import dev.tertium.storage.Column;
import java.util.Arrays;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.complex.RunEndEncodedVector;

/** Reads run-end encoded values as a dictionary with one entry for each run. */
final class RunReader implements VectorReader {
  private final VectorReader values;

  RunReader(VectorReader values) {
    this.values = values;
  }

  @Override
  public Column read(FieldVector vector, Rows rows) {
    RunEndEncodedVector runs = (RunEndEncodedVector) vector;
    BaseIntVector ends = (BaseIntVector) runs.getRunEndsVector();
    int first = runs.getPhysicalIndex(rows.from());
    int[] codes = new int[rows.count()];
    int count = 0;
    for (int row = 0; row < codes.length; count++) {
      int run = first + count;
      long end =
          run >= 0 && run < ends.getValueCount() ? ends.getValueAsLong(run) - rows.from() : 0;
      if (end <= row) {
        throw Failures.malformed("the runs of \"" + vector.getName() + "\" do not cover it")
            .atRow(row);
      }
      int next = (int) Math.min(end, codes.length);
      Arrays.fill(codes, row, next, count);
      row = next;
    }
    Column entries = Nested.read(values, runs.getValuesVector(), new Rows(first, count, null));
    return Column.ofDictionary(Column.ofInts(codes, rows.wanted()), entries);
  }

  @Override
  public void finish() {
    values.finish();
  }
}
