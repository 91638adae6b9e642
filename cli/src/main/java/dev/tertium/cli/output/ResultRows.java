package dev.tertium.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.compiler.Projection;
import dev.tertium.compiler.Tertium;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns batches into the values that a {@link RowWriter} takes. */
public final class ResultRows {
  /** Dates, times and intervals are printed as SQL casts them to text. */
  private record TextCast(Schema schema, Projection projection) {
    static TextCast of(SqlType type) {
      Schema schema = Schema.builder().add("v", type).build();
      return new TextCast(schema, Tertium.create().projection("CAST(v AS VARCHAR)", schema));
    }

    Column apply(Column column) {
      return projection.evaluate(Batch.of(schema, column));
    }
  }

  private final int width;
  private final Map<SqlType, TextCast> casts = new HashMap<>();

  public ResultRows(Schema schema) {
    this.width = schema.size();
  }

  public void copy(Iterator<Batch> batches, RowWriter writer) throws IOException {
    while (batches.hasNext()) {
      Batch batch = batches.next();
      List<Column> columns = new ArrayList<>();
      for (int i = 0; i < width; i++) {
        columns.add(printable(batch.column(i)));
      }
      for (int row = 0; row < batch.rowCount(); row++) {
        List<@Nullable Object> values = new ArrayList<>(width);
        for (Column column : columns) {
          values.add(value(column, row));
        }
        writer.row(values);
      }
    }
    writer.finish();
  }

  private Column printable(Column column) {
    return switch (column.type().kind()) {
      case DATE, TIME, TIMESTAMP, INTERVAL ->
          casts.computeIfAbsent(column.type(), TextCast::of).apply(column);
      default -> column;
    };
  }

  private static @Nullable Object value(Column column, int row) {
    Object value = column.get(row);
    if (value instanceof JsonNode item && column.type().equals(SqlType.VARIANT)) {
      return item.isTextual() ? item.textValue() : item.isNull() ? null : item;
    }
    return value;
  }
}
