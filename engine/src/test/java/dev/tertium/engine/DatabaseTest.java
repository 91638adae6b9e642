package dev.tertium.engine;

import static dev.tertium.engine.Answers.assertFails;
import static dev.tertium.engine.Answers.assertRows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.compiler.Warning;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseTest {
  private static final String ENDLESS = "SELECT a.n FROM numbers a, numbers b, numbers c";

  private final List<Warning> warnings = new ArrayList<>();
  private final Database db = Database.builder().onWarning(warnings::add).build();

  @TempDir Path folder;

  @BeforeEach
  void createTables() {
    db.executeScript(
        "CREATE TABLE t (id INT PRIMARY KEY, s TEXT); INSERT INTO t VALUES (1, 'a'), (2, ''), (3, NULL)");
    Schema schema = Schema.builder().add("n", SqlType.BIGINT).build();
    Column numbers = Column.ofLongs(LongStream.range(0, 50_000).toArray());
    db.register("numbers", Table.of(schema, List.of(Batch.of(schema, numbers))));
  }

  @Test
  void parametersGoByPositionOrName() {
    assertThat(
            Answers.text(
                db.query("SELECT id, ? FROM t WHERE id > ? ORDER BY id LIMIT ?", null, "1", 1)))
        .isEqualTo("2,null");
    Statement named =
        db.prepare("SELECT id FROM t WHERE id = :id OR id IN (SELECT :id + 2) ORDER BY 1");
    assertThat(Answers.text(named.bind("id", 1).query())).isEqualTo("1;3");
    assertThat(Answers.text(named.bind("id", 2L).query())).isEqualTo("2");
    assertThat(db.prepare("UPDATE t SET s = ? WHERE id < ?").bind(2, 3).bind(1, "z").execute())
        .isEqualTo(2);
    assertFails(named::query, "42P02");
    assertFails(() -> named.bind("other", 1), "42P02");
    assertFails(() -> db.execute("DELETE FROM t", 1), "42P02");
    assertFails(() -> named.bind("id", new Object()), "42804");
  }

  @Test
  void aPreparedStatementSeesLaterChanges() {
    Statement all = db.prepare("SELECT * FROM later");
    assertFails(all::query, "42P01");
    db.execute("CREATE TABLE later AS SELECT 5 AS five");
    assertThat(all.query().getInt(0, 0)).isEqualTo(5);
  }

  @Test
  void aScriptStopsAtItsFirstFailure() {
    String script = "DELETE FROM t WHERE id = 1;\nSELECT nope FROM t;\nDELETE FROM t";
    assertThat(assertFails(() -> db.executeScript(script), "42703").line()).hasValue(2);
    assertFails(() -> db.executeScript("DELETE FROM t; SELEC"), "42601");
    assertFails(() -> db.query("DELETE FROM t"), "02000");
    assertRows(db, "SELECT COUNT(*) FROM t", "2");
    assertThat(db.prepareScript(script))
        .extracting(Statement::returnsRows)
        .containsExactly(false, true, false);
  }

  @Test
  void aStreamReadsItsSnapshot() {
    long sum = 0;
    try (BatchStream stream = db.prepare("SELECT n FROM numbers").stream()) {
      db.execute("DELETE FROM numbers");
      while (stream.hasNext()) {
        Batch batch = stream.next();
        assertThat(batch.schema()).isEqualTo(stream.schema());
        sum += IntStream.range(0, batch.rowCount()).mapToLong(batch.column(0)::getLong).sum();
      }
      assertThatThrownBy(stream::next).isInstanceOf(NoSuchElementException.class);
    }
    assertThat(sum).isEqualTo(49_999L * 50_000 / 2);
  }

  @Test
  void aQueryStopsOnCancelAndOnClose() {
    Statement endless = db.prepare(ENDLESS + " WHERE a.n >= ?");
    List<Consumer<BatchStream>> ways =
        List.of(BatchStream::cancel, stream -> endless.cancel(), stream -> db.close());
    for (Consumer<BatchStream> stop : ways) {
      try (BatchStream stream = endless.bind(1, 0).stream()) {
        assertThat(stream.next().rowCount()).isPositive();
        stop.accept(stream);
        assertFails(() -> assertThat(stream.hasNext()).isTrue(), "57014");
        assertThat(stream.hasNext()).isFalse();
      }
    }
    assertFails(db, "SELECT 1", "08003");
  }

  @Test
  void batchesThatWereReadAheadAreCancelledToo() {
    try (BatchStream stream =
        db.prepare("SELECT a.n FROM numbers a JOIN numbers b ON a.n + 1 = b.n").stream()) {
      stream.next();
      stream.cancel();
      assertFails(() -> assertThat(stream.hasNext()).isTrue(), "57014");
      assertThat(stream.hasNext()).isFalse();
    }
  }

  @Test
  void aQueryStopsOnInterruptAndOnTimeOut() {
    Thread.currentThread().interrupt();
    try {
      assertFails(db, ENDLESS, "57014");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    db.execute("SET statement_timeout = '20ms'");
    assertThat(assertFails(db, ENDLESS, "57014").reason()).contains("20 ms");
  }

  @Test
  void theHostsExecutorLendsTheThreads() {
    AtomicInteger tasks = new AtomicInteger();
    Executor counting =
        task -> {
          tasks.incrementAndGet();
          ForkJoinPool.commonPool().execute(task);
        };
    try (Database lent = Database.builder().executor(counting).threads(1).build()) {
      lent.register("many", db.query("SELECT n FROM numbers, t x, t y"));
      String sql = "SELECT COUNT(*) FROM many WHERE n % 2 = 0";
      assertRows(lent, sql, "225000");
      assertThat(tasks.get()).isZero();
      lent.execute("SET threads = 3");
      assertRows(lent, sql, "225000");
      assertThat(tasks.get()).isPositive();
    }
  }

  @Test
  void setChangesModesAndSwitches() {
    String sorted = "SELECT id FROM t ORDER BY s, id DESC";
    assertRows(db, sorted, "2;1;3");
    db.execute("SET null_mode = 'oracle'");
    assertRows(db, sorted, "1;3;2");
    assertRows(db, "SELECT * FROM t WHERE id = 2", "2,null");
    assertRows(db, "SELECT (SELECT t.s), COUNT(*) FROM t GROUP BY s ORDER BY 2", "a,1;null,2");
    db.execute("SET nulls_sort_low TO on");
    assertRows(db, sorted, "3;2;1");
    db.execute("RESET empty_string_is_null");
    assertRows(db, "SELECT id FROM t ORDER BY s DESC", "1;2;3");
    db.execute("RESET ALL");
    assertRows(db, sorted, "2;1;3");
    assertThat(assertFails(db, "SET thread = 1", "42704").reason()).contains("threads");
    for (String bad :
        List.of(
            "threads = 0",
            "null_mode = 'lax'",
            "statement_timeout = '1 week'",
            "null_warnings = 2")) {
      assertFails(db, "SET " + bad, "22023");
    }
  }

  @Test
  void notInWarnsOnlyOfASubqueryThatCanHoldNull() {
    db.execute("SELECT 1 FROM t WHERE id NOT IN (SELECT id FROM t)");
    db.execute("SELECT 1 FROM t WHERE s NOT IN (SELECT s FROM t WHERE s IS NOT NULL)");
    db.execute("SELECT 1 FROM t WHERE s IN (SELECT s FROM t)");
    assertThat(warnings).isEmpty();
    String risky = "SELECT 1 FROM t WHERE s NOT IN (SELECT s FROM t) OR s = NULL";
    try (BatchStream stream = db.prepare(risky).stream()) {
      assertThat(stream.warnings())
          .isEqualTo(warnings)
          .extracting(Warning::code)
          .containsExactly("NULL_003", "NULL_002");
    }
    db.execute("SET warnings_as_errors = on");
    assertFails(db, risky, "22004");
  }

  @Test
  void sqlReadsFilesOnlyWhereTheHostAllowsIt() throws IOException {
    Path allowed = Files.createDirectory(folder.resolve("allowed"));
    Path inside = Files.writeString(allowed.resolve("orders.jsonl"), "{\"n\": 1}\n{\"n\": 2}\n");
    Path outside = Files.writeString(folder.resolve("other.jsonl"), "{\"n\": 3}\n");
    Files.createSymbolicLink(allowed.resolve("link.jsonl"), outside);
    db.save("t", allowed.resolve("t.tertium"));
    assertFails(db, "SELECT * FROM '" + inside + "'", "42501");
    try (Database open = Database.builder().allowFiles(allowed).build()) {
      assertRows(
          open,
          "SELECT orders.n, s FROM 'orders.jsonl' JOIN 't.tertium' ON n = id ORDER BY n",
          "1,a;2,");
      assertFails(open, "SELECT * FROM 'missing.jsonl'", "58P01");
      for (Object name : List.of("../other.jsonl", "../missing.jsonl", "link.jsonl", outside)) {
        assertFails(open, "SELECT * FROM '" + name + "'", "42501");
      }
    }
  }

  @Test
  void aResolverIsAskedOnceForEachName() {
    List<String> asked = new ArrayList<>();
    Function<String, Table> resolver =
        name -> {
          asked.add(name);
          return db.query("SELECT id FROM t");
        };
    try (Database resolving = Database.builder().fileResolver(resolver).build()) {
      assertRows(resolving, "SELECT COUNT(*) FROM '-' a, '-' b", "9");
    }
    assertThat(asked).containsExactly("-");
  }

  @Test
  void tablesComeFromJsonFilesAndTableFiles() throws IOException {
    Path json =
        Files.writeString(folder.resolve("feed.json"), "{\"rows\": [{\"n\": 1}, {\"n\": 2}]}");
    db.load("feed", json, JsonLoader.create().rows("$.rows"));
    assertRows(db, "SELECT SUM(n) FROM feed", "3");
    db.load("feed", json);
    assertRows(db, "SELECT feed.rows[1].n FROM feed", "2");
    db.save("t", folder.resolve("t.tertium"));
    db.open("copy", folder.resolve("t.tertium"));
    assertRows(db, "SELECT * FROM copy ORDER BY id", "1,a;2,;3,null");
    assertFails(db, "INSERT INTO copy VALUES (1, 'again')", "23505");
  }

  @Test
  void anEqualityInEveryArmOfAnOrIsAJoinKey() {
    String join =
        "SELECT x.id FROM t x, t y WHERE (x.id = y.id AND x.s = 'a') OR (x.id = y.id AND y.s IS NULL) ORDER BY 1";
    assertRows(db, join, "1;3");
    assertThat(Answers.text(db.query("EXPLAIN " + join))).contains("Hash");
  }

  @Test
  void explainRunsTheQueryOnlyToAnalyzeIt() {
    String failing = "SELECT 1 / (id - 1) FROM t";
    assertThat(Answers.text(db.query("EXPLAIN " + failing))).contains("Scan");
    assertFails(db, "EXPLAIN ANALYZE " + failing, "22012");
    assertFails(db, "EXPLAIN DELETE FROM t", "0A000");
    Statement query = db.prepare("SELECT id FROM t WHERE s > 'A'");
    assertThat(query.explain(true, false)).containsIgnoringCase("unknown");
    assertThat(query.explain(false, true)).contains("INVOKE");
  }
}
