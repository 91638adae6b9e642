package dev.tertium.engine.sqllogictest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tertium.engine.Database;
import dev.tertium.engine.TestResources;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs SQLite's sqllogictest corpus as the engine {@code postgresql}. A record must pass unless
 * {@code sqllogictest/exceptions.txt} lists it, and then it must fail in the way listed there.
 * {@code -Dsqllogictest.only=text} picks the files whose path holds the text.
 */
class SqlLogicTest {
  private static final String WRONG_ANSWER = "answer";
  private static final String NO_ERROR = "success";
  private static final int MOST_SHOWN = 12;

  /** {@code kind} is a SQLSTATE, or says that the answer was wrong or an error was missing. */
  private record Failure(String kind, String detail) {}

  @TestFactory
  List<DynamicTest> corpus() throws IOException {
    String shared = System.getProperty("shared.dir");
    assumeTrue(shared != null && !shared.isEmpty(), "shared.dir is not set");
    Path root = Path.of(shared, "sqllogictest");
    List<String> names;
    try (Stream<Path> files = Files.walk(root)) {
      names =
          files
              .map(file -> root.relativize(file).toString().replace('\\', '/'))
              .filter(name -> name.endsWith(".test"))
              .sorted()
              .toList();
    }
    Map<String, Map<Integer, String>> exceptions = exceptions();
    assertThat(names).isNotEmpty().containsAll(exceptions.keySet());
    return names.stream()
        .filter(name -> name.contains(System.getProperty("sqllogictest.only", "")))
        .map(
            name ->
                DynamicTest.dynamicTest(
                    name, () -> run(root.resolve(name), exceptions.getOrDefault(name, Map.of()))))
        .toList();
  }

  /** For each file, the kind of failure that is expected at each line. */
  private static Map<String, Map<Integer, String>> exceptions() throws IOException {
    Map<String, Map<Integer, String>> exceptions = new HashMap<>();
    for (String line : TestResources.lines("/sqllogictest/exceptions.txt")) {
      if (!line.isBlank() && !line.startsWith("#")) {
        String[] words = line.split("\\s+", 4);
        assertThat(words).as("file, line, failure and reason").hasSize(4);
        exceptions
            .computeIfAbsent(words[0], unused -> new HashMap<>())
            .put(Integer.valueOf(words[1]), words[2]);
      }
    }
    return exceptions;
  }

  private static void run(Path file, Map<Integer, String> exceptions) throws Exception {
    List<Script.Entry> entries = Script.read(file, "postgresql");
    assertThat(entries).isNotEmpty();
    Map<Integer, String> unmet = new TreeMap<>(exceptions);
    List<String> failures = new ArrayList<>();
    try (Database db = Database.builder().timeout(Duration.ofMinutes(1)).build()) {
      for (Script.Entry entry : entries) {
        Failure failure = check(db, entry);
        if (failure != null && !unmet.remove(entry.line(), failure.kind())) {
          failures.add(
              entry.line() + " " + failure.kind() + ": " + entry.sql() + "\n" + failure.detail());
        }
      }
    }
    unmet.forEach((line, kind) -> failures.add(line + " is listed as failing with " + kind));
    if (!failures.isEmpty()) {
      throw new AssertionError(
          failures.size()
              + " of "
              + entries.size()
              + " records failed:\n"
              + failures.stream().limit(MOST_SHOWN).collect(Collectors.joining("\n")));
    }
  }

  private static Failure check(Database db, Script.Entry entry) throws NoSuchAlgorithmException {
    boolean mustFail = entry.header().equals(List.of("statement", "error"));
    try {
      if (entry.header().get(0).equals("query")) {
        return compare(db.query(entry.sql()), entry);
      }
      db.execute(entry.sql());
      return mustFail ? new Failure(NO_ERROR, "an error was expected") : null;
    } catch (SqlException e) {
      return mustFail ? null : new Failure(e.sqlState(), e.reason());
    } catch (RuntimeException e) {
      throw new AssertionError("line " + entry.line() + ": " + entry.sql(), e);
    }
  }

  private static Failure compare(Table result, Script.Entry entry) throws NoSuchAlgorithmException {
    String types = entry.header().get(1);
    if (result.columnCount() != types.length()) {
      return new Failure(WRONG_ANSWER, "gave " + result.columnCount() + " columns");
    }
    String sort = entry.header().size() > 2 ? entry.header().get(2) : "nosort";
    List<String> values = ResultText.values(result, types, sort);
    List<String> expected = entry.expected();
    boolean hashed = expected.size() == 1 && expected.get(0).contains(" values hashing to ");
    List<String> actual = hashed ? List.of(ResultText.hashed(values)) : values;
    return actual.equals(expected)
        ? null
        : new Failure(WRONG_ANSWER, "expected " + expected + " but gave " + actual);
  }
}
