package dev.tertium.engine.internal.plan;

import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import java.util.ArrayList;
import java.util.List;

/**
 * A column of a source, or a field nested in one.
 *
 * @param steps an index into the schema, then one into each field's children
 */
public record ColumnPath(List<Integer> steps) {
  /** The BIGINT that names a row of a source: see {@link Source#rowId}. */
  public static final ColumnPath ROW_ID = new ColumnPath(List.of());

  /** The whole row, as JSON. */
  public static final ColumnPath DOCUMENT = new ColumnPath(List.of(-1));

  public ColumnPath {
    steps = List.copyOf(steps);
  }

  public static ColumnPath of(int column) {
    return new ColumnPath(List.of(column));
  }

  public boolean isDocument() {
    return steps.size() == 1 && steps.get(0) < 0;
  }

  public ColumnPath child(int index) {
    List<Integer> longer = new ArrayList<>(steps);
    longer.add(index);
    return new ColumnPath(longer);
  }

  public Field field(Schema schema) {
    if (steps.isEmpty()) {
      return Field.of("row id", SqlType.BIGINT).notNull();
    }
    if (isDocument()) {
      return Field.of("row", SqlType.JSON).notNull();
    }
    Field field = schema.field(steps.get(0));
    for (int i = 1; i < steps.size(); i++) {
      field = field.children().get(steps.get(i));
    }
    return field;
  }
}
