package dev.tertium.compiler.internal.batch;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.document.Documents;
import dev.tertium.storage.internal.vector.Vector;
import java.util.List;

/**
 * Where the values of an {@link Expr.Input} are in a batch.
 *
 * @param column the index of the top-level field in the schema that was compiled against
 * @param path that field, and then each nested field down to the input's
 */
public record InputColumn(Expr.Input input, int column, List<Field> path) {
  /** Finds the values by name, so that a batch need hold only the columns that are read. */
  public Vector in(Batch batch) {
    Field field = path.get(0);
    Schema schema = batch.schema();
    boolean inPlace = column < schema.size() && schema.field(column).name().equals(field.name());
    int index = inPlace ? column : schema.indexOf(field.name());
    if (index < 0) {
      throw new SqlException(
          SqlStates.UNDEFINED_COLUMN, "the batch has no column " + Names.quote(field.name()));
    }
    Vector values = ((Vector) batch.column(index)).loaded();
    if (!values.type().equals(field.type())) {
      throw new SqlException(
          SqlStates.DATATYPE_MISMATCH,
          "column "
              + Names.quote(field.name())
              + " was compiled as "
              + field.type()
              + ", but the batch holds "
              + values.type());
    }
    int firstNull = !field.nullable() && schema.field(index).nullable() ? values.firstNull() : -1;
    if (firstNull >= 0) {
      throw new SqlException(
              SqlStates.NOT_NULL_VIOLATION,
              "NULL_001: column "
                  + Names.quote(field.name())
                  + " was compiled as NOT NULL but holds a NULL")
          .atRow(firstNull);
    }
    for (int i = 1; i < path.size(); i++) {
      values = Documents.child(values, path.get(i)).loaded();
    }
    return values;
  }
}
