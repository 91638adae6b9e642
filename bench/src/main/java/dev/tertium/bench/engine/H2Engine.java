package dev.tertium.bench.engine;

import dev.tertium.storage.Batch;
import dev.tertium.storage.Field;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.Schema;
import dev.tertium.storage.Table;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** H2 in memory. It has no nested fields, so they are left out, and it indexes no column. */
final class H2Engine extends JdbcEngine {
  H2Engine() {
    super("jdbc:h2:mem:;OPTIMIZE_REUSE_RESULTS=FALSE");
  }

  @Override
  public void load(String table, Path file, @Nullable Schema schema) {
    Table source =
        (schema == null ? JsonLoader.create() : JsonLoader.create().schema(schema)).load(file);
    List<Field> fields =
        source.schema().fields().stream().filter(field -> field.children().isEmpty()).toList();
    execute(
        fields.stream()
            .map(field -> field.name() + " " + field.type())
            .collect(Collectors.joining(", ", "CREATE TABLE " + table + " (", ")")));
    String marks = String.join(", ", Collections.nCopies(fields.size(), "?"));
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO " + table + " VALUES (" + marks + ")")) {
      for (Batch batch : source.batches()) {
        for (int row = 0; row < batch.rowCount(); row++) {
          for (int i = 0; i < fields.size(); i++) {
            insert.setObject(i + 1, batch.column(fields.get(i).name()).get(row));
          }
          insert.addBatch();
        }
        insert.executeBatch();
      }
    } catch (SQLException e) {
      throw new IllegalStateException("cannot load " + file, e);
    }
  }

  @Override
  public void useThreads(int threads) {
    if (threads != 1) {
      throw new IllegalArgumentException("H2 runs a query on one thread");
    }
  }
}
