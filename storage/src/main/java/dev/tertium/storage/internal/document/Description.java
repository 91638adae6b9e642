package dev.tertium.storage.internal.document;

import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Describes each path of a table. */
public final class Description {
  private static final Pattern PLAIN_KEY = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");
  private static final int SHARE_DIGITS = 4;
  private static final Schema SCHEMA =
      Schema.builder()
          .add("path", SqlType.VARCHAR)
          .add("type", SqlType.VARCHAR)
          .add("null_share", SqlType.DOUBLE)
          .add("missing_share", SqlType.DOUBLE)
          .add("encoding", SqlType.VARCHAR)
          .build();

  private final long rowCount;
  private final List<VectorBuilder> columns =
      SCHEMA.fields().stream().map(field -> new VectorBuilder(field.type())).toList();

  private Description(long rowCount) {
    this.rowCount = rowCount;
  }

  public static Table of(Table table) {
    Shape rows = Shape.ofRows();
    table.schema().fields().forEach(field -> rows.key(field.name()));
    for (Batch batch : table.batches()) {
      Vector origin = Documents.origin(batch);
      List<Vector> columns = Documents.columns(batch);
      if (origin != null && RowDocuments.changed(table.schema(), columns, origin).isEmpty()) {
        rows.add(origin);
        continue;
      }
      Vector everywhere = new ConstantVector(SqlType.BOOLEAN, true, batch.rowCount());
      for (int i = 0; i < columns.size(); i++) {
        String name = table.schema().field(i).name();
        Shape shape = rows.key(name);
        if (shape != null) {
          shape.add(new Member(name, columns.get(i), everywhere));
        }
      }
    }
    Description description = new Description(table.rowCount());
    description.add("", table.schema().fields(), rows);
    Column[] built = description.columns.stream().map(VectorBuilder::build).toArray(Column[]::new);
    return Table.of(SCHEMA, List.of(Batch.of(SCHEMA, built)));
  }

  /** A key as SQL spells it. */
  static String quote(String key) {
    return PLAIN_KEY.matcher(key).matches() ? key : '"' + key.replace("\"", "\"\"") + '"';
  }

  private void add(String prefix, List<Field> fields, @Nullable Shape parent) {
    for (Field field : fields) {
      String path = prefix + quote(field.name());
      Shape shape = parent == null ? null : parent.key(field.name());
      columns.get(0).append(path);
      columns.get(1).append(field.type().toString());
      columns.get(2).append(shape == null ? null : share(shape.present() - shape.notNull()));
      columns.get(3).append(shape == null ? null : share(rowCount - shape.present()));
      columns.get(4).append(shape == null ? null : encoding(shape));
      add(path + ".", field.children(), shape);
    }
  }

  private static String encoding(Shape shape) {
    return shape.encodings().isEmpty() ? "null" : String.join(", ", shape.encodings());
  }

  /** Rounded to so many digits that a single row still shows. */
  private Double share(long rows) {
    double steps = Math.pow(10, Math.max(SHARE_DIGITS, Long.toString(rowCount).length()));
    return rowCount == 0 ? 0 : Math.rint(steps * rows / rowCount) / steps;
  }
}
