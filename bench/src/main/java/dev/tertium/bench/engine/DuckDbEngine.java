package dev.tertium.bench.engine;

import dev.tertium.storage.Schema;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** DuckDB, on tables of its own in memory. */
final class DuckDbEngine extends JdbcEngine {
  DuckDbEngine() {
    super("jdbc:duckdb:");
    execute("SET autoinstall_known_extensions = false");
  }

  @Override
  public void load(String table, Path file, @Nullable Schema schema) {
    String columns =
        schema == null
            ? ""
            : schema.fields().stream()
                .map(field -> field.name() + ": '" + field.type() + "'")
                .collect(Collectors.joining(", ", ", columns = {", "}"));
    String path = file.toString().replace("'", "''");
    execute(
        "CREATE TABLE "
            + table
            + " AS FROM read_json('"
            + path
            + "', format = 'newline_delimited'"
            + columns
            + ")");
  }

  @Override
  public void useThreads(int threads) {
    execute("SET threads = " + threads);
  }
}
