package dev.tertium.engine.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.compiler.Filter;
import dev.tertium.compiler.Tertium;
import dev.tertium.engine.Database;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  private static final int CAP_MINUTES = 8;

  @TempDir Path folder;

  private static List<Trial> trials() {
    return Stream.of(SqlTrials.all(), JsonTrials.all(), ValueTrials.all())
        .flatMap(List::stream)
        .toList();
  }

  /** Runs the trials whose names match the argument, on the default stack of a new thread. */
  static final class SmallJvm {
    private SmallJvm() {}

    public static void main(String[] arguments) {
      try (Database db = Database.inMemory()) {
        db.execute("CREATE TABLE one AS SELECT 1::bigint AS a");
        db.register("big", Table.of(Trial.SCHEMA, List.of(Trial.BATCH)));
        for (Trial trial : trials()) {
          if (trial.name().matches(arguments[0])) {
            System.out.print(trial.name() + ": ");
            System.out.flush();
            System.out.println(outcome(trial, db));
          }
        }
      }
    }

    private static String outcome(Trial trial, Database db) {
      try {
        trial.verify(db);
        return "passed";
      } catch (RuntimeException | AssertionError e) {
        return e.toString().replace('\n', ' ');
      }
    }
  }

  @Test
  void eachLimitHoldsInASmallHeap() throws Exception {
    Path log = folder.resolve("log");
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-Xss1m",
                "-XX:TieredStopAtLevel=1",
                // G1 does not move large arrays, so whether one finds room there is a matter of
                // luck.
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                SmallJvm.class.getName(),
                ".*")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      boolean ended = jvm.waitFor(CAP_MINUTES, TimeUnit.MINUTES);
      List<String> outcomes = Files.readAllLines(log);
      assertThat(outcomes).filteredOn(line -> !line.endsWith(": passed")).isEmpty();
      assertThat(ended).isTrue();
      assertThat(outcomes).hasSameSizeAs(trials());
    } finally {
      jvm.destroyForcibly();
    }
  }

  @Test
  void everyLimitIsTried() {
    assertThat(trials()).extracting(Trial::expected).contains((Object[]) Limit.values());
  }

  @Test
  void aSmallStackGivesASqlException() throws Exception {
    String sql = "SELECT 1" + " EXCEPT SELECT 2 UNION SELECT 1".repeat(20_000);
    Tertium lax =
        Tertium.builder().limits(Limits.defaults().with(Limit.SQL_NESTING, 1_000_000)).build();
    try (Database db = Database.builder().tertium(lax).build()) {
      dev.tertium.engine.Answers.assertRows(db, "SELECT 1 EXCEPT SELECT 2 UNION SELECT 1", "1");
      FutureTask<SqlException> query =
          new FutureTask<>(() -> dev.tertium.engine.Answers.assertFails(db, sql, "54001"));
      new Thread(null, query, "small", 256 << 10).start();
      assertThat(query.get()).hasMessageContaining("sql_nesting");
      dev.tertium.engine.Answers.assertRows(db, "SELECT 1", "1");
    }
  }

  @Test
  void anInterruptStopsASlowFilter() {
    Filter slow = Tertium.create().filter("repeat(s, 500) ~ '(s[0-9]*){200}x'", Trial.SCHEMA);
    Thread.currentThread().interrupt();
    try {
      dev.tertium.engine.Answers.assertFails(() -> slow.count(Trial.BATCH), "57014");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
