package dev.tertium.bench.engine;

import dev.tertium.storage.Schema;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that answers SQL on its own copy of the tables. */
public interface Engine extends AutoCloseable {
  String TERTIUM = "Tertium";
  String DUCKDB = "DuckDB";
  String H2 = "H2";

  static Engine named(String name) {
    return switch (name) {
      case TERTIUM -> new TertiumEngine();
      case DUCKDB -> new DuckDbEngine();
      case H2 -> new H2Engine();
      default -> throw new IllegalArgumentException("no engine is called " + name);
    };
  }

  /** Loads JSON Lines, with the types that the engine infers unless a schema is given. */
  void load(String table, Path file, @Nullable Schema schema);

  void useThreads(int threads);

  /** Runs a statement that has no result. */
  void execute(String sql);

  /** Parses, plans and runs a query, and reads all of its result. */
  List<List<@Nullable Object>> query(String sql);

  @Override
  void close();
}
