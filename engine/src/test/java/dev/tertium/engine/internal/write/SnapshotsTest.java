package dev.tertium.engine.internal.write;

import static dev.tertium.engine.Answers.assertFails;
import static dev.tertium.engine.Answers.assertRows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.engine.Answers;
import dev.tertium.engine.BatchStream;
import dev.tertium.engine.Database;
import dev.tertium.engine.Statement;
import dev.tertium.engine.internal.catalog.Chunk;
import dev.tertium.engine.internal.catalog.Chunks;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class SnapshotsTest {
  @Test
  void aStreamAndAResultKeepTheirRows() {
    try (Database db = Database.inMemory()) {
      db.executeScript(
          "CREATE TABLE t (n INT, s TEXT, b BOOLEAN); INSERT INTO t VALUES (1, 'a', TRUE), (NULL, NULL, NULL)");
      Table before = db.query("SELECT * FROM t");
      try (BatchStream stream = db.prepare("SELECT * FROM t").stream()) {
        db.executeScript(
            "INSERT INTO t VALUES (3, 'c', TRUE); UPDATE t SET n = 0; DELETE FROM t; DROP TABLE t");
        assertThat(Answers.text(Table.of(stream.schema(), List.of(stream.next()))))
            .isEqualTo("1,a,true;null,null,null");
      }
      assertThat(Answers.text(before)).isEqualTo("1,a,true;null,null,null");
    }
  }

  @Test
  void appendingCopiesNoRowsAndAFullChunkIsEncoded() {
    Schema schema = Schema.builder().add("n", SqlType.BIGINT).build();
    Chunk row = new Chunk(List.of(new ConstantVector(SqlType.BIGINT, 1L, 1)), 1, null);
    Set<long[]> arrays = Collections.newSetFromMap(new IdentityHashMap<>());
    Appender appender = new Appender();
    Chunks chunks = Chunks.of(List.of());
    for (int i = 1; i < Vector.CHUNK_ROWS; i++) {
      chunks = appender.append(schema, chunks, row.columns(), 1);
      arrays.add(((LongVector) chunks.get(0).columns().get(0)).values());
    }
    assertThat(arrays).hasSizeLessThan(15);
    assertThat(appender.append(schema, chunks, row.columns(), 1).get(0).columns().get(0).encoding())
        .isEqualTo("int8");
  }

  /** Each statement keeps the sum at zero and the count even, and any may be cancelled. */
  @Test
  void readersSeeOnlyWholeStatementsAndNoThreadIsLeft() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    ExecutorService threads = Executors.newFixedThreadPool(3);
    AtomicReference<Statement> running = new AtomicReference<>();
    AtomicBoolean done = new AtomicBoolean();
    try (Database db = Database.builder().executor(threads).threads(2).build()) {
      db.executeScript(
          "CREATE TABLE t (id INT PRIMARY KEY, n INT); INSERT INTO t VALUES (1, 5), (-1, -5)");
      for (int size = 1; size <= Vector.CHUNK_ROWS / 2; size *= 2) {
        db.execute("INSERT INTO t SELECT id + sign(id) * ?, n FROM t", size);
      }
      Runnable reader =
          () -> {
            for (int round = 0; !done.get() || round < 2; round++) {
              assertRows(db, "SELECT sum(n), sum(id), count(*) % 2 FROM t", "0,0,0");
              assertRows(
                  db, "SELECT COALESCE(sum(n), 0) FROM t WHERE id IN (7, -7, 20001, -20001)", "0");
              if (round % 5 == 0 && running.get() != null) {
                running.get().cancel();
              }
              LockSupport.parkNanos(2_000_000);
            }
          };
      List<Future<?>> readers = List.of(threads.submit(reader), threads.submit(reader));
      long expected = 2L * Vector.CHUNK_ROWS;
      for (int i = 0; i < 90; i++) {
        String[] writes = {
          "INSERT INTO t VALUES (:i + 20000, :i), (-:i - 20000, -:i)",
          "UPDATE t SET n = n + sign(id) WHERE abs(id) % 10 = :i % 10",
          "DELETE FROM t WHERE abs(id) % 40 = :i % 40"
        };
        running.set(db.prepare(writes[i % 3]).bind("i", i));
        try {
          expected += running.get().execute() * (1 - i % 3);
        } catch (SqlException e) {
          assertThat(e.sqlState()).isEqualTo("57014");
        }
      }
      done.set(true);
      for (Future<?> finished : readers) {
        finished.get();
      }
      assertRows(db, "SELECT count(*) FROM t", Long.toString(expected));
    } finally {
      done.set(true);
      threads.shutdown();
    }
    assertThat(threads.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
    assertThat(Thread.getAllStackTraces().keySet())
        .allMatch(
            thread ->
                before.contains(thread)
                    || thread.getName().startsWith("pool-")
                    || thread instanceof ForkJoinWorkerThread);
  }

  @Test
  void aWriterThatWaitsItsTurnCanTimeOutWhileReadersGoOn() throws Exception {
    CountDownLatch writing = new CountDownLatch(1);
    CompletableFuture<Table> file = new CompletableFuture<>();
    Function<String, Table> slow =
        name -> {
          writing.countDown();
          return file.join();
        };
    try (Database db = Database.builder().fileResolver(slow).build()) {
      db.execute("CREATE TABLE t (n INT)");
      FutureTask<Long> first =
          new FutureTask<>(() -> db.execute("INSERT INTO t SELECT * FROM 'slow'"));
      new Thread(first).start();
      writing.await();
      try {
        assertRows(db, "SELECT count(*) FROM t", "0");
        db.execute("SET statement_timeout = 20");
        assertFails(db, "INSERT INTO t VALUES (2)", "57014");
        db.execute("SET statement_timeout = 0");
      } finally {
        file.complete(JsonLoader.create().loadText("{\"n\":1}"));
      }
      assertThat(first.get()).isOne();
      assertRows(db, "SELECT n FROM t", "1");
    }
  }
}
