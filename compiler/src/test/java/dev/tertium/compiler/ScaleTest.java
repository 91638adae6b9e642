package dev.tertium.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;

/** Large expressions give right answers from methods that the JIT compiles, and classes unload. */
class ScaleTest {
  private static final int LARGEST_COMPILED_METHOD = 8000;
  private static final int ROWS = 700;
  private static final Schema SCHEMA =
      Schema.builder()
          .add("a", SqlType.BIGINT)
          .add("b", SqlType.BIGINT)
          .add("s", SqlType.VARCHAR)
          .build();
  private static final long[] A = new Random(1).longs(ROWS, 0, 12_000).toArray();
  private static final long[] B = new Random(2).longs(ROWS, 0, 12_000).toArray();
  private static final Batch BATCH =
      Batch.of(
          SCHEMA,
          Column.ofLongs(A),
          Column.ofLongs(B),
          Column.ofStrings(LongStream.of(A).mapToObj(a -> "v" + a).toArray(String[]::new)));

  private static String repeat(int count, String separator, IntFunction<String> term) {
    return IntStream.range(0, count).mapToObj(term).collect(Collectors.joining(separator));
  }

  private static void check(String sql, Batch batch, IntFunction<Object> expected) {
    List<Object> rows = IntStream.range(0, batch.rowCount()).mapToObj(expected).toList();
    Projection projection = Tertium.create().projection(sql, batch.schema());
    assertThat(Samples.values(projection.evaluate(batch))).isEqualTo(rows);
    assertThat(largestMethod(projection)).isBetween(1, LARGEST_COMPILED_METHOD);
    if (projection.type().equals(SqlType.BOOLEAN)) {
      Filter filter = Tertium.create().filter(sql, batch.schema());
      assertThat(Samples.values(Column.ofBooleans(filter.select(batch), null))).isEqualTo(rows);
      assertThat(largestMethod(filter)).isBetween(1, LARGEST_COMPILED_METHOD);
    }
  }

  /** Reads each method's {@code code_length}, as chapter 4 of the JVM specification lays it out. */
  private static int largestMethod(CompiledExpression compiled) {
    ClassReader reader = new ClassReader(compiled.program().classBytes());
    char[] buffer = new char[reader.getMaxStringLength()];
    int at = reader.header + 8 + 2 * reader.readUnsignedShort(reader.header + 6);
    int largest = 0;
    for (int table = 0; table < 2; table++) {
      int members = reader.readUnsignedShort(at);
      at += 2;
      for (int member = 0; member < members; member++) {
        int attributes = reader.readUnsignedShort(at + 6);
        at += 8;
        for (int attribute = 0; attribute < attributes; attribute++) {
          if (reader.readUTF8(at, buffer).equals("Code")) {
            largest = Math.max(largest, reader.readInt(at + 10));
          }
          at += 6 + reader.readInt(at + 2);
        }
      }
    }
    return largest;
  }

  @Test
  void caseOfTwoThousandArms() {
    check(
        "CASE " + repeat(2000, " ", n -> "WHEN a < " + 5 * n + " THEN b + " + n) + " END",
        BATCH,
        row -> A[row] < 9995 ? B[row] + A[row] / 5 + 1 : null);
    check(
        "CASE a + 1 " + repeat(2000, " ", n -> "WHEN " + n + " THEN 'r" + n + "'") + " ELSE s END",
        BATCH,
        row -> A[row] + 1 < 2000 ? "r" + (A[row] + 1) : "v" + A[row]);
  }

  @Test
  void fiveThousandOredTerms() {
    check(
        repeat(5000, " OR ", n -> "(a = " + n + " AND b + 1 > " + 2 * n + ")"),
        BATCH,
        row -> A[row] < 5000 && B[row] + 1 > 2 * A[row]);
    check(
        repeat(5000, " OR ", n -> "a = " + 2 * n),
        BATCH,
        row -> A[row] < 10_000 && A[row] % 2 == 0);
  }

  @Test
  void aThousandColumns() {
    Schema.Builder schema = Schema.builder();
    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < 1000; c++) {
      schema.add("c" + c, SqlType.BIGINT);
      columns.add(Column.ofLongs(LongStream.range(c, c + 70).toArray()));
    }
    Batch wide = Batch.of(schema.build(), 70, columns);
    check(repeat(1000, " AND ", c -> "c" + c + " < 1030"), wide, row -> 999 + row < 1030);
    check(repeat(1000, " + ", c -> "c" + c), wide, row -> 499_500L + 1000L * row);
    check("GREATEST(" + repeat(1000, ", ", c -> "c" + c) + ")", wide, row -> 999L + row);
  }

  @Test
  void inListOfAHundredThousand() {
    check("a IN (" + repeat(100_000, ",", n -> "" + 3 * n) + ")", BATCH, row -> A[row] % 3 == 0);
    check(
        "s NOT IN (" + repeat(100_000, ",", n -> "'v" + 3 * n + "'") + ")",
        BATCH,
        row -> A[row] % 3 != 0);
  }

  /** Each form is nested as deep as is accepted, which a binary search finds. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          a; @ + b
          s; @ || s
          a; b - (@)
          a; @::text::bigint
          a; abs(@ + 1 - 1 + 1 - 1 + 1 - 1 + 1 - 1 + 1 - 1 + 1 - 1 + 1 - 1)
          a; GREATEST(@, b)
          a; NULLIF(@, b)
          a; CASE WHEN @ BETWEEN 1 AND b THEN a END
          a > 1; @ XOR b > a
          a > 1; @ IS NULL
          a > 1; (NOT @ OR b > a) AND a < 9
          """)
  void nestingEndsInALimitAndNotInAStackOverflow(String seed, String form) {
    List<String> nested = Stream.iterate(seed, sql -> form.replace("@", sql)).limit(1300).toList();
    int accepted = 0;
    for (int step = 1024; step > 0; step /= 2) {
      try {
        Tertium.create().projection(nested.get(Math.min(accepted + step, 1299)), SCHEMA);
        accepted = Math.min(accepted + step, 1299);
      } catch (SqlException e) {
        assertThat(e).hasMessageContaining("limit sql_nesting");
      }
    }
    assertThat(accepted).isGreaterThan(20);
    Projection deepest = Tertium.create().projection(nested.get(accepted), SCHEMA);
    Bitmap firstRow = Bitmap.allocate(ROWS);
    firstRow.set(0);
    assertThat(deepest.evaluate(BATCH, firstRow).get(0))
        .isEqualTo(deepest.trace(BATCH, 0).result().value());
  }

  /** The full run is {@code -Dshapes=100000 -Dmetaspace=128m}. */
  @Test
  void distinctShapesFitInBoundedMetaspace(@TempDir Path folder) throws Exception {
    Path log = folder.resolve("log");
    int shapes = Integer.getInteger("shapes", 8000);
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:MaxMetaspaceSize=" + System.getProperty("metaspace", "24m"),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                ManyShapes.class.getName(),
                Integer.toString(shapes))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(child.waitFor(20, TimeUnit.MINUTES)).isTrue();
      assertThat(child.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      child.destroyForcibly();
    }
  }
}
