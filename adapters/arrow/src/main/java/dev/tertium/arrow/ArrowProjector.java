package dev.tertium.arrow;

import dev.tertium.arrow.internal.read.InputSchema;
import dev.tertium.arrow.internal.read.Windows;
import dev.tertium.arrow.internal.write.OutputTypes;
import dev.tertium.arrow.internal.write.Placement;
import dev.tertium.arrow.internal.write.VectorWriter;
import dev.tertium.compiler.CompiledExpression;
import dev.tertium.compiler.Filter;
import dev.tertium.compiler.Projection;
import dev.tertium.compiler.SqlExpression;
import dev.tertium.compiler.Tertium;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.SqlException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Named expressions over Arrow batches, each of which gives a vector. Immutable, and safe to share
 * between threads.
 *
 * <p>With a selection, the output has one row for each selected row, and no other row can fail. A
 * null selection is every row. A row whose result depends on an error throws a {@link SqlException}
 * that names the row.
 */
public final class ArrowProjector {
  private final List<String> names;
  private final List<Projection> values;
  private final Windows input;
  private final Schema schema;

  private ArrowProjector(List<String> names, List<Projection> values, Windows input) {
    this.names = List.copyOf(names);
    this.values = List.copyOf(values);
    this.input = input;
    this.schema =
        new Schema(
            IntStream.range(0, names.size())
                .mapToObj(i -> OutputTypes.field(names.get(i), values.get(i)))
                .toList());
  }

  /**
   * Returns a copy in which {@code :name} has a value in every expression: see {@link
   * Filter#bind(String, Object)}.
   */
  public ArrowProjector bind(String name, @Nullable Object value) {
    return with(":" + name, projection -> projection.bind(name, value));
  }

  /** As {@link #bind(String, Object)}, for {@code $n}, or each expression's nth {@code ?}. */
  public ArrowProjector bind(int position, @Nullable Object value) {
    return with("$" + position, projection -> projection.bind(position, value));
  }

  private ArrowProjector with(String parameter, UnaryOperator<Projection> binding) {
    // Where no expression has the parameter, the first one says so.
    boolean known = values.stream().anyMatch(value -> value.parameters().contains(parameter));
    List<Projection> bound =
        values.stream()
            .map(
                value ->
                    !known || value.parameters().contains(parameter) ? binding.apply(value) : value)
            .toList();
    return new ArrowProjector(names, bound, input.rebound(bound));
  }

  /** Returns the output's schema. It can change with the types of the parameters' values. */
  public Schema schema() {
    return schema;
  }

  /** Returns the expressions in the order of the output's fields. */
  public List<CompiledExpression> expressions() {
    return List.copyOf(values);
  }

  /** Returns new vectors, which the caller closes. */
  public VectorSchemaRoot evaluate(VectorSchemaRoot batch, BufferAllocator allocator) {
    return evaluate(batch, null, allocator);
  }

  /** As {@link #evaluate(VectorSchemaRoot, BufferAllocator)}, for the rows of a selection. */
  public VectorSchemaRoot evaluate(
      VectorSchemaRoot batch, @Nullable Bitmap selection, BufferAllocator allocator) {
    VectorSchemaRoot out = VectorSchemaRoot.create(schema, allocator);
    evaluateInto(batch, selection, out);
    return out;
  }

  /**
   * Refills vectors that have the types of {@link #schema}, in their own memory where it is enough.
   * After a failure they are empty, and hold no memory.
   */
  public void evaluateInto(
      VectorSchemaRoot batch, @Nullable Bitmap selection, VectorSchemaRoot out) {
    Windows.requireRoom("the selection", selection, batch);
    requireFitting(batch, out);
    try {
      fill(batch, selection, out);
    } catch (RuntimeException | Error e) {
      out.clear();
      throw e;
    }
  }

  private void requireFitting(VectorSchemaRoot batch, VectorSchemaRoot out) {
    List<FieldVector> vectors = out.getFieldVectors();
    if (!vectors.stream()
        .map(vector -> vector.getField().getType())
        .toList()
        .equals(schema.getFields().stream().map(Field::getType).toList())) {
      throw new IllegalArgumentException("the output is " + out.getSchema() + ", not " + schema);
    }
    if (!Collections.disjoint(vectors, batch.getFieldVectors())) {
      throw new IllegalArgumentException("the output shares a vector with the input");
    }
  }

  private void fill(VectorSchemaRoot batch, @Nullable Bitmap selection, VectorSchemaRoot out) {
    int total = batch.getRowCount();
    int rows = selection == null ? total : Bitmap.wrap(selection.words(), total).cardinality();
    int windowRows = input.rowsOf(batch);
    List<VectorWriter> writers = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      writers.add(VectorWriter.of(values.get(i), out.getVector(i), rows, windowRows));
    }
    Placement place = new Placement(selection == null ? 0 : windowRows);
    input.scan(
        batch,
        selection,
        (window, from, wanted) -> {
          place.advance(window.rowCount(), wanted);
          writers.forEach(writer -> writer.write(window, place));
        });
    writers.forEach(VectorWriter::finish);
    out.setRowCount(rows);
  }

  /** Collects a projector's outputs. */
  public static final class Builder {
    private final Tertium tertium;
    private final InputSchema input;
    private final List<String> names = new ArrayList<>();
    private final List<Projection> values = new ArrayList<>();

    Builder(Tertium tertium, InputSchema input) {
      this.tertium = tertium;
      this.input = input;
    }

    /**
     * Adds an output, as {@code sql AS name} would after SELECT.
     *
     * @throws SqlException if it is not valid for the schema
     */
    public Builder add(String name, String sql) {
      return add(name, tertium.projection(sql, input.sql()));
    }

    /** As {@link #add(String, String)}, with no SQL text. */
    public Builder add(String name, SqlExpression value) {
      return add(name, tertium.projection(value, input.sql()));
    }

    private Builder add(String name, Projection value) {
      names.add(Objects.requireNonNull(name, "name"));
      values.add(value);
      return this;
    }

    /**
     * Returns the projector.
     *
     * @throws SqlException if it reads a type that SQL lacks, or gives one that Arrow lacks
     */
    public ArrowProjector build() {
      return new ArrowProjector(names, values, new Windows(input, values));
    }
  }
}
