package dev.tertium.compiler;

import static dev.tertium.compiler.SqlExpression.column;
import static dev.tertium.compiler.SqlExpression.literal;

import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;

/**
 * Compiles and runs filters of distinct shapes in a JVM of its own, and checks that they unload.
 */
final class ManyShapes {
  private static final int TERMS = 17;

  private ManyShapes() {}

  public static void main(String[] arguments) {
    int shapes = Integer.parseInt(arguments[0]);
    Schema.Builder fields = Schema.builder();
    List<Column> columns = new ArrayList<>();
    for (int term = 0; term <= TERMS; term++) {
      fields.add("c" + term, SqlType.BIGINT);
      columns.add(Column.ofLongs(new long[] {term % 2}));
    }
    Batch batch = Batch.of(fields.build(), 1, columns);
    for (int shape = 0; shape < shapes; shape++) {
      SqlExpression condition = column("c" + TERMS).greaterThan(literal(0));
      boolean expected = true;
      for (int term = 0; term < TERMS; term++) {
        SqlExpression test = column("c" + term).greaterThan(literal(0));
        boolean and = (shape >> term & 1) == 1;
        condition = and ? condition.and(test) : condition.or(test);
        expected = and ? expected && term % 2 == 1 : expected || term % 2 == 1;
      }
      if (Tertium.create().filter(condition, batch.schema()).select(batch).get(0) != expected) {
        throw new AssertionError("shape " + shape + " gave the wrong answer");
      }
    }
    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
    if (classes.getTotalLoadedClassCount() < shapes
        || classes.getUnloadedClassCount() < shapes / 4) {
      throw new AssertionError(
          classes.getTotalLoadedClassCount()
              + " loaded, "
              + classes.getUnloadedClassCount()
              + " unloaded");
    }
  }
}
