package dev.tertium.engine;

import dev.tertium.compiler.internal.bind.Parameters;
import dev.tertium.engine.internal.session.ParameterKeys;
import dev.tertium.engine.internal.session.Session;
import dev.tertium.engine.internal.session.StatementRun;
import dev.tertium.storage.Column;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.Supervision;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A parsed statement, with the values that its parameters have been given so far. It is immutable
 * and safe to share between threads. Each run sees the tables and settings of its own moment.
 */
public final class Statement {
  private final Session session;
  private final String sql;
  private final dev.tertium.compiler.internal.syntax.Statement syntax;
  private final Set<String> keys;
  private final Parameters parameters;

  /** How often {@link #cancel} was called, on this object and on the one that was prepared. */
  private final AtomicLong cancels = new AtomicLong();

  private final AtomicLong preparedCancels;

  Statement(Session session, String sql, dev.tertium.compiler.internal.syntax.Statement syntax) {
    this.session = session;
    this.sql = sql;
    this.syntax = syntax;
    this.keys = Supervision.run(() -> ParameterKeys.of(syntax));
    this.parameters = Parameters.NONE;
    this.preparedCancels = cancels;
  }

  private Statement(Statement unbound, Parameters parameters) {
    this.session = unbound.session;
    this.sql = unbound.sql;
    this.syntax = unbound.syntax;
    this.keys = unbound.keys;
    this.parameters = parameters;
    this.preparedCancels = unbound.preparedCancels;
  }

  /**
   * Returns a copy in which the {@code ?} at a position, counted from 1, has a value. The value is
   * null or of a class that {@link Column#get} returns. A string takes its type from its context,
   * as a quoted literal does.
   */
  public Statement bind(int position, @Nullable Object value) {
    return bind(Collections.singletonMap(Parameters.key(position), value));
  }

  /** Returns a copy in which {@code :name} has a value, as {@link #bind(int, Object)} takes it. */
  public Statement bind(String name, @Nullable Object value) {
    return bind(Collections.singletonMap(Parameters.key(name), value));
  }

  Statement bindInOrder(@Nullable Object[] values) {
    Objects.requireNonNull(values, "parameters; one NULL is passed as (Object) null");
    Map<String, @Nullable Object> byKey = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      byKey.put(Parameters.key(i + 1), values[i]);
    }
    return byKey.isEmpty() ? this : bind(byKey);
  }

  private Statement bind(Map<String, ? extends @Nullable Object> values) {
    values.keySet().forEach(key -> Parameters.requireKnown(key, keys));
    return new Statement(this, parameters.withAll(values));
  }

  /**
   * Returns whether this is a query or an EXPLAIN, which {@link #query} and {@link #stream} run.
   */
  public boolean returnsRows() {
    return StatementRun.returnsRows(syntax);
  }

  /** Runs any statement, and returns the number of rows that it wrote or, for a query, gave. */
  public long execute() {
    return run(() -> false, run -> run.execute(syntax));
  }

  /** Runs a query and returns all its rows. */
  public Table query() {
    return run(() -> false, run -> run.query(syntax));
  }

  /** Starts a query, whose rows need not fit in memory together. Close the stream. */
  public BatchStream stream() {
    AtomicBoolean cancelled = new AtomicBoolean();
    return new BatchStream(sql, run(cancelled::get, run -> run.stream(syntax)), cancelled);
  }

  /**
   * Returns the plan of a query as lines of text, whose form may change between releases.
   *
   * @param analyze whether to run the query, and to add times and counts of rows
   * @param bytecode whether to add the generated classes
   */
  public String explain(boolean analyze, boolean bytecode) {
    return run(() -> false, run -> String.join("\n", run.explain(syntax, analyze, bytecode)));
  }

  /**
   * Makes the runs of this statement that are under way fail with SQLSTATE 57014. On a statement
   * that {@link Database#prepare} returned, that includes the runs of its bound copies. Later runs
   * are not affected.
   */
  public void cancel() {
    cancels.incrementAndGet();
  }

  private <T> T run(BooleanSupplier cancelled, Function<StatementRun, T> action) {
    parameters.requireAll(keys);
    long before = cancels.get() + preparedCancels.get();
    BooleanSupplier stopped =
        () -> cancels.get() + preparedCancels.get() != before || cancelled.getAsBoolean();
    try {
      StatementRun run = new StatementRun(session, parameters, stopped);
      return Supervision.run(run::check, () -> action.apply(run));
    } catch (SqlException e) {
      throw e.inSql(sql);
    }
  }
}
