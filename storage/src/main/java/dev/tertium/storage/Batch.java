package dev.tertium.storage;

import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.document.Documents;
import dev.tertium.storage.internal.document.LoadedColumns;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Columns of equal length under a schema: what a compiled expression runs over. */
public final class Batch {
  private final Schema schema;
  private final int rowCount;
  private final List<Vector> columns;

  /** The documents that the rows were loaded from. */
  private final @Nullable Vector origin;

  private Batch(Schema schema, int rowCount, List<Vector> columns, @Nullable Vector origin) {
    this.origin = origin;
    this.schema = schema;
    this.rowCount = rowCount;
    this.columns = List.copyOf(columns);
  }

  /** Returns a batch of one column for each field, all of one length. */
  public static Batch of(Schema schema, Column... columns) {
    int rowCount = columns.length == 0 ? 0 : columns[0].size();
    for (Column column : columns) {
      if (column.size() != rowCount) {
        throw new IllegalArgumentException(
            "columns differ in length: " + rowCount + " and " + column.size());
      }
    }
    return of(schema, rowCount, List.of(columns));
  }

  /** Returns a batch of the first {@code rowCount} rows of one column for each field. */
  public static Batch of(Schema schema, int rowCount, List<? extends Column> columns) {
    if (rowCount < 0 || columns.size() != schema.size()) {
      throw new IllegalArgumentException(
          "cannot make "
              + rowCount
              + " rows of "
              + schema.size()
              + " fields from "
              + columns.size()
              + " columns");
    }
    List<Vector> fitted = new ArrayList<>(columns.size());
    for (int i = 0; i < columns.size(); i++) {
      fitted.add(fit(schema.field(i), columns.get(i), rowCount));
    }
    Vector origin = columns instanceof LoadedColumns loaded ? loaded.origin() : null;
    return new Batch(schema, rowCount, fitted, origin);
  }

  private static Vector fit(Field field, Column column, int rowCount) {
    if (!column.type().equals(field.type())) {
      throw new SqlException(
          SqlStates.DATATYPE_MISMATCH,
          "column \""
              + field.name()
              + "\" is "
              + field.type()
              + ", but its values are "
              + column.type());
    }
    if (column.size() < rowCount) {
      throw new IllegalArgumentException(
          "column \"" + field.name() + "\" has " + column.size() + " of " + rowCount + " rows");
    }
    Vector fitted = ((Vector) column).slice(0, rowCount);
    int firstNull = field.nullable() ? -1 : fitted.firstNull();
    if (firstNull >= 0) {
      throw new SqlException(
              SqlStates.NOT_NULL_VIOLATION,
              "NULL_001: column \"" + field.name() + "\" is NOT NULL but holds a NULL")
          .atRow(firstNull);
    }
    return fitted;
  }

  /** Returns the schema. */
  public Schema schema() {
    return schema;
  }

  /** Returns the number of rows. */
  public int rowCount() {
    return rowCount;
  }

  /**
   * Returns each row as JSON: the document that it was loaded from, in which a missing key is still
   * missing, or else an object of its columns.
   */
  public Column documents() {
    return Documents.rows(schema, columns, rowCount, origin);
  }

  /** Returns the column at an index, from 0. */
  public Column column(int index) {
    return columns.get(index);
  }

  /** Returns the first column with exactly this name. */
  public Column column(String name) {
    int index = schema.indexOf(name);
    if (index < 0) {
      throw new SqlException(SqlStates.UNDEFINED_COLUMN, "column \"" + name + "\" does not exist");
    }
    return columns.get(index);
  }
}
