package dev.tertium.arrow;

import dev.tertium.arrow.internal.read.InputSchema;
import dev.tertium.arrow.internal.read.Windows;
import dev.tertium.compiler.Filter;
import dev.tertium.compiler.SqlExpression;
import dev.tertium.compiler.Tertium;
import dev.tertium.storage.SqlException;
import java.util.List;
import java.util.Objects;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.types.pojo.Schema;

/**
 * Compiles SQL into filters and projectors over the {@link VectorSchemaRoot}s of one schema.
 * Immutable, and safe to share between threads, as is everything that it compiles. None of them
 * holds Arrow memory, so there is nothing to close.
 *
 * <pre>{@code
 * ArrowFilter filter = ArrowCompiler.of(root.getSchema()).filter("age > 30 AND city <> 'Oslo'");
 * Bitmap kept = filter.select(root);
 * }</pre>
 *
 * <p>A batch need hold only the columns that are read, under the same names and types. A column
 * whose type SQL lacks, such as Binary, is refused when an expression that reads it is compiled.
 */
public final class ArrowCompiler {
  private final Tertium tertium;
  private final InputSchema schema;

  private ArrowCompiler(Tertium tertium, InputSchema schema) {
    this.tertium = tertium;
    this.schema = schema;
  }

  /** Returns a compiler with the settings of {@link Tertium#create}. */
  public static ArrowCompiler of(Schema schema) {
    return of(schema, new DictionaryProvider.MapDictionaryProvider());
  }

  /**
   * As {@link #of(Schema)}, for a schema with dictionary-encoded fields. A dictionary's type is
   * taken now and its entries at each evaluation, so the provider may be a stream's reader.
   */
  public static ArrowCompiler of(Schema schema, DictionaryProvider dictionaries) {
    return of(schema, dictionaries, Windows.USUAL_ROWS);
  }

  static ArrowCompiler of(Schema schema, DictionaryProvider dictionaries, int windowRows) {
    Objects.requireNonNull(dictionaries, "dictionaries");
    return new ArrowCompiler(Tertium.create(), new InputSchema(schema, dictionaries, windowRows));
  }

  /** Returns a copy with the NULL mode, functions and limits of {@code tertium}. */
  public ArrowCompiler using(Tertium tertium) {
    return new ArrowCompiler(Objects.requireNonNull(tertium, "tertium"), schema);
  }

  /**
   * Compiles a condition, as it would stand after WHERE.
   *
   * @throws SqlException if it is not valid for the schema
   */
  public ArrowFilter filter(String sql) {
    return filter(tertium.filter(sql, schema.sql()));
  }

  /** As {@link #filter(String)}, with no SQL text. */
  public ArrowFilter filter(SqlExpression condition) {
    return filter(tertium.filter(condition, schema.sql()));
  }

  private ArrowFilter filter(Filter filter) {
    return new ArrowFilter(filter, new Windows(schema, List.of(filter)));
  }

  /** Starts a projector with no outputs. */
  public ArrowProjector.Builder projector() {
    return new ArrowProjector.Builder(tertium, schema);
  }
}
