package dev.tertium.engine.internal.session;

import dev.tertium.compiler.Warning;
import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Parameters;
import dev.tertium.compiler.internal.bind.Scope;
import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Query;
import dev.tertium.compiler.internal.syntax.Statement;
import dev.tertium.engine.internal.catalog.Catalog;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.exec.Execution;
import dev.tertium.engine.internal.exec.Resources;
import dev.tertium.engine.internal.logical.Speculation;
import dev.tertium.engine.internal.planner.PlannedQuery;
import dev.tertium.engine.internal.planner.Planner;
import dev.tertium.engine.internal.write.Queries;
import dev.tertium.engine.internal.write.TableStore;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One execution of a statement, under the options of the moment at which it starts. */
public final class StatementRun {
  private static final Schema PLAN = Schema.builder().add("plan", SqlType.VARCHAR).build();

  /** The most batches that a stream holds back while it may still have to start again. */
  private static final int READ_AHEAD = 64;

  private final Session session;
  private final TableStore tables;
  private final Settings settings;
  private final Parameters parameters;
  private final Resources resources;
  private final Map<String, StoredTable> files = new HashMap<>(0);
  private final Set<Warning> warnings = new LinkedHashSet<>(0);

  public StatementRun(Session session, Parameters parameters, BooleanSupplier cancelled) {
    Options options = session.options();
    this.session = session;
    this.tables = session.tables();
    this.settings = options.settings();
    this.parameters = parameters;
    this.resources = session.resources(options, cancelled);
  }

  /** Throws if the statement must stop. */
  public void check() {
    resources.cancellation().check();
  }

  public static boolean returnsRows(Statement statement) {
    return statement instanceof Statement.Select || statement instanceof Statement.Explain;
  }

  /** Returns the number of rows that were written, or that a query gave. */
  public long execute(Statement statement) {
    if (statement instanceof Statement.Select select) {
      return run(
          tables.snapshot(), planner -> planner.query(select.query(), List.of()), this::count);
    } else if (statement instanceof Statement.Explain) {
      return query(statement).rowCount();
    } else if (statement instanceof Statement.SetOption set) {
      session.set(set);
      return 0;
    }
    return tables.execute(statement, Snapshot::new, resources.cancellation());
  }

  public Table query(Statement statement) {
    if (statement instanceof Statement.Explain explain) {
      List<String> lines = explain(explain.statement(), explain.analyze(), explain.bytecode());
      return Table.of(PLAN, List.of(Batch.of(PLAN, Column.of(SqlType.VARCHAR, lines))));
    }
    return new Snapshot(tables.snapshot()).run(queryOf(statement), List.of());
  }

  public List<String> explain(Statement statement, boolean analyze, boolean bytecode) {
    if (!(statement instanceof Statement.Select select)) {
      throw new SqlException(SqlStates.FEATURE_NOT_SUPPORTED, "only a query can be explained");
    }
    return run(
        tables.snapshot(),
        planner -> planner.query(select.query(), List.of()),
        query -> Execution.explain(query.plan(), query.parameters(), resources, analyze, bytecode));
  }

  /** Rows that were handed out cannot be taken back, so only a short result may be speculative. */
  public Results stream(Statement statement) {
    if (statement instanceof Statement.Explain) {
      Table plan = query(statement);
      return new Results(
          PLAN, List.copyOf(warnings), plan.batches(), null, resources.cancellation());
    }
    Query query = queryOf(statement);
    return run(tables.snapshot(), planner -> planner.query(query, List.of()), this::start);
  }

  private @Nullable Results start(PlannedQuery query) {
    Results results = open(query);
    if (!query.speculative()) {
      return results;
    }
    List<Batch> batches = new ArrayList<>();
    while (batches.size() <= READ_AHEAD) {
      Batch batch = results.next();
      if (batch == null) {
        return new Results(
            query.schema(), query.warnings(), batches, null, resources.cancellation());
      }
      batches.add(batch);
    }
    results.close();
    return null;
  }

  private Results open(PlannedQuery query) {
    Execution execution =
        Execution.start(query.plan(), query.schema(), query.parameters(), resources);
    return new Results(
        query.schema(), query.warnings(), List.of(), execution, resources.cancellation());
  }

  private long count(PlannedQuery query) {
    Results results = open(query);
    long rows = 0;
    for (Batch batch = results.next(); batch != null; batch = results.next()) {
      rows += batch.rowCount();
    }
    return rows;
  }

  private Table collect(PlannedQuery query) {
    return Execution.collect(query.plan(), query.schema(), query.parameters(), resources);
  }

  private static Query queryOf(Statement statement) {
    if (statement instanceof Statement.Select select) {
      return select.query();
    }
    throw new SqlException(
        SqlStates.NO_DATA, "the statement gives no rows, so it must be run with execute");
  }

  /**
   * Plans and runs a query, and does both again without {@link Speculation} if that may be why it
   * failed. {@code action} may also turn down a speculative plan by returning null.
   */
  private <T> T run(
      Catalog catalog,
      Function<Planner, PlannedQuery> planning,
      Function<PlannedQuery, @Nullable T> action) {
    PlannedQuery query = planning.apply(planner(catalog, true));
    for (Warning warning : query.warnings()) {
      if (warnings.add(warning)) {
        session.warn(warning);
      }
    }
    resources.cancellation().check();
    try {
      T result = action.apply(query);
      if (result != null) {
        return result;
      }
    } catch (SqlException e) {
      if (!query.speculative() || !isCausedByARow(e)) {
        throw e;
      }
    }
    return Objects.requireNonNull(action.apply(planning.apply(planner(catalog, false))));
  }

  private static boolean isCausedByARow(SqlException failure) {
    return !failure.sqlState().equals(SqlStates.QUERY_CANCELED)
        && !failure.sqlState().equals(SqlStates.OUT_OF_MEMORY);
  }

  private Planner planner(Catalog catalog, boolean speculate) {
    return new Planner(
        catalog,
        name -> files.computeIfAbsent(name, unused -> StoredTable.of(name, session.file(name))),
        new Binder(settings, parameters, Scope.EMPTY),
        new Speculation(speculate));
  }

  /** Runs queries over one state of the tables. */
  private final class Snapshot implements Queries {
    private final Catalog catalog;

    Snapshot(Catalog catalog) {
      this.catalog = catalog;
    }

    @Override
    public Settings settings() {
      return settings;
    }

    @Override
    public Table run(Query query, List<SqlType> targets) {
      return collected(planner -> planner.query(query, targets));
    }

    @Override
    public Table matching(
        Name table,
        @Nullable Name alias,
        @Nullable Expression where,
        List<Expression> values,
        List<SqlType> targets) {
      return collected(planner -> planner.matching(table, alias, where, values, targets));
    }

    private Table collected(Function<Planner, PlannedQuery> planning) {
      return StatementRun.this.run(catalog, planning, StatementRun.this::collect);
    }
  }
}
