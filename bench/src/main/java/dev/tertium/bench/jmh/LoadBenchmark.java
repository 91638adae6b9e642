package dev.tertium.bench.jmh;

import dev.tertium.bench.data.Dataset;
import dev.tertium.bench.engine.Engine;
import dev.tertium.engine.Database;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.TableFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** From a file to the answer of a first filter. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls setUp first.
public class LoadBenchmark {
  /** Stands in the place of an engine for Tertium on its own table file. */
  public static final String TABLE_FILE = "table file";

  private static final String FILTER = "SELECT COUNT(*) FROM events WHERE a < 500 AND u > 0.5";

  @Param({Engine.TERTIUM, Engine.DUCKDB, TABLE_FILE})
  public String engine;

  @Param("1")
  public int threads;

  private Path file;

  /** Saves the main table as a table file, unless that was done before. */
  public static Path tableFile(Dataset dataset) {
    Path saved = Path.of(dataset.events() + ".tertium");
    if (!Files.exists(saved)) {
      TableFile.save(JsonLoader.create().load(dataset.events()), saved);
    }
    return saved;
  }

  public static List<List<@Nullable Object>> answer(String engine, Path file, int threads) {
    if (engine.equals(TABLE_FILE)) {
      try (Database database = Database.builder().threads(threads).build()) {
        database.open("events", file);
        return List.of(Collections.singletonList(database.query(FILTER).get(0, 0)));
      }
    }
    try (Engine fresh = Engine.named(engine)) {
      fresh.useThreads(threads);
      fresh.load("events", file, null);
      return fresh.query(FILTER);
    }
  }

  @Setup
  public void setUp(DataState data) {
    file = engine.equals(TABLE_FILE) ? tableFile(data.dataset()) : data.dataset().events();
  }

  @Benchmark
  public Object run() {
    return answer(engine, file, threads);
  }
}
