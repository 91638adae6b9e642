package dev.tertium.bench.engine;

import dev.tertium.engine.Database;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.Schema;
import dev.tertium.storage.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tertium, through its exported API. */
final class TertiumEngine implements Engine {
  private final Database database = Database.inMemory();

  @Override
  public void load(String table, Path file, @Nullable Schema schema) {
    if (schema == null) {
      database.load(table, file);
    } else {
      database.load(table, file, JsonLoader.create().schema(schema));
    }
  }

  @Override
  public void useThreads(int threads) {
    execute("SET threads = " + threads);
  }

  @Override
  public void execute(String sql) {
    database.execute(sql);
  }

  @Override
  public List<List<@Nullable Object>> query(String sql) {
    Table result = database.query(sql);
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (long row = 0; row < result.rowCount(); row++) {
      List<@Nullable Object> values = new ArrayList<>();
      for (int column = 0; column < result.columnCount(); column++) {
        values.add(result.get(row, column));
      }
      rows.add(values);
    }
    return rows;
  }

  @Override
  public void close() {
    database.close();
  }
}
