package dev.tertium.arrow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tertium.storage.SqlException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.junit.jupiter.api.AfterEach;

/** Fails any test after which Arrow memory is still held. */
abstract class ArrowFixture {
  final BufferAllocator allocator = new RootAllocator();
  private final List<AutoCloseable> owned = new ArrayList<>();

  /** Closes it after the test. */
  <T extends AutoCloseable> T own(T resource) {
    owned.add(resource);
    return resource;
  }

  @AfterEach
  void leavesNoMemoryBehind() throws Exception {
    for (AutoCloseable resource : owned) {
      resource.close();
    }
    assertThat(allocator.getAllocatedMemory()).isZero();
    allocator.close();
  }

  IntVector ints(String name, Integer... values) {
    IntVector vector = own(new IntVector(name, allocator));
    for (int row = 0; row < values.length; row++) {
      vector.setSafe(row, values[row] == null ? 0 : 1, Objects.requireNonNullElse(values[row], 0));
    }
    vector.setValueCount(values.length);
    return vector;
  }

  VarCharVector text(String name, String... values) {
    VarCharVector vector = own(new VarCharVector(name, allocator));
    for (int row = 0; row < values.length; row++) {
      vector.setSafe(row, values[row].getBytes(StandardCharsets.UTF_8));
    }
    vector.setValueCount(values.length);
    return vector;
  }

  static ArrowCompiler compiler(VectorSchemaRoot root) {
    return ArrowCompiler.of(root.getSchema());
  }

  /** The selected rows, as 0 and 1. */
  static String select(VectorSchemaRoot root, String sql) {
    return compiler(root).filter(sql).select(root).toString();
  }

  /** An expression's results as text, with "null" for NULL. */
  List<String> project(VectorSchemaRoot root, String sql) {
    return texts(
        own(compiler(root).projector().add("v", sql).build().evaluate(root, allocator))
            .getVector(0));
  }

  static List<String> texts(FieldVector vector) {
    return IntStream.range(0, vector.getValueCount())
        .mapToObj(row -> String.valueOf(vector.getObject(row)))
        .toList();
  }

  static SqlException failure(String sqlState, Runnable action) {
    SqlException failure = catchThrowableOfType(SqlException.class, action::run);
    assertThat(failure).isNotNull();
    assertThat(failure.sqlState()).as(failure.getMessage()).isEqualTo(sqlState);
    return failure;
  }
}
