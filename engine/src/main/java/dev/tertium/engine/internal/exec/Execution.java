package dev.tertium.engine.internal.exec;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Cursor;
import dev.tertium.engine.internal.pipeline.Demand;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.Profile;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Schema;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.Supervision;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of a plan, whose rows one thread reads batch by batch. */
public final class Execution implements AutoCloseable {
  private final Plan plan;
  private final Schema schema;
  private final Context context;
  private @Nullable ReadAhead rows;
  private boolean closed;

  private Execution(Plan plan, Schema schema, Context context) {
    this.plan = plan;
    this.schema = schema;
    this.context = context;
  }

  /** Does no work until the first batch is asked for. The schema has the plan's types. */
  public static Execution start(
      Plan plan, Schema schema, @Nullable Object[] parameters, Resources resources) {
    return new Execution(plan, schema, context(parameters, resources, null));
  }

  /** The whole result, which counts against the query's memory. */
  public static Table collect(
      Plan plan, Schema schema, @Nullable Object[] parameters, Resources resources) {
    List<Batch> batches = new ArrayList<>();
    Context context = context(parameters, resources, null);
    for (Rows rows : context.threads().inOneGo(() -> Operators.collect(plan, context)).pieces()) {
      batches.add(batch(schema, rows));
    }
    return Table.of(schema, batches);
  }

  /**
   * The lines of EXPLAIN.
   *
   * @param analyze whether to run the plan, and tell what each operator did
   * @param bytecode whether to list the generated code
   */
  public static List<String> explain(
      Plan plan,
      @Nullable Object[] parameters,
      Resources resources,
      boolean analyze,
      boolean bytecode) {
    Profile profile = analyze ? new Profile() : null;
    Context context = context(parameters, resources, profile);
    if (analyze) {
      Demand all = Demand.first(plan.types().size());
      Pipeline rows = context.open(plan, all);
      Consumer<Block> discard = block -> all.columns().stream().forEach(block::column);
      context
          .threads()
          .forEach(
              rows.parts(),
              worker -> {
                Cursor cursor = rows.open(worker);
                return part -> cursor.drain(part, part + 1, discard);
              });
    }
    return PlanText.lines(plan, context, bytecode);
  }

  private static Context context(
      @Nullable Object[] parameters, Resources resources, @Nullable Profile profile) {
    resources.cancellation().check();
    Threads threads =
        new Threads(resources.threads(), resources.executor(), resources.cancellation()::check);
    return new Context(Operators::open, resources.limits(), profile, parameters, threads);
  }

  private static Batch batch(Schema schema, Rows rows) {
    List<Vector> columns = new ArrayList<>(schema.size());
    for (int i = 0; i < schema.size(); i++) {
      columns.add(rows.column(i));
    }
    return Batch.of(schema, rows.count(), columns);
  }

  /** The next batch, which is not empty and is the caller's to keep; or null after the last. */
  public @Nullable Batch next() {
    if (closed) {
      return null;
    }
    Rows next = null;
    try {
      context.threads().check();

      next = Supervision.run(context.threads()::check, () -> context.threads().inOneGo(this::read));
      return next == null ? null : batch(schema, next);
    } finally {
      if (next == null) {
        close();
      }
    }
  }

  private @Nullable Rows read() {
    if (rows == null) {
      Demand all = Demand.first(schema.size());
      rows = new ReadAhead(context.open(plan, all), all.columns(), context);
    }
    return rows.next();
  }

  @Override
  public void close() {
    closed = true;
    if (rows != null) {
      rows.close();
      rows = null;
    }
  }
}
