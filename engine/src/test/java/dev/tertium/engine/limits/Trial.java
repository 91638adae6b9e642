package dev.tertium.engine.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tertium.compiler.Filter;
import dev.tertium.compiler.Tertium;
import dev.tertium.engine.Database;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import java.util.Collections;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Inputs that come near a limit or pass it.
 *
 * @param expected the value of the one-row result, or the limit or SQLSTATE of the failure
 */
record Trial(String name, Object expected, Function<Database, Object> action) {
  static final Schema SCHEMA =
      Schema.builder().add("a", SqlType.BIGINT).add("s", SqlType.VARCHAR).build();
  static final int ROWS = 20_000;
  static final Batch BATCH =
      Batch.of(
          SCHEMA,
          Column.ofLongs(LongStream.range(0, ROWS).toArray()),
          Column.of(SqlType.VARCHAR, IntStream.range(0, ROWS).mapToObj(i -> "s" + i).toList()));

  /** What a trial expects that only the time-out ends. */
  static final Object TIME_OUT = SqlStates.QUERY_CANCELED;

  /**
   * Runs SQL, in which {@code one} has a row with an {@code a} of 1, and {@code big} is {@link
   * #BATCH}.
   */
  static Trial sql(String name, Object expected, Supplier<String> sql) {
    return new Trial(
        name,
        expected,
        db -> {
          dev.tertium.engine.Statement statement = db.prepare(sql.get());
          return statement.returnsRows()
              ? String.valueOf(statement.query().get(0L, 0))
              : statement.execute();
        });
  }

  static Trial sql(Object expected, String sql) {
    return sql(sql, expected, () -> sql);
  }

  /** Counts the rows that a filter keeps among the first 64 of {@link #BATCH}. */
  static Trial filter(String name, Object expected, Supplier<String> sql) {
    return of(name, expected, () -> count(Tertium.create().filter(sql.get(), SCHEMA)));
  }

  static long count(Filter filter) {
    return filter.count(
        Batch.of(
            SCHEMA,
            Column.ofLongs(LongStream.range(0, 64).toArray()),
            Column.of(SqlType.VARCHAR, Collections.nCopies(64, "s"))));
  }

  static Trial of(String name, Object expected, Supplier<Object> action) {
    return new Trial(name, expected, db -> action.get());
  }

  /** Copies of a text, in which {@code #} counts from 1. */
  static String numbered(int copies, String text) {
    return IntStream.rangeClosed(1, copies)
        .mapToObj(i -> text.replace("#", Integer.toString(i)))
        .collect(Collectors.joining());
  }

  static String nested(int depth, String before, String inner, String after) {
    return before.repeat(depth) + inner + after.repeat(depth);
  }

  /**
   * Fails unless the trial ends as expected, by a check and not by an error, and the database works
   * on.
   */
  void verify(Database db) {
    db.execute("SET statement_timeout = " + (expected.equals(TIME_OUT) ? 100 : 0));
    if (expected instanceof Limit || expected.equals(TIME_OUT)) {
      SqlException failure = catchThrowableOfType(SqlException.class, () -> action.apply(db));
      assertThat(failure).as("the failure").isNotNull();
      assertThat(failure.getMessage())
          .contains(
              expected instanceof Limit limit
                  ? "limit " + limit.name().toLowerCase(Locale.ROOT) + " of"
                  : "time-out")
          .hasSizeLessThan(1000);
    } else {
      assertThat(action.apply(db).toString()).isEqualTo(expected.toString());
    }
    db.execute("SET statement_timeout = 0");
    dev.tertium.engine.Answers.assertRows(db, "SELECT count(*), max(s) FROM big", ROWS + ",s9999");
  }
}
